unit_support = static_library('unit-support', 'unit.cpp', 'machines.cpp', dependencies: [cmocka, core_dep])
unit_tests = []
foreach name, extra : {
  'chain': [],
  'config': [],
  'desktop': [],
  'edid': [],
  'keyboard': [],
  'kms': ['fake_card.cpp'],
  'layout': [],
  'offers': [],
  'render': [],
  'text': [],
  'topology': [],
  'wire': [],
}
  unit_tests += executable('test-' + name, 'test_' + name + '.cpp', extra,
    link_with: unit_support,
    link_args: name == 'kms' ? ['-Wl,--wrap=mmap64'] : [],
    dependencies: [cmocka, server_dep, dependency('threads')],
    build_by_default: false,
  )
  test(name, unit_tests[-1])
endforeach
alias_target('unit-tests', unit_tests)
