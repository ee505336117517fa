# SPDX-License-Identifier: LGPL-2.1-or-later
unit_support = static_library('unit-support', 'unit.cpp', 'machines.cpp', dependencies: [cmocka, core_dep])
fake_card = declare_dependency(
  link_whole: static_library('fake-card', 'fake_card.cpp', 'fake_commit.cpp', dependencies: server_dep,
    build_by_default: false),
  link_args: '-Wl,--wrap=mmap64',
)
unit_tests = []
foreach name, extra : {
  'anchor': [],
  'blanks': [],
  'canvases': fake_card,
  'chain': [],
  'clipboard': [],
  'config': [],
  'controls': [],
  'display_modes': [],
  'driver_policy': [],
  'edid': [],
  'file': [],
  'focus': [],
  'frame_clock': [],
  'graphics': [],
  'idle': [],
  'joystick': [],
  'keyboard': [],
  'kms': fake_card,
  'layout': [],
  'picture': [],
  'planes': fake_card,
  'power': fake_card,
  'prefix': [],
  'quirks': fake_card,
  'render': [],
  'renderers': [],
  'second_monitor': fake_card,
  'text': [],
  'text_entry': [],
  'topology': [],
  'touch': [],
  'wire': [],
  'words': [],
}
  unit_tests += executable('test-' + name, 'test_' + name + '.cpp',
    link_with: unit_support,
    dependencies: [cmocka, extra, server_dep, dependency('threads')],
    override_options: ['optimization=0'],
    build_by_default: false,
  )
endforeach
alias_target('unit-tests', unit_tests)
