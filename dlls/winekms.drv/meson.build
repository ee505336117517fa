# Wine looks for each half in a directory named after its architecture, so each is built in one. This
# directory of the build is then a WINEDLLPATH entry.

driver_sources = files(
  'cursor.cpp',
  'desktop.cpp',
  'display.cpp',
  'display_watch.cpp',
  'drawable.cpp',
  'driver.cpp',
  'egl.cpp',
  'input.cpp',
  'keyboard.cpp',
  'pixel_formats.cpp',
  'power.cpp',
  'screen_dc.cpp',
  'scripting.cpp',
  'stacking.cpp',
  'switcher.cpp',
  'view.cpp',
  'vulkan.cpp',
  'wgl.cpp',
  'window.cpp',
  wine['files'],
)
driver_entry = files('dllmain.c')
holder_source = files('holder.c')
driver_header_files = files('unixlib.h')
driver_map = files('winekms.map')

unix_link_args = {}
pe_commands = {}
holder_commands = {}
foreach arch, compiler : mingw
  # Wine has loaded both libraries before it loads the driver, so no search path is needed.
  unix_link_args += {arch: [
    wine_libdirs[arch] / arch + '-unix/win32u.so',
    wine_libdirs[arch] / arch + '-unix/ntdll.so',
    '-Wl,--version-script=' + meson.current_source_dir() / 'winekms.map',
  ]}
  pe_commands += {arch: [
    find_program('link-pe'), winebuild, '@OUTPUT@', compiler, '@INPUT@',
    '-O2', '-s', mingw_warnings, '-D__WINESRC__', wine_include_args, '-shared', '-nostdlib',
    '-Wl,--no-insert-timestamp,--entry,' + (arch == 'i386' ? '_DllMain@12' : 'DllMain'),
    '-L' + wine_libdirs[arch] / arch + '-windows', '-lwinecrt0', '-lkernel32', '-lntdll',
  ]}
  # It runs before every program, so it loads no C library, and as a GUI program it gets no console.
  holder_commands += {arch: [
    compiler, '@INPUT@', '-o', '@OUTPUT@', '-O2', '-s', mingw_warnings, '-mwindows', '-nostdlib',
    '-Wl,--no-insert-timestamp,--entry,' + (arch == 'i386' ? '_start' : 'start'), '-lkernel32', '-luser32',
  ]}
endforeach

subdir('x86_64-unix')
subdir('x86_64-windows')
if 'i386' in mingw
  subdir('i386-unix')
  subdir('i386-windows')
endif
