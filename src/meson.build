# SPDX-License-Identifier: LGPL-2.1-or-later
includes = include_directories('.', '../include')

# Installed, the driver is found from the program's own place, so that the tree can be moved.
up_from_bindir = ''
foreach component : get_option('bindir').split('/')
  up_from_bindir += '../'
endforeach
configure_file(input: 'version.hpp.in', output: 'version.hpp', configuration: {'version': meson.project_version()})
configure_file(input: 'installation.hpp.in', output: 'installation.hpp', configuration: {
  'driver_from_bindir': fs.is_absolute(driver_dir) ? driver_dir : up_from_bindir + driver_dir,
  'supported_wines': supported_wines,
})

libdrm = dependency('libdrm', include_type: 'system')
subdir('protocol')
wayland_client = dependency('wayland-client')
cpp.has_header('cereal/cereal.hpp', required: true)

# What the driver shares with the rest. It is built for i386 too, so it needs only libwayland-client.
portable_sources = files(
  'base/fd.cpp',
  'base/file.cpp',
  'base/packages.cpp',
  'base/row_copier.cpp',
  'base/text.cpp',
  'client/client_layer.cpp',
  'client/connection.cpp',
  'client/pictures.cpp',
  'client/swapchain.cpp',
  'devices/chain.cpp',
  'devices/enumerate.cpp',
  'devices/ids.cpp',
  'display_config/device_info.cpp',
  'display_config/query.cpp',
  'display_config/set.cpp',
  'display_config/supplied.cpp',
  'display_config/terms.cpp',
  'driver_policy/absolute_pointer.cpp',
  'driver_policy/anchor.cpp',
  'driver_policy/catch_up.cpp',
  'driver_policy/clip_formats.cpp',
  'driver_policy/cursor_image.cpp',
  'driver_policy/dib.cpp',
  'driver_policy/dpi_map.cpp',
  'driver_policy/focus.cpp',
  'driver_policy/input_queue.cpp',
  'driver_policy/mccs.cpp',
  'driver_policy/placement.cpp',
  'driver_policy/raster.cpp',
  'driver_policy/raw_devices.cpp',
  'driver_policy/shown_records.cpp',
  'driver_policy/source_owners.cpp',
  'driver_policy/unread_input.cpp',
  'driver_policy/vulkan_match.cpp',
  'driver_policy/win32_change.cpp',
  'protocol/blanks.cpp',
  'protocol/key_table.cpp',
  'protocol/snapshot.cpp',
  'topology/mode_rate.cpp',
) + protocol_code + protocol_client_headers

portable = static_library('portable', portable_sources,
  include_directories: [includes, protocol_includes],
  dependencies: wayland_client,
  gnu_symbol_visibility: 'hidden',
)
portable_dep = declare_dependency(link_with: portable, include_directories: [includes, protocol_includes],
  sources: protocol_client_headers, dependencies: wayland_client)

if get_option('driver_only')
  subdir_done()
endif

fmt = dependency('fmt')
libudev = dependency('libudev')
display_info = dependency('libdisplay-info', version: '>= 0.2', method: 'pkg-config', required: false)
if display_info.found() and display_info.version().version_compare('>= 0.3')
  display_info = declare_dependency(dependencies: display_info, compile_args: '-DWINEKMS_DISPLAY_INFO_BLOCKS=1')
elif not display_info.found()
  display_info_prefix = run_command('../scripts/display-info', check: true).stdout().strip()
  display_info = declare_dependency(compile_args: ['-isystem', display_info_prefix / 'include'],
    dependencies: cpp.find_library('display-info', dirs: display_info_prefix / 'lib', static: true))
endif

# From hardware and files to the chain: all that the C library needs.
core_deps = [portable_dep, fmt, libudev, display_info, dependency('libxcvt'), dependency('nlohmann_json'),
  dependency('tomlplusplus'), libdrm.partial_dependency(compile_args: true, includes: true)]
