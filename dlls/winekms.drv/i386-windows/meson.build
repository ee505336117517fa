# SPDX-License-Identifier: LGPL-2.1-or-later
custom_target(input: driver_entry, output: 'winekms.drv',
  command: pe_commands['i386'],
  depend_files: driver_header_files,
  install: true,
  install_dir: driver_home / 'i386-windows',
)
custom_target(input: holder_source, output: 'winekms-holder.exe',
  command: holder_commands['i386'],
  install: true,
  install_dir: driver_home / 'i386-windows',
)
custom_target(input: shims_sources, output: 'winekms-shims.dll',
  command: shims_commands['i386'],
  depend_files: shims_headers,
  install: true,
  install_dir: driver_home / 'i386-windows',
)
