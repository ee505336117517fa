<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: LGPL-2.1-or-later -->
<protocol name="virtual_keyboard">
  <description summary="the wire format of the virtual keyboard, which not every distribution installs"/>

  <interface name="zwp_virtual_keyboard_manager_v1" version="1">
    <request name="create_virtual_keyboard">
      <arg name="seat" type="object" interface="wl_seat"/>
      <arg name="id" type="new_id" interface="zwp_virtual_keyboard_v1"/>
    </request>
  </interface>

  <interface name="zwp_virtual_keyboard_v1" version="1">
    <request name="keymap">
      <arg name="format" type="uint"/>
      <arg name="file" type="fd"/>
      <arg name="size" type="uint"/>
    </request>
    <request name="key">
      <arg name="time" type="uint"/>
      <arg name="code" type="uint"/>
      <arg name="pressed" type="uint"/>
    </request>
    <request name="modifiers">
      <arg name="depressed" type="uint"/>
      <arg name="latched" type="uint"/>
      <arg name="locked" type="uint"/>
      <arg name="layout" type="uint"/>
    </request>
    <request name="destroy" type="destructor"/>
  </interface>
</protocol>