core = static_library('core',
  'base/base64.cpp',
  'config/config.cpp',
  'config/hints.cpp',
  'devices/mode_list.cpp',
  'devices/records.cpp',
  'layout/arrange.cpp',
  'layout/assemble.cpp',
  'layout/batch.cpp',
  'layout/change.cpp',
  'layout/crtcs.cpp',
  'layout/display_modes.cpp',
  'layout/displays.cpp',
  'layout/mode_slots.cpp',
  'layout/monitor_tables.cpp',
  'layout/output.cpp',
  'layout/plan.cpp',
  'layout/tracing.cpp',
  'layout/viewport.cpp',
  'scan/drm.cpp',
  'scan/scan.cpp',
  'scan/udev.cpp',
  'topology/dump_rows.cpp',
  'topology/edid.cpp',
  'topology/edid_color.cpp',
  'topology/edid_file.cpp',
  'topology/edid_modes.cpp',
  'topology/edid_search.cpp',
  'topology/gpu_name.cpp',
  'topology/made_up.cpp',
  'topology/mode.cpp',
  'topology/mode_words.cpp',
  'topology/modeline.cpp',
  'topology/names.cpp',
  'topology/topology.cpp',
  'topology/topology_read.cpp',
  'topology/topology_write.cpp',
  dependencies: core_deps,
  override_options: for_size,
  gnu_symbol_visibility: 'hidden',
)
core_dep = declare_dependency(link_with: core, dependencies: [core_deps, libdrm])

library_map = files('library/winekms.map')
libwinekms = shared_library('winekms', 'library/winekms.cpp',
  dependencies: core_dep,
  link_args: '-Wl,--version-script=' + meson.current_source_dir() / 'library/winekms.map',
  link_depends: library_map,
  version: '0.1.0',
  install: true,
)
install_headers('../include/winekms/winekms.h', '../include/winekms/win32.h', subdir: 'winekms')
import('pkgconfig').generate(name: 'winekms', libraries: ['-L${libdir}', '-lwinekms'],
  description: 'The machine\'s displays as Win32 describes them')

x11_deps = []
has_x11 = true
foreach name : ['xcb', 'xcb-randr', 'xcb-shm', 'xcb-xfixes', 'xcb-xinput', 'xcb-xkb', 'xkbcommon-x11']
  x11_deps += dependency(name, required: get_option('x11'))
  has_x11 = has_x11 and x11_deps[-1].found()
endforeach
x11_sources = files('backend/x11/x11_backend.cpp', 'backend/x11/x_clipboard.cpp', 'backend/x11/x_input.cpp',
  'backend/x11/x_selection.cpp', 'backend/x11/x_server.cpp', 'backend/x11/x_window.cpp')

liftoff = dependency('libliftoff', version: '>= 0.3')
server_deps = [core_dep, dependency('wayland-server'), dependency('pixman-1', include_type: 'system'),
  dependency('xkbcommon'), dependency('libinput', version: '>= 1.19'), dependency('libseat'), liftoff,
  dependency('libpng', include_type: 'system'), has_x11 ? x11_deps : [], dependency('threads'),
  declare_dependency(compile_args: [
    '-DWINEKMS_EXPLICIT_SYNC=@0@'.format(has_explicit_sync.to_int()),
    '-DWINEKMS_X11=@0@'.format(has_x11.to_int()),
    '-DWINEKMS_LIFTOFF_OPTIONS=@0@'.format(liftoff.version().version_compare('>= 0.5').to_int()),
  ])]
# These are loaded when first wanted, so that a server on pixman does without them.
foreach name : ['gbm', 'egl', 'glesv2']
  server_deps += dependency(name).partial_dependency(compile_args: true, includes: true)
