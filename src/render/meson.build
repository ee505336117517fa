render_sources = files(
  'dmabuf.cpp',
  'dmabuf_reader.cpp',
  'gbm.cpp',
  'gles/context.cpp',
  'gles/textures.cpp',
  'graphics.cpp',
  'image.cpp',
  'paint.cpp',
  'pixman_renderer.cpp',
)
