project('winekms', 'c', 'cpp',
  version: '0.1.0',
  license: 'LGPL-2.1-or-later',
  meson_version: '>= 1.0',
  # Most of a build's time goes into library headers, which a unity build reads once for 32 files.
  default_options: ['cpp_std=c++20', 'c_std=c11', 'warning_level=2', 'buildtype=debugoptimized', 'unity=on',
    'unity_size=32'],
)

fs = import('fs')
cpp = meson.get_compiler('cpp')
# Designated initialisers leave members at their defaults on purpose.
add_project_arguments('-Wno-missing-field-initializers', '-D_FILE_OFFSET_BITS=64', '-D_GNU_SOURCE', language: ['c', 'cpp'])

# Code is most of a server's memory, so most of it is compiled for size.
for_size = get_option('optimization') in ['2', '3'] ? ['optimization=s'] : []
add_project_arguments('-ffunction-sections', language: 'cpp')
add_project_link_arguments('-Wl,--gc-sections', language: 'cpp')

driver_dir = get_option('libdir') / 'winekms'
subdir('dlls/wine')
subdir('src')

winekms = executable('winekms', cli_sources,
  dependencies: [server_dep, cli_deps],
  override_options: for_size,
  install: true,
)

if get_option('driver')
  subdir('dlls/winekms.drv')
  subdir('demo')
  subdir('selftest')
  subdir('bench')
endif
subdir('data')
subdir('tests')