endforeach
subdir('render')
# What runs for every frame is compiled for speed.
frame_path = static_library('frame-path',
  'backend/kms/atomic.cpp',
  'backend/kms/atomic_request.cpp',
  'backend/kms/canvas_chain.cpp',
  'backend/kms/kms_head.cpp',
  'backend/kms/plane_planner.cpp',
  'base/loop.cpp',
  render_frame_sources,
  'server/wayland/client_buffer.cpp',
  'server/output/compositor.cpp',
  'server/output/frame_clock.cpp',
  'server/wayland/gpu_buffer.cpp',
  'server/output/presenter.cpp',
  'server/wayland/surface.cpp',
  protocol_server_headers,
  dependencies: server_deps,
  gnu_symbol_visibility: 'hidden',
)
subdir('remote')
subdir('server')
server = static_library('server',
  'backend/kms/card.cpp',
  'backend/kms/console.cpp',
  'backend/kms/framebuffer.cpp',
  'backend/kms/input_devices.cpp',
  'backend/kms/input_setup.cpp',
  'backend/kms/joystick_state.cpp',
  'backend/kms/joysticks.cpp',
  'backend/kms/kms_backend.cpp',
  'backend/kms/legacy.cpp',
  'backend/kms/link.cpp',
  'backend/kms/overlays.cpp',
  'backend/kms/planes.cpp',
  'backend/kms/resume_watch.cpp',
  'backend/kms/seat.cpp',
  'backend/virtual/virtual_backend.cpp',
  'base/png.cpp',
  'base/refusals.cpp',
  'base/worker.cpp',
  'clipboard/clip_data.cpp',
  'clipboard/clipboard.cpp',
  'controls/backlight.cpp',
  'controls/ddc.cpp',
  'input/calibration.cpp',
  'input/device_list.cpp',
  'input/digitizers.cpp',
  'input/fingers.cpp',
  'input/fling.cpp',
  'input/gestures.cpp',
  'input/key_names.cpp',
  'input/key_relay.cpp',
  'input/keyboard.cpp',
  'input/keymap.cpp',
  'input/own_aim.cpp',
  'input/panel_places.cpp',
  'input/pc_keyboard.cpp',
  'input/pointer.cpp',
  'input/two_fingers.cpp',
  'input/windows_layouts.cpp',
  'launch/census.cpp',
  'launch/cut_libraries.cpp',
  'launch/drivers.cpp',
  'launch/prefix.cpp',
  'launch/process.cpp',
  'launch/program_file.cpp',
  'launch/registry_files.cpp',
  'launch/shortage.cpp',
  'launch/signals.cpp',
  'launch/starter.cpp',
  'launch/supervisor.cpp',
  'launch/waiting.cpp',
  'launch/watchdog.cpp',
  'launch/wind_down.cpp',
  'launch/wine.cpp',
  'launch/wine_commands.cpp',
  'launch/wine_parts.cpp',
  'launch/wineserver.cpp',
  remote_sources,
  render_sources,
  'scan/input_nodes.cpp',
  'scan/render_nodes.cpp',
  'script/idle.cpp',
  'script/observer.cpp',
  'script/order.cpp',
  'script/process_load.cpp',
  'script/titles.cpp',
  'script/waits.cpp',
  'script/window_actions.cpp',
  server_sources,
  helper_protocol_code,
  has_x11 ? x11_sources : [],
  has_explicit_sync ? ['server/wayland/explicit_sync.cpp'] : [],
  protocol_server_headers,
  dependencies: server_deps,
  override_options: for_size,
  gnu_symbol_visibility: 'hidden',
)
server_dep = declare_dependency(link_with: [server, frame_path], sources: protocol_server_headers,
  dependencies: server_deps)

neatvnc = dependency('neatvnc', version: '< 2', required: get_option('vnc'))
vnc_deps = [neatvnc, dependency('aml1', 'aml', required: get_option('vnc')),
  dependency('gnutls', required: get_option('vnc'))]
has_vnc = vnc_deps[0].found() and vnc_deps[1].found() and vnc_deps[2].found()
if has_vnc
  neatvnc_version = neatvnc.version().split('.')
  executable('winekms-vnc', 'vnc/frames.cpp', 'vnc/gate.cpp', 'vnc/main.cpp', 'vnc/peer.cpp', 'vnc/stream.cpp',
    cpp_args: '-DWINEKMS_NEATVNC=@0@'.format(100 * neatvnc_version[0].to_int() + neatvnc_version[1].to_int()),
    dependencies: [portable_dep, fmt, libdrm, vnc_deps, dependency('pixman-1', include_type: 'system'),
      dependency('threads')],
    install: true,
    install_dir: driver_dir,
  )
endif
summary({'x11 back end': has_x11, 'VNC': has_vnc}, section: 'Optional parts', bool_yn: true)

cli_deps = [declare_dependency(compile_args: '-DWINEKMS_VNC=@0@'.format(has_vnc.to_int())),
  dependency('CLI11')]
cli_sources = files(
  'cli/attach.cpp',
  'cli/build_driver.cpp',
  'cli/calibrate.cpp',
  'cli/clipboard.cpp',
  'cli/command_line.cpp',
  'cli/control.cpp',
  'cli/doctor.cpp',
  'cli/gpu_trial.cpp',
  'cli/input.cpp',
  'cli/inspect.cpp',
  'cli/layout_picture.cpp',
  'cli/main.cpp',
  'cli/options.cpp',
  'cli/running_server.cpp',
  'cli/selftest.cpp',
  'cli/serve.cpp',
  'cli/wait.cpp',
  'cli/windows.cpp',
  'cli/words.cpp',
  'client/server_status.cpp',
  'devices/listing.cpp',
  'selftest/journal.cpp',
  'selftest/steps.cpp',
  'selftest/test_program.cpp',
)
