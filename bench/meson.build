# SPDX-License-Identifier: LGPL-2.1-or-later
bench_programs = [
  custom_target(input: 'load.c', output: 'load.exe',
    command: [mingw['x86_64'], '-O2', '-s', mingw_warnings, selftest_includes, '@INPUT@', '-o', '@OUTPUT@', '-lgdi32'],
    depend_files: [selftest_headers, 'milliseconds.h']),
  custom_target(input: 'ask.c', output: 'ask.exe',
    command: [mingw['x86_64'], '-O2', '-s', '-D_WIN32_WINNT=0x0601', mingw_warnings, selftest_includes, '@INPUT@', '-o',
      '@OUTPUT@', '-lgdi32'],
    depend_files: [selftest_headers, 'milliseconds.h']),
  custom_target(input: ['load_gl.c', '../selftest/graphics_gl.c'], output: 'load-gl.exe',
    command: [mingw['x86_64'], '-O2', '-s', mingw_warnings, selftest_includes, '@INPUT@', '-o', '@OUTPUT@', '-lgdi32',
      '-lopengl32'],
    depend_files: selftest_headers),
  custom_target(input: 'tapped.c', output: 'tapped.exe',
    command: [mingw['x86_64'], '-O2', '-s', mingw_warnings, '@INPUT@', '-o', '@OUTPUT@']),
  executable('time-taps', 'time_taps.cpp', dependencies: portable_dep, build_by_default: false),
  executable('watch-screen', 'watch_screen.cpp', dependencies: [portable_dep, libdrm], build_by_default: false),
]
alias_target('bench-programs', bench_programs)
