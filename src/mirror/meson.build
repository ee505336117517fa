mirror_sources = files(
  'address.cpp',
  'mirror.cpp',
  'remote_input.cpp',
)
