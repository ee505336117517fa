custom_target(input: driver_entry, output: 'winekms.drv',
  command: pe_commands['x86_64'],
  depend_files: driver_header_files,
  install: true,
  install_dir: driver_dir / 'x86_64-windows',
)
