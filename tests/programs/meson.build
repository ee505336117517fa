# Windows code for the tests, as probe-ARCH.exe and graphics-ARCH.dll.
graphics_sources = []
foreach api : ['d3d8', 'd3d9', 'd3d10', 'd3d11', 'ddraw', 'gl', 'vulkan']
  graphics_sources += 'graphics_@0@.c'.format(api)
endforeach

test_programs = []
foreach arch, compiler : mingw
  compile = [compiler, '-O1', '-s', '-static-libgcc', mingw_warnings, '@INPUT@', '-o', '@OUTPUT@', '-lgdi32']
  test_programs += custom_target(input: 'probe.c', output: 'probe-@0@.exe'.format(arch), command: compile,
    depend_files: 'lines.h')
  test_programs += custom_target(input: 'last_thread.c', output: 'last-thread-@0@.exe'.format(arch), command: compile)
  # Vulkan's headers are the host's. MinGW has no 64-bit library for Direct3D 8, and Wine has.
  test_programs += custom_target(input: graphics_sources, output: 'graphics-@0@.dll'.format(arch),
    command: compile + ['-shared', '-idirafter', '/usr/include', '-lopengl32', '-lddraw', '-ld3d9', '-ld3d10',
      '-ld3d11', '-ldxgi', '-ldxguid', wine_libdirs[arch] / arch + '-windows/libd3d8.a'],
    depend_files: ['graphics.h', 'graphics_dxgi.h'],
  )
endforeach

test_programs += executable('dmabuf-client', 'dmabuf_client.cpp', dependencies: [portable_dep, libdrm], build_by_default: false)
alias_target('test-programs', test_programs)
