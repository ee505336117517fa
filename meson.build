# SPDX-License-Identifier: LGPL-2.1-or-later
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
stamp = find_program('dlls/wine/stamp')
subdir('dlls/wine')
subdir('src')
if get_option('driver')
  subdir('dlls/winekms-shims')
  subdir('dlls/winekms.drv')
endif
if get_option('driver_only')
  subdir_done()
endif

winekms = executable('winekms', cli_sources,
  dependencies: [server_dep, cli_deps],
  override_options: for_size,
  install: true,
)

# What `winekms build-driver` needs.
custom_target(output: 'source-id', command: [stamp, '@OUTPUT@'], build_always_stale: true,
  install: true,
  install_dir: driver_dir,
)
configure_file(output: 'source-path', command: ['echo', meson.project_source_root()], capture: true)
foreach folder : ['dlls', 'include', 'scripts', 'src']
  install_subdir(folder, install_dir: driver_dir / 'source', exclude_directories: ['__pycache__'])
endforeach
install_data('meson.build', 'meson_options.txt', install_dir: driver_dir / 'source')

if get_option('driver')
  subdir('demo')
  subdir('selftest')
  subdir('bench')
endif
subdir('data')
subdir('tests')
