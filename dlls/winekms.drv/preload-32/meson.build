# SPDX-License-Identifier: LGPL-2.1-or-later
# Wine may start through a 32-bit loader even where winekms has no driver for it. The dynamic linker would complain
# of a missing library, so it gets an empty one.
empty_source = configure_file(output: 'empty.c', command: ['echo', 'typedef int empty;'], capture: true)
shared_library('winekms-preload', has_i386_unix ? preload_source : empty_source,
  c_args: ['-m32', preload_args],
  link_args: ['-m32', has_i386_unix ? [] : ['-nostdlib']],
  override_options: ['b_sanitize=none'],
  gnu_symbol_visibility: 'hidden',
  install: true,
  install_dir: driver_home / 'preload-32',
)
