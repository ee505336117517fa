# SPDX-License-Identifier: LGPL-2.1-or-later
# The driver's architecture folders build these.
shims_sources = files('d3d8.c', 'd3d9.c', 'ddraw.c', 'desktops.c', 'displays.c', 'dwm.c', 'dxgi.c', 'dxva2.c',
  'exports.c', 'kmt.c', 'main.c', 'methods.c', 'notices.c', 'queue.c', 'wined3d.c',
  'dpi/awareness.c', 'dpi/dialogs.c', 'dpi/frames.c', 'dpi/geometry.c', 'dpi/messages.c', 'dpi/pointer.c', 'dpi/screens.c',
  'input/digitizers.c', 'input/gestures.c', 'input/pointer_info.c', 'input/pointers.c', 'input/raw.c', 'input/scrolling.c',
  'input/touch.c')
shims_args = []
if 'wine8' in wine['folders']
  shims_sources += files('dpi/wine8.c')
  shims_args += '-DFORGETS_AWARENESS'
endif
shims_headers = files('dpi/dpi.h', 'exports.h', 'input/input.h', 'questions.h', 'shim.h', 'table.h')
shims_includes = include_directories('.')
shims_include_arg = ['-I' + meson.current_source_dir(), '-I' + meson.project_source_root() / 'src']
shims_libraries = ['-ldxguid', '-luuid', '-ladvapi32', '-lgdi32', '-luser32', '-lwin32u', '-lkernel32', '-lntdll', '-lgcc']
preload_source = files('preload.c')
preload_args = [wine_include_args, '-D__WINESRC__', 'wine8' in wine['folders'] ? ['-DINITS_SYSCALLS'] : []]
