# SPDX-License-Identifier: LGPL-2.1-or-later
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
render_frame_sources = files(
  'deep_formats.cpp',
  'draw_list.cpp',
  'glass.cpp',
  'gles/composer.cpp',
  'gles/gles_renderer.cpp',
  'picture.cpp',
  'resample.cpp',
  'row_scaler.cpp',
  'scene.cpp',
  'shelf.cpp',
  'turned_rows.cpp',
)
