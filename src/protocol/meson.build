# SPDX-License-Identifier: LGPL-2.1-or-later
scanner = find_program(dependency('wayland-scanner', native: true).get_variable('wayland_scanner'))
protocol_includes = include_directories('.', is_system: true)

protocol_code = []
protocol_client_headers = []
protocol_server_headers = []
standard = dependency('wayland-protocols', version: '>= 1.30').get_variable('pkgdatadir')
protocols = {
  'winekms': 'winekms.xml',
  'wl-drm': 'wl-drm.xml',
  'linux-dmabuf': standard / 'unstable/linux-dmabuf/linux-dmabuf-unstable-v1.xml',
  'tearing-control': standard / 'staging/tearing-control/tearing-control-v1.xml',
}
syncobj_xml = standard / 'staging/linux-drm-syncobj/linux-drm-syncobj-v1.xml'
has_explicit_sync = fs.exists(syncobj_xml) and libdrm.version().version_compare('>= 2.4.116')
if has_explicit_sync
  protocols += {'linux-drm-syncobj': syncobj_xml}
endif
foreach name, xml : protocols
  protocol_code += custom_target(input: xml, output: name + '-protocol.c',
    command: [scanner, 'private-code', '@INPUT@', '@OUTPUT@'])
  protocol_client_headers += custom_target(input: xml, output: name + '-client-protocol.h',
    command: [scanner, 'client-header', '@INPUT@', '@OUTPUT@'])
  protocol_server_headers += custom_target(input: xml, output: name + '-server-protocol.h',
    command: [scanner, 'server-header', '@INPUT@', '@OUTPUT@'])
endforeach

# Only the server speaks these, and only to its own helpers.
helper_protocol_code = []
foreach name, xml : {
  'input-method': 'input-method.xml',
  'layer-shell': 'layer-shell.xml',
  'virtual-keyboard': 'virtual-keyboard.xml',
  'xdg-shell': standard / 'stable/xdg-shell/xdg-shell.xml',
}
  helper_protocol_code += custom_target(input: xml, output: name + '-protocol.c',
    command: [scanner, 'private-code', '@INPUT@', '@OUTPUT@'])
  protocol_server_headers += custom_target(input: xml, output: name + '-server-protocol.h',
    command: [scanner, 'server-header', '@INPUT@', '@OUTPUT@'])
endforeach
