bench_programs = [
  custom_target(input: 'load.c', output: 'load.exe',
    command: [mingw['x86_64'], '-O2', '-s', mingw_warnings, '@INPUT@', '-o', '@OUTPUT@', '-lgdi32'],
    depend_files: '../tests/programs/lines.h'),
  executable('watch-screen', 'watch_screen.cpp', dependencies: [portable_dep, libdrm], build_by_default: false),
]
alias_target('bench-programs', bench_programs)
