# SPDX-License-Identifier: LGPL-2.1-or-later
demo = custom_target(input: 'demo.c', output: 'winekms-demo.exe',
  command: [mingw['x86_64'], '-O2', '-s', mingw_warnings, '-Wl,--no-insert-timestamp', '@INPUT@', '-o', '@OUTPUT@', '-lgdi32'],
  install: true,
  install_dir: get_option('datadir') / 'winekms',
)
