# SPDX-License-Identifier: LGPL-2.1-or-later
install_man('winekms.1')
install_data('winekms.bash', rename: 'winekms', install_dir: get_option('datadir') / 'bash-completion/completions')
configure_file(input: 'winekms@.service.in', output: 'winekms@.service',
  configuration: {'bindir': get_option('prefix') / get_option('bindir')},
  install_dir: 'lib/systemd/system',
)
