# Finds the Wine to build for: its libraries, its tools and its private headers.

# By WINE_GDI_DRIVER_VERSION. gdi_call is the calling convention of a GDI driver's entry points.
known_wines = {
  '81': {'version': '8.0', 'drivers': 'x11', 'gdi_call': 'CDECL',
    'files': ['wine8/d3dkmt.cpp', 'wine8/displays.cpp', 'wine8/entries.cpp', 'wine8/surfaces.cpp', 'wine8/vulkan_layer.cpp']},
  '102': {'version': '10.0', 'drivers': 'x11,wayland', 'gdi_call': '',
    'files': ['wine10/displays.cpp', 'wine10/entries.cpp', 'wine10/surfaces.cpp']},
}
supported_wines = '8.0 and 10.0'

wine_roots = ['/usr/lib/wine', '/usr/lib64/wine', '/usr/local/lib/wine', '/usr/local/lib64/wine']
wine_libdirs = {}
foreach arch, option : {'x86_64': 'wine_libdir', 'i386': 'wine_libdir_32'}
  debian_libdir = '/usr/lib/@0@-linux-gnu/wine'.format(arch)
  libdir = get_option(option)
  foreach candidate : [debian_libdir, '/usr/lib32/wine'] + wine_roots
    if libdir == '' and fs.exists(candidate / arch + '-unix/win32u.so')
      libdir = candidate
    endif
  endforeach
  wine_libdirs += {arch: libdir != '' ? libdir : debian_libdir}
endforeach

wine = known_wines['81']
wine_prefix = wine_libdirs['x86_64'].split('/lib')[0]
if not get_option('driver')
  subdir_done()
endif

if not fs.exists(wine_libdirs['x86_64'] / 'x86_64-unix/win32u.so')
  error('Wine is not installed, or is where -Dwine_libdir=DIR must say; -Ddriver=false builds without it')
endif

wine_source = get_option('wine_source')
if wine_source == ''
  wine_source = run_command('../../scripts/wine-source', check: true).stdout().strip()
endif
driver_header = wine_source / 'include/wine/gdi_driver.h'
if not fs.exists(driver_header)
  error(wine_source + ' is not a Wine source tree: it has no include/wine/gdi_driver.h')
endif
interface = fs.read(driver_header).split('#define WINE_GDI_DRIVER_VERSION')[1].split()[0]
if interface not in known_wines
  error('this Wine has driver interface @0@; winekms supports Wine @1@ (interfaces 81 and 102)'.format(
    interface, supported_wines))
endif
wine = known_wines[interface]

# The installed headers include those that Wine's build generates.
run_command('generate-headers', wine_source, meson.current_build_dir(), check: true)
wine_include_args = ['-isystem', meson.current_build_dir(), '-isystem', wine_source / 'include']
foreach candidate : ['include/wine/wine/windows', 'include/wine/windows']
  if fs.exists(wine_prefix / candidate / 'windef.h')
    wine_include_args += ['-isystem', wine_prefix / candidate]
  endif
endforeach

winebuild = find_program('winebuild', dirs: [wine_prefix / 'bin'] + wine_roots)
mingw = {'x86_64': find_program('x86_64-w64-mingw32-gcc')}
i386 = get_option('i386').require(fs.exists(wine_libdirs['i386'] / 'i386-unix/win32u.so'),
  error_message: '32-bit Wine is not installed')
if i386.allowed()
  mingw += {'i386': find_program('i686-w64-mingw32-gcc')}
endif
mingw_warnings = ['-Wall', '-Wextra', get_option('werror') ? ['-Werror'] : []]

summary({'version': wine['version'], 'architectures': mingw.keys()}, section: 'Wine', list_sep: ', ')
