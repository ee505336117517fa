# SPDX-License-Identifier: LGPL-2.1-or-later
shared_library('winekms-preload', preload_source,
  c_args: preload_args,
  override_options: ['b_sanitize=none'],
  gnu_symbol_visibility: 'hidden',
  install: true,
  install_dir: driver_home / 'preload-64',
)
