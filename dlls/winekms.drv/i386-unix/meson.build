# SPDX-License-Identifier: LGPL-2.1-or-later
# libwayland's headers are the same for both architectures, so only its i386 run-time package is needed.
wayland_headers = wayland_client.partial_dependency(compile_args: true, includes: true)
portable_32 = static_library('portable', portable_sources,
  include_directories: [includes, protocol_includes],
  c_args: '-m32',
  cpp_args: '-m32',
  dependencies: wayland_headers,
  gnu_symbol_visibility: 'hidden',
)
shared_library('winekms', driver_sources, protocol_client_headers,
  name_prefix: '',
  include_directories: [driver_includes, includes, protocol_includes],
  cpp_args: ['-m32', driver_args],
  link_with: portable_32,
  link_args: ['-m32', unix_link_args['i386'], '-l:libwayland-client.so.0'],
  link_depends: driver_map,
  dependencies: wayland_headers,
  gnu_symbol_visibility: 'hidden',
  install: true,
  install_dir: driver_home / 'i386-unix',
)
