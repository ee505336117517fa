scanner = find_program(dependency('wayland-scanner', native: true).get_variable('wayland_scanner'))
protocol_includes = include_directories('.', is_system: true)

protocol_code = []
protocol_client_headers = []
protocol_server_headers = []
dmabuf_xml = dependency('wayland-protocols').get_variable('pkgdatadir') / 'unstable/linux-dmabuf/linux-dmabuf-unstable-v1.xml'
foreach name, xml : {'winekms': 'winekms.xml', 'linux-dmabuf': dmabuf_xml}
  protocol_code += custom_target(input: xml, output: name + '-protocol.c',
    command: [scanner, 'private-code', '@INPUT@', '@OUTPUT@'])
  protocol_client_headers += custom_target(input: xml, output: name + '-client-protocol.h',
    command: [scanner, 'client-header', '@INPUT@', '@OUTPUT@'])
  protocol_server_headers += custom_target(input: xml, output: name + '-server-protocol.h',
    command: [scanner, 'server-header', '@INPUT@', '@OUTPUT@'])
endforeach
