<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: LGPL-2.1-or-later -->
<protocol name="wl_drm">
  <description summary="the wire format of Mesa's wl_drm, which no package installs">
    NVIDIA's egl-wayland before 1.1.14 and Mesa 22.3's v3dv learn the render node from it.
  </description>

  <interface name="wl_drm" version="2">
    <event name="device">
      <arg name="path" type="string"/>
    </event>
    <event name="format">
      <arg name="fourcc" type="uint"/>
    </event>
    <event name="authenticated"/>
    <event name="capabilities">
      <arg name="bits" type="uint" summary="1 for create_prime_buffer"/>
    </event>

    <request name="authenticate">
      <arg name="magic" type="uint"/>
    </request>
    <request name="create_buffer">
      <description summary="from a global GEM name, which render nodes do not have"/>
      <arg name="id" type="new_id" interface="wl_buffer"/>
      <arg name="name" type="uint"/>
      <arg name="width" type="int"/>
      <arg name="height" type="int"/>
      <arg name="stride" type="uint"/>
      <arg name="fourcc" type="uint"/>
    </request>
    <request name="create_planar_buffer">
      <description summary="the same, with up to three planes"/>
      <arg name="id" type="new_id" interface="wl_buffer"/>
      <arg name="name" type="uint"/>
      <arg name="width" type="int"/>
      <arg name="height" type="int"/>
      <arg name="fourcc" type="uint"/>
      <arg name="offset0" type="int"/>
      <arg name="stride0" type="int"/>
      <arg name="offset1" type="int"/>
      <arg name="stride1" type="int"/>
      <arg name="offset2" type="int"/>
      <arg name="stride2" type="int"/>
    </request>
    <request name="create_prime_buffer" since="2">
      <description summary="from a dma-buf with the implicit modifier; a plane without a stride is absent"/>
      <arg name="id" type="new_id" interface="wl_buffer"/>
      <arg name="fd" type="fd"/>
      <arg name="width" type="int"/>
      <arg name="height" type="int"/>
      <arg name="fourcc" type="uint"/>
      <arg name="offset0" type="int"/>
      <arg name="stride0" type="int"/>
      <arg name="offset1" type="int"/>
      <arg name="stride1" type="int"/>
      <arg name="offset2" type="int"/>
      <arg name="stride2" type="int"/>
    </request>
  </interface>
</protocol>
