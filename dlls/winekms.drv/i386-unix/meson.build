# libwayland's headers are the same for both architectures, so only its i386 run-time package is needed.
shared_library('winekms', driver_sources, portable_sources,
  name_prefix: '',
  include_directories: [includes, protocol_includes],
  c_args: '-m32',
  cpp_args: ['-m32', wine_include_args],
  link_args: ['-m32', unix_link_args['i386'], '-l:libwayland-client.so.0'],
  link_depends: driver_map,
  dependencies: wayland_client.partial_dependency(compile_args: true, includes: true),
  gnu_symbol_visibility: 'hidden',
  install: true,
  install_dir: driver_dir / 'i386-unix',
)
