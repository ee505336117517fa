# SPDX-License-Identifier: LGPL-2.1-or-later
remote_sources = files(
  'address.cpp',
  'remote_input.cpp',
  'vnc_output.cpp',
)
