# SPDX-License-Identifier: LGPL-2.1-or-later
# Wine looks for each half in a directory named after its architecture, so each is built in one. This
# directory of the build is then a WINEDLLPATH entry.

driver_sources = files(
  'answers/answers.cpp',
  'answers/blanks.cpp',
  'answers/displays.cpp',
  'answers/dpi.cpp',
  'answers/monitors.cpp',
  'answers/notices.cpp',
  'answers/raw_input.cpp',
  'answers/touch.cpp',
  'clipboard/clipboard.cpp',
  'clipboard/forms.cpp',
  'desktop/desktop.cpp',
  'desktop/focus_world.cpp',
  'desktop/input_thread.cpp',
  'desktop/private_desktop.cpp',
  'desktop/scripting.cpp',
  'desktop/virtual_desktop.cpp',
  'display/adapters.cpp',
  'display/changes.cpp',
  'display/device_keys.cpp',
  'display/display_watch.cpp',
  'display/dpi.cpp',
  'display/power.cpp',
  'driver.cpp',
  'gdi/device_caps.cpp',
  'gdi/display_dc.cpp',
  'gdi/drawing.cpp',
  'gdi/gdi.cpp',
  'gdi/monitor_color.cpp',
  'gdi/sketch.cpp',
  'input/composition.cpp',
  'input/contacts.cpp',
  'input/cursor.cpp',
  'input/hit_test.cpp',
  'input/injection.cpp',
  'input/input.cpp',
  'input/keyboard_layout.cpp',
  'input/marks.cpp',
  'input/pen.cpp',
  'input/pointer.cpp',
  'input/switcher.cpp',
  'input/tablet_info.cpp',
  'input/text_field.cpp',
  'input/touch.cpp',
  'killed_threads.cpp',
  'opengl/drawable.cpp',
  'opengl/egl.cpp',
  'opengl/gl_wrappers.cpp',
  'opengl/render_gpu.cpp',
  'registry.cpp',
  'shared_section.cpp',
  'shelf/piece.cpp',
  'shelf/tray.cpp',
  'vulkan/vulkan.cpp',
  'window/flash.cpp',
  'window/focus.cpp',
  'window/following.cpp',
  'window/messages.cpp',
  'window/placement.cpp',
  'window/stacking.cpp',
  'window/view.cpp',
  'window/window.cpp',
  'window/window_table.cpp',
)
by_folder = {
  'before11': ['names.cpp'],
  'since10': ['displays.cpp', 'entries.cpp', 'surfaces.cpp'],
  'wgl': ['context.cpp', 'drawables.cpp', 'gl_state.cpp', 'pbuffer.cpp', 'pixel_formats.cpp',
    'query_renderer.cpp', 'wgl.cpp'],
  'wine8': ['d3dkmt.cpp', 'displays.cpp', 'entries.cpp', 'surfaces.cpp', 'vulkan_layer.cpp'],
  'wine10': ['entries.cpp'],
  'wine11': ['client_surface.cpp', 'egl_driver.cpp', 'egl_formats.cpp', 'entries.cpp'],
}
foreach folder : wine['folders']
  foreach name : by_folder[folder]
    driver_sources += files(folder / name)
  endforeach
endforeach
driver_includes = [include_directories('.'), shims_includes]
driver_args = [wine_include_args, '-DGDI_CALL=' + wine['gdi_call']]
driver_entry = files('dllmain.c')
pe_args = ['-DBUILT_FOR="@0@"'.format(wine['release']), '-I' + meson.current_source_dir(),
  shims_include_arg]
if 'wine11' in wine['folders']
  driver_entry += files('wine11/activation.c')
  pe_args += '-DWATCH_ACTIVATION'
else
  driver_entry += files('before11/wintab.c')
  pe_args += ['-DPACKET_CONTEXT=' + ('wine8' in wine['folders'] ? 'HANDLE' : 'UINT')]
endif
holder_source = files('holder.c')
driver_header_files = files('unixlib.h') + shims_headers
driver_map = files('winekms.map')

# Each Wine's driver has a directory of its own.
driver_home = driver_dir / wine['name']
custom_target(output: 'built-for', command: [stamp, '@OUTPUT@', wine['name']], build_always_stale: true,
  install: true,
  install_dir: driver_home,
)

unix_link_args = {}
pe_commands = {}
shims_commands = {}
holder_commands = {}
foreach arch, compiler : mingw
  # Wine has loaded both libraries before it loads the driver, so no search path is needed.
  unix_link_args += {arch: [
    wine_unix[arch] / 'win32u.so',
    wine_unix[arch] / 'ntdll.so',
    '-Wl,--version-script=' + meson.current_source_dir() / 'winekms.map',
  ]}
  link_dll = [
    find_program('link-pe'), wine['winebuild'], '@OUTPUT@', compiler, '@INPUT@',
    '-O2', '-s', mingw_warnings, '-D__WINESRC__', pe_args, wine_include_args, '-shared', '-nostdlib',
    '-Wl,--no-insert-timestamp,--entry,' + (arch == 'i386' ? '_DllMain@12' : 'DllMain'), '-L' + wine_windows[arch],
  ]
  pe_commands += {arch: link_dll + ['-lwinecrt0', '-luser32', '-lkernel32', '-lntdll']}
  shims_commands += {arch: link_dll + shims_args + shims_libraries}
  # It runs before every program, so it loads no C library, and as a GUI program it gets no console.
  holder_commands += {arch: [
    compiler, '@INPUT@', '-o', '@OUTPUT@', '-O2', '-s', mingw_warnings, '-mwindows', '-nostdlib',
    '-Wl,--no-insert-timestamp,--entry,' + (arch == 'i386' ? '_start' : 'start'), '-lkernel32', '-luser32',
  ]}
endforeach

subdir('x86_64-unix')
subdir('x86_64-windows')
if 'i386' in mingw
  subdir('i386-windows')
endif
if has_i386_unix
  subdir('i386-unix')
endif
subdir('preload-64')
subdir('preload-32')
