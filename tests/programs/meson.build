# SPDX-License-Identifier: LGPL-2.1-or-later
# Windows code for the tests, as probe-ARCH.exe and graphics-ARCH.dll.
graphics_sources = files('graphics_d3d8.c', 'graphics_d3d10.c', 'graphics_ddraw.c', 'graphics_partial.c',
  'graphics_threads.c')
graphics_sources += selftest_graphics

question_sources = files('questions/blanks.c', 'questions/chain.c', 'questions/config.c', 'questions/d3d8.c',
  'questions/desktops.c', 'questions/graphics.c', 'questions/main.c', 'questions/notices.c', 'questions/physical.c')

probe_sources = files('probe.c', 'probe_dpi.c', 'probe_input.c')

test_programs = []
foreach arch, compiler : mingw
  compile = [compiler, '-O1', '-s', '-static-libgcc', mingw_warnings, selftest_includes,
    '@INPUT@', '-o', '@OUTPUT@', '-lgdi32']
  test_programs += custom_target(input: probe_sources, output: 'probe-@0@.exe'.format(arch), command: compile,
    depend_files: selftest_headers)
  # A program that explorer.exe starts would otherwise open a console window.
  test_programs += custom_target(input: probe_sources, output: 'gui-probe-@0@.exe'.format(arch),
    command: compile + '-mwindows', depend_files: selftest_headers)
  test_programs += custom_target(input: 'last_thread.c', output: 'last-thread-@0@.exe'.format(arch), command: compile)
  test_programs += custom_target(input: 'first_call.c', output: 'first-call-@0@.exe'.format(arch), command: compile)
  test_programs += custom_target(input: 'responder.c', output: 'responder-@0@.exe'.format(arch), command: compile)
  test_programs += custom_target(input: 'own_library.c', output: 'own-library-@0@.dll'.format(arch),
    command: compile + '-shared')
  test_programs += custom_target(input: 'direct_input.c', output: 'direct-input-@0@.dll'.format(arch),
    command: compile + ['-shared', '-ldinput8', '-ldxguid'])
  test_programs += custom_target(input: question_sources, output: 'questions-@0@.exe'.format(arch),
    command: compile + ['-ld3d9', '-ld3d11', '-lddraw', '-ldwmapi', '-ldxgi', '-ldxguid', '-ldxva2', '-lole32', '-lsetupapi',
      '-lshcore', wine_windows[arch] / 'libd3d8.a', wine_windows[arch] / 'libpowrprof.a'],
    depend_files: 'questions/questions.h',
  )
  # Vulkan's headers are the host's. MinGW has no 64-bit library for Direct3D 8, and Wine has.
  test_programs += custom_target(input: graphics_sources, output: 'graphics-@0@.dll'.format(arch),
    command: compile + ['-shared', '-idirafter', '/usr/include', '-lopengl32', '-lddraw', '-ld3d9', '-ld3d10',
      '-ld3d11', '-ldxgi', '-ldxguid', wine_windows[arch] / 'libd3d8.a'],
    depend_files: selftest_headers,
  )
endforeach

test_programs += custom_target(input: driver_entry, output: 'for-wine-7.drv',
  command: pe_commands['x86_64'] + ['-UBUILT_FOR', '-DBUILT_FOR="7.0"'], depend_files: driver_header_files)
test_programs += executable('dmabuf-client', 'dmabuf_client.cpp', dependencies: [portable_dep, libdrm], build_by_default: false)
# Built against the real header, which checks the declarations in src/controls/ddc.cpp.
ddcutil = dependency('ddcutil', required: false).partial_dependency(compile_args: true, includes: true)
test_programs += shared_library('ddcutil', 'fake_ddcutil.cpp', soversion: 5, dependencies: ddcutil, build_by_default: false)
test_programs += shared_module('slow-exit', 'slow_exit.cpp', name_prefix: '', build_by_default: false)
alias_target('test-programs', test_programs)
executable('try-renderer', 'try_renderer.cpp', dependencies: server_dep, build_by_default: false)
