# SPDX-License-Identifier: LGPL-2.1-or-later
shared_library('winekms', driver_sources,
  name_prefix: '',
  include_directories: driver_includes,
  cpp_args: driver_args,
  link_args: unix_link_args['x86_64'],
  link_depends: driver_map,
  dependencies: portable_dep,
  gnu_symbol_visibility: 'hidden',
  install: true,
  install_dir: driver_home / 'x86_64-unix',
)
