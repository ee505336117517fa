# Windows programs for the tests, as NAME-ARCH.exe.
programs = {
  'probe': [],
}
test_programs = []
foreach arch, compiler : mingw
  foreach name, libraries : programs
    test_programs += custom_target(input: name + '.c', output: '@0@-@1@.exe'.format(name, arch),
      command: [compiler, '-O1', '-s', mingw_warnings, '@INPUT@', '-o', '@OUTPUT@', '-lgdi32', libraries])
  endforeach
endforeach
alias_target('test-programs', test_programs)
