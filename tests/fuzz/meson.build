# SPDX-License-Identifier: LGPL-2.1-or-later
fuzzers = []
foreach name : ['parsers', 'wire']
  fuzzers += executable('fuzz-' + name, name + '.cpp',
    include_directories: '../unit',
    link_args: cpp.get_id() == 'clang' ? ['-fsanitize=fuzzer'] : [],
    dependencies: [server_dep, dependency('threads')],
    build_by_default: false,
  )
endforeach
alias_target('fuzzers', fuzzers)
