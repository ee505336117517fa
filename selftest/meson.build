# SPDX-License-Identifier: LGPL-2.1-or-later
# The Windows programs of `winekms selftest`: one for each interface, so that each loads only its own libraries.
selftest_includes = '-I' + meson.current_source_dir()
selftest_headers = files('graphics.h', 'graphics_dxgi.h', 'lines.h')
selftest_graphics = files('graphics_d3d9.c', 'graphics_d3d11.c', 'graphics_gl.c', 'graphics_vulkan.c')

foreach api, how : {
  'gdi': ['graphics_gdi.c', []],
  'opengl': ['graphics_gl.c', ['-lopengl32']],
  'd3d9': ['graphics_d3d9.c', ['-ld3d9']],
  'd3d11': ['graphics_d3d11.c', ['-ld3d11', '-ldxgi', '-ldxguid']],
  'vulkan': ['graphics_vulkan.c', ['-idirafter', '/usr/include']],
}
  custom_target(input: ['main.c', how[0]], output: 'selftest-@0@.exe'.format(api),
    command: [mingw['x86_64'], '-O1', '-s', mingw_warnings, '-Wl,--no-insert-timestamp', '-DSTART=@0@_start'.format(api),
      '-DDRAW=@0@_draw'.format(api), '@INPUT@', '-o', '@OUTPUT@', '-lgdi32', how[1]],
    depend_files: selftest_headers,
    install: true,
    install_dir: driver_dir / 'selftest',
  )
endforeach
