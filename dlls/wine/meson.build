# SPDX-License-Identifier: LGPL-2.1-or-later
# Finds the Wine to build for: its libraries, its tools and its private headers.

# By release, since the driver interface changes without a change of its numbers. `folders` are the driver's that
# only some Wines use, and gdi_call is the calling convention of a GDI driver's entry points.
known_wines = {
  '8.0': {'folders': ['wine8', 'before11', 'wgl'], 'gdi_call': 'CDECL'},
  '10.0': {'folders': ['wine10', 'since10', 'before11', 'wgl'], 'gdi_call': ''},
  '11.0': {'folders': ['wine11', 'since10'], 'gdi_call': ''},
  '11.10': {'folders': ['wine11', 'since10'], 'gdi_call': ''},
}
releases = []
foreach release, _ : known_wines
  releases += release
endforeach
supported_wines = ', '.join(releases)

if not get_option('driver')
  subdir_done()
endif

# An option counts before its variable. A variable is remembered, because ninja may configure again without it.
chosen = {}
foreach option : ['wine', 'wine_source']
  remember = 'printenv "$1" >"$0.new" && mv "$0.new" "$0"; cat "$0"'
  variable = run_command('sh', '-c', remember, meson.current_build_dir() / option, option.to_upper(), check: false)
  chosen += {option: get_option(option) != '' ? get_option(option) : variable.stdout().strip()}
endforeach

find_wine = [find_program('../../scripts/find_wine.py'), '--wine', chosen['wine'],
  '--libdir', get_option('wine_libdir'), '--libdir-32', get_option('wine_libdir_32')]
found = run_command(find_wine, check: false)
if found.returncode() != 0
  error(found.stderr().strip() + '. -Ddriver=false builds without Wine')
endif
wine = {}
foreach line : found.stdout().strip().split('\n')
  key = line.split('=')[0]
  wine += {key: line.replace(key + '=', '')}
endforeach
if wine['release'] not in known_wines
  error('this is Wine @0@, and winekms supports Wine @1@; set WINE to one of those'.format(
    wine['release'], supported_wines))
endif
wine += known_wines[wine['release']]
wine_windows = {'x86_64': wine['libdir'] / 'x86_64-windows', 'i386': wine['i386_windows']}
wine_unix = {'x86_64': wine['libdir'] / 'x86_64-unix', 'i386': wine['i386_unix']}

wine_source = chosen['wine_source']
if wine_source == ''
  fetched = run_command('../../scripts/wine-source', '--libdir', wine['libdir'], check: false)
  if fetched.returncode() != 0
    error(fetched.stderr().strip())
  endif
  wine_source = fetched.stdout().strip()
endif
wine_source = meson.project_source_root() / wine_source
checked = run_command(find_wine, '--source', wine_source, check: false)
if checked.returncode() != 0
  error(checked.stderr().strip())
endif
if wine['headers'] == '' or wine['winebuild'] == ''
  error('the Wine in @0@ lacks its headers or winebuild; install its development package, such as wine-stable-dev'.format(
    wine['root']))
endif

# The installed headers include those that Wine's build generates.
run_command('generate-headers', wine_source, meson.current_build_dir(), check: true)
wine_include_args = ['-isystem', meson.current_build_dir(), '-isystem', wine_source / 'include',
  '-isystem', wine['headers']]

# Every 32-bit program needs the Windows half for i386. Only outside new WoW64 does it need the Unix half too.
mingw = {'x86_64': find_program('x86_64-w64-mingw32-gcc')}
i386 = get_option('i386').require(wine_windows['i386'] != '', error_message: 'this Wine has no 32-bit part')
if i386.allowed()
  mingw += {'i386': find_program('i686-w64-mingw32-gcc')}
endif
has_i386_unix = i386.allowed() and wine_unix['i386'] != ''
mingw_warnings = ['-Wall', '-Wextra', get_option('werror') ? ['-Werror'] : []]

summary({
  'version': wine['name'],
  'libraries': wine['libdir'],
  'driver for 32-bit programs': i386.allowed(),
  'its 32-bit Unix half, which new WoW64 does without': has_i386_unix,
}, section: 'Wine', bool_yn: true)
