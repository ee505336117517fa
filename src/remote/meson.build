remote_sources = files(
  'address.cpp',
  'remote_input.cpp',
  'vnc_output.cpp',
)
