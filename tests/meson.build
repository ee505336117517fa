# SPDX-License-Identifier: LGPL-2.1-or-later
if get_option('tests').disabled()
  subdir_done()
endif

if get_option('driver')
  subdir('programs')
endif
subdir('fuzz')
cmocka = dependency('cmocka', required: get_option('tests'))
if cmocka.found()
  subdir('unit')
endif
