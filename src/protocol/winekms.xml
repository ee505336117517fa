<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: LGPL-2.1-or-later -->
<protocol name="winekms">
  <description summary="between the winekms server, the Wine driver and the commands">
    A private protocol: both ends come from one build. Beside it the server offers wl_compositor, wl_shm
    and the protocols by which a GPU's driver presents, and no xdg-shell, because positions and stacking are Win32's.

    Each group of requests has a global: winekms_server, _displays, _shell, _desktops, _seat, _control, _vnc,
    _clipboard, _pictures and _windows. Their requests make the other objects.

    Coordinates are desktop pixels. A stamp is CLOCK_MONOTONIC in nanoseconds, taken before its sender asked
    wineserver for the state that it reports; of two reports, the one with the later stamp holds.
  </description>

  <interface name="winekms_server" version="1">
    <description summary="the handshake">
      This interface and winekms_reply must stay the same in every build, so that a client of another build can be
      told why it is refused.
    </description>

    <event name="status">
      <description summary="a page that holds a Status, so that clients see changes without asking"/>
      <arg name="fd" type="fd"/>
      <arg name="client" type="uint" summary="this client's number, as in Status::cursor_owner"/>
    </event>

    <request name="hello">
      <description summary="must come before any other request; a client of another build is refused through the reply"/>
      <arg name="reply" type="new_id" interface="winekms_reply"/>
      <arg name="version" type="string"/>
    </request>
  </interface>

  <interface name="winekms_displays" version="1">
    <description summary="the monitors, their modes, colours and sleep"/>

    <request name="get_devices">
      <description summary="the data is a DeviceSnapshot"/>
      <arg name="reply" type="new_id" interface="winekms_reply"/>
    </request>

    <request name="create_change">
      <arg name="id" type="new_id" interface="winekms_change"/>
    </request>

    <request name="change_reported">
      <description summary="win32u is being given the displays after this program's change, so the desktop may be told"/>
    </request>

    <request name="set_dpi">
      <arg name="reply" type="new_id" interface="winekms_reply"/>
      <arg name="output" type="string"/>
      <arg name="dpi" type="int" summary="0 for the configured DPI"/>
    </request>

    <request name="set_gamma">
      <description summary="the ramp lasts until this client leaves"/>
      <arg name="reply" type="new_id" interface="winekms_reply"/>
      <arg name="output" type="string"/>
      <arg name="ramp" type="array" summary="a GammaRamp"/>
    </request>

    <request name="get_gamma">
      <description summary="the data is a GammaRamp"/>
      <arg name="reply" type="new_id" interface="winekms_reply"/>
      <arg name="output" type="string"/>
    </request>

    <request name="set_power">
      <description summary="wakes a monitor, or puts it to sleep until there is input"/>
      <arg name="reply" type="new_id" interface="winekms_reply"/>
      <arg name="output" type="string" allow-null="true" summary="null for all"/>
      <arg name="on" type="uint"/>
    </request>

    <request name="keep_awake">
      <description summary="this program has called SetThreadExecutionState with ES_DISPLAY_REQUIRED"/>
    </request>

    <request name="input_injected">
      <description summary="a program has made input, while Status::watches_injection was set"/>
    </request>

    <request name="watch_blanks">
      <description summary="Status::blanks follows the hardware from the reply on, until this client leaves"/>
      <arg name="reply" type="new_id" interface="winekms_reply"/>
    </request>

    <request name="get_control">
      <description summary="reads one of a monitor's own controls; the data is a ControlValue"/>
      <arg name="reply" type="new_id" interface="winekms_reply"/>
      <arg name="output" type="string"/>
      <arg name="code" type="uint" summary="as MCCS numbers them"/>
    </request>

    <request name="set_control">
      <arg name="reply" type="new_id" interface="winekms_reply"/>
      <arg name="output" type="string"/>
      <arg name="code" type="uint"/>
      <arg name="value" type="uint"/>
    </request>

    <request name="list_controls">
      <description summary="the data is the monitor's capabilities, as the text that MCCS defines"/>
      <arg name="reply" type="new_id" interface="winekms_reply"/>
      <arg name="output" type="string"/>
    </request>

    <request name="shim_placed">
      <description summary="for the trace; sent only while Status::is_verbose is set"/>
      <arg name="name" type="string"/>
    </request>

    <request name="set_vulkan_devices">
      <description summary="for the Status, so that only a process that uses Vulkan has to load it"/>
      <arg name="reply" type="new_id" interface="winekms_reply"/>
      <arg name="devices" type="array" summary="of VulkanDevice"/>
    </request>
  </interface>

  <interface name="winekms_shell" version="1">
    <description summary="a Windows process's windows"/>

    <request name="join">
      <description summary="this client is a Windows process, and cannot do without Wine's desktop"/>
      <arg name="process" type="uint" summary="its Windows process id"/>
    </request>

    <request name="create_layer">
      <description summary="show a surface as a top-level window, as 3D content inside one, or on the shelf"/>
      <arg name="id" type="new_id" interface="winekms_layer"/>
      <arg name="surface" type="object" interface="wl_surface"/>
      <arg name="window" type="uint" summary="the HWND of the top-level window"/>
      <arg name="role" type="uint" summary="a LayerRole"/>
    </request>

    <request name="stack_part">
      <description summary="more HWNDs for the next stack request, from the top down"/>
      <arg name="windows" type="array"/>
    </request>

    <request name="stack">
      <arg name="desktop" type="uint" summary="the HWND of the desktop window whose children they are"/>
      <arg name="stamp_hi" type="uint"/>
      <arg name="stamp_lo" type="uint"/>
    </request>

    <request name="windows_lost">
      <description summary="a window that may have had the keyboard is hidden, or a thread has ended with windows"/>
      <arg name="window" type="uint" summary="0 for a thread"/>
    </request>

    <request name="text_field">
      <description summary="sent while Status::wants_text_fields is set, whenever the focus or the caret may have moved"/>
      <arg name="field" type="array" summary="a TextField"/>
    </request>

    <request name="report_thread">
      <description summary="a ThreadReport, for winekms_input.news"/>
      <arg name="thread" type="uint"/>
      <arg name="kind" type="uint"/>
      <arg name="question" type="uint"/>
      <arg name="backlog" type="uint"/>
    </request>

    <request name="remind">
      <description summary="posts a message later; it replaces a pending one with the same window and message"/>
      <arg name="window" type="uint"/>
      <arg name="message" type="uint"/>
      <arg name="milliseconds" type="uint"/>
    </request>
  </interface>

  <interface name="winekms_desktops" version="1">
    <description summary="Wine's desktops; each is named by its window's HWND"/>

    <request name="get_desktop">
      <description summary="sent by each process that owns a desktop window"/>
      <arg name="id" type="new_id" interface="winekms_desktop"/>
      <arg name="desktop" type="uint" summary="the desktop window"/>
    </request>

    <request name="get_input">
      <description summary="sent by the same processes as get_desktop, to receive input"/>
      <arg name="id" type="new_id" interface="winekms_input"/>
      <arg name="desktop" type="uint"/>
      <arg name="is_private" type="uint" summary="it does not take the input just by starting"/>
    </request>

    <request name="activate_desktop">
      <description summary="gives a desktop the input, and puts its windows above the others'"/>
      <arg name="desktop" type="uint"/>
      <arg name="window" type="uint" summary="a window of that desktop to activate, or 0"/>
    </request>

    <request name="follow_switch">
      <description summary="like activate_desktop, where SwitchDesktop has already told wineserver"/>
      <arg name="desktop" type="uint"/>
    </request>

    <request name="size_desktop">
      <description summary="for a virtual desktop: the primary monitor has this size until the client leaves"/>
      <arg name="reply" type="new_id" interface="winekms_reply"/>
      <arg name="desktop" type="uint"/>
      <arg name="width" type="int"/>
      <arg name="height" type="int"/>
    </request>
  </interface>

  <interface name="winekms_seat" version="1">
    <description summary="the keyboard, the pointer and the digitizers"/>

    <request name="get_key_table">
      <description summary="the data is a KeyTable"/>
      <arg name="reply" type="new_id" interface="winekms_reply"/>
      <arg name="layout" type="uint" summary="as Windows numbers it, or 0 for the one in use"/>
    </request>

    <request name="use_layout">
      <description summary="changes the keyboard's layout until this client leaves"/>
      <arg name="reply" type="new_id" interface="winekms_reply"/>
      <arg name="layout" type="uint" summary="as Windows numbers it, or 0 for the user's own"/>
    </request>

    <request name="cursor_frame">
      <description summary="one more picture for the next set_cursor; the pixels are copied at once"/>
      <arg name="buffer" type="object" interface="wl_buffer"/>
      <arg name="hotspot_x" type="int"/>
      <arg name="hotspot_y" type="int"/>
      <arg name="milliseconds" type="uint" summary="for which it shows, if there are several"/>
    </request>

    <request name="set_cursor">
      <description summary="shows the frames that cursor_frame has sent; without any, the cursor is hidden"/>
      <arg name="dpi" type="int" summary="the DPI that the cursor was drawn for, or 0 if it keeps its size on every monitor"/>
    </request>

    <request name="pointer_at">
      <description summary="where wineserver, which owns the pointer, now has it"/>
      <arg name="x" type="int"/>
      <arg name="y" type="int"/>
      <arg name="stamp_hi" type="uint"/>
      <arg name="stamp_lo" type="uint"/>
    </request>

    <request name="pointer_clipped">
      <description summary="whether a program confines the pointer"/>
      <arg name="clipped" type="uint"/>
    </request>

    <request name="touch_wishes">
      <description summary="what the window under a primary finger has a use for"/>
      <arg name="finger" type="uint" summary="Windows' pointer id"/>
      <arg name="wishes" type="uint" summary="winekms_wish bits"/>
    </request>

    <enum name="action">
      <entry name="type" value="0"/>
      <entry name="key" value="1"/>
      <entry name="move" value="2"/>
      <entry name="click" value="3"/>
      <entry name="down" value="4"/>
      <entry name="up" value="5"/>
      <entry name="scroll" value="6"/>
      <entry name="nudge" value="7"/>
      <entry name="double_click" value="8"/>
      <entry name="touch" value="9" summary="puts a finger down, or moves it"/>
      <entry name="lift" value="10" summary="finger 0 means all"/>
      <entry name="pen" value="11" summary="with a pressure of 0 it hovers"/>
      <entry name="pen_away" value="12"/>
      <entry name="check_keys" value="13" summary="refuses what `key` would, and presses nothing"/>
      <entry name="tap" value="14" summary="a finger lands and lifts at once"/>
    </enum>

    <request name="act_as">
      <description summary="what this client injects from now on comes from that one of the scripts' devices"/>
      <arg name="device" type="uint" summary="from 1, which is the default"/>
    </request>

    <request name="begin_stroke">
      <description summary="a button, finger or pen that this client puts down from now on is lifted when it leaves"/>
    </request>

    <request name="inject">
      <description summary="input as from a device; the reply comes when Wine has taken it"/>
      <arg name="reply" type="new_id" interface="winekms_reply"/>
      <arg name="action" type="uint" enum="action"/>
      <arg name="text" type="string" summary="for type, key, click, double_click, down and up"/>
      <arg name="x" type="int"/>
      <arg name="y" type="int"/>
      <arg name="number" type="uint" summary="the finger's, or the pen's pressure"/>
    </request>

    <request name="get_calibration">
      <arg name="id" type="new_id" interface="winekms_calibration"/>
      <arg name="output" type="string"/>
    </request>
  </interface>

  <interface name="winekms_control" version="1">
    <description summary="for the commands: reports, screenshots and made-up hotplug"/>

    <request name="get_status">
      <description summary="the data is what `winekms status --json` prints"/>
      <arg name="reply" type="new_id" interface="winekms_reply"/>
    </request>

    <request name="get_topology">
      <description summary="the data is a topology file"/>
      <arg name="reply" type="new_id" interface="winekms_reply"/>
    </request>

    <request name="plug">
      <description summary="connect a made-up monitor"/>
      <arg name="reply" type="new_id" interface="winekms_reply"/>
      <arg name="connector" type="string"/>
      <arg name="mode" type="string" allow-null="true" summary="1920x1080@60, or null to use the EDID"/>
      <arg name="edid" type="fd" summary="a memfd"/>
      <arg name="dpi" type="int" summary="or 0"/>
    </request>

    <request name="unplug">
      <arg name="reply" type="new_id" interface="winekms_reply"/>
      <arg name="connector" type="string"/>
    </request>

    <request name="get_pixels">
      <description summary="the image is a part of the desktop, without the cursor"/>
      <arg name="reply" type="new_id" interface="winekms_reply"/>
      <arg name="x" type="int"/>
      <arg name="y" type="int"/>
      <arg name="width" type="int"/>
      <arg name="height" type="int"/>
    </request>

    <request name="screenshot">
      <description summary="the image is one output's scan-out, or for null the whole desktop"/>
      <arg name="reply" type="new_id" interface="winekms_reply"/>
      <arg name="output" type="string" allow-null="true"/>
      <arg name="with_cursor" type="uint"/>
    </request>
  </interface>

  <interface name="winekms_vnc" version="1">
    <description summary="for the VNC helpers"/>

    <request name="get_output">
      <description summary="sent by the winekms-vnc that the server started for this output"/>
      <arg name="id" type="new_id" interface="winekms_vnc_output"/>
      <arg name="index" type="uint"/>
    </request>
  </interface>

  <interface name="winekms_clipboard" version="1">
    <description summary="the clipboard, for scripts, and the way to Wine's part in it">
      A form is a ClipForm, and contents are in a memfd that cannot shrink. `list`, `get` and `set` first wait for
      what programs have copied so far. The reply to `set` comes when programs can paste the contents.
    </description>
    <request name="list">
      <description summary="the data is a ClipForms"/>
      <arg name="reply" type="new_id" interface="winekms_reply"/>
    </request>
    <request name="get">
      <arg name="reply" type="new_id" interface="winekms_reply"/>
      <arg name="form" type="uint"/>
    </request>
    <request name="set">
      <description summary="a size of 0 empties it"/>
      <arg name="reply" type="new_id" interface="winekms_reply"/>
      <arg name="form" type="uint"/>
      <arg name="contents" type="fd"/>
      <arg name="size" type="uint"/>
    </request>
    <request name="get_wine_clipboard">
      <description summary="sent by the one explorer.exe that looks after Wine's clipboard"/>
      <arg name="id" type="new_id" interface="winekms_wine_clipboard"/>
      <arg name="window" type="uint" summary="is posted the message after each event"/>
      <arg name="message" type="uint"/>
    </request>
  </interface>

  <interface name="winekms_wine_clipboard" version="1">
    <description summary="Wine's part in the clipboard; every event is answered, in order"/>
    <event name="changed">
      <description summary="answered with `handled`, once Wine's clipboard offers these"/>
      <arg name="forms" type="uint"/>
      <arg name="offers_seen" type="uint" summary="the count of `offer` requests so far"/>
      <arg name="is_left_behind" type="uint" summary="1 if their owner has gone, so that Wine's own contents, if any, are preferred"/>
    </event>
    <event name="sync">
      <description summary="answered with `handled`, after `offer` for all that programs have copied"/>
    </event>
    <event name="wanted">
      <description summary="answered with `supply` or `refuse`"/>
      <arg name="form" type="uint"/>
    </event>
    <request name="handled"/>
    <request name="supply">
      <arg name="contents" type="fd"/>
      <arg name="size" type="uint"/>
    </request>
    <request name="refuse">
      <arg name="cause" type="string"/>
    </request>
    <request name="offer">
      <arg name="forms" type="uint"/>
    </request>
    <request name="get">
      <description summary="what someone else has offered"/>
      <arg name="reply" type="new_id" interface="winekms_reply"/>
      <arg name="form" type="uint"/>
    </request>
  </interface>

  <interface name="winekms_calibration" version="1">
    <description summary="for one monitor; from its first request on, touches go to it and not to Wine"/>
    <request name="take_tap">
      <description summary="the reply comes with the next touch, and its data is a Tap"/>
      <arg name="reply" type="new_id" interface="winekms_reply"/>
      <arg name="x" type="int" summary="where the user is asked to touch"/>
      <arg name="y" type="int"/>
    </request>
    <request name="apply">
      <description summary="puts the device of the last tap on this monitor, until the server ends"/>
      <arg name="reply" type="new_id" interface="winekms_reply"/>
      <arg name="matrix" type="array" summary="an Affine"/>
    </request>
  </interface>

  <interface name="winekms_pictures" version="1">
    <description summary="reading and drawing on any window's picture, or the screen's">
      A window is a top-level HWND, in whose pixels the coordinates count, or 0 for the screen. Reading and writing
      come after every frame that this process has presented on any connection.
    </description>
    <request name="read">
      <description summary="the image is without the cursor"/>
      <arg name="reply" type="new_id" interface="winekms_reply"/>
      <arg name="window" type="uint"/>
      <arg name="x" type="int"/>
      <arg name="y" type="int"/>
      <arg name="width" type="int"/>
      <arg name="height" type="int"/>
    </request>
    <request name="write">
      <arg name="reply" type="new_id" interface="winekms_reply"/>
      <arg name="window" type="uint"/>
      <arg name="pixels" type="fd" summary="XRGB8888 without padding, at shared_pixels_offset in a memfd that cannot shrink"/>
      <arg name="x" type="int" summary="where their corner lies"/>
      <arg name="y" type="int"/>
      <arg name="width" type="int"/>
      <arg name="height" type="int"/>
      <arg name="part" type="object" interface="wl_region" summary="which of them, counted from that corner"/>
    </request>
    <request name="wipe">
      <description summary="removes what was written to the screen outside any window"/>
    </request>
    <request name="list_views">
      <description summary="the data is an array of ViewArea"/>
      <arg name="reply" type="new_id" interface="winekms_reply"/>
    </request>
  </interface>

  <interface name="winekms_windows" version="1">
    <description summary="programs' windows, for scripts; a window is an HWND"/>
    <request name="list">
      <description summary="the data is a WindowList; there is none while Wine has no desktop"/>
      <arg name="reply" type="new_id" interface="winekms_reply"/>
    </request>
    <request name="get_activity">
      <description summary="the data is an Activity"/>
      <arg name="reply" type="new_id" interface="winekms_reply"/>
    </request>
    <request name="ask_queues">
      <description summary="each window's thread sends winekms_layer.queue when it next takes a message"/>
      <arg name="windows" type="array"/>
    </request>
    <request name="sync">
      <description summary="the reply comes when Wine has all input and notices, and the monitors all frames"/>
      <arg name="reply" type="new_id" interface="winekms_reply"/>
    </request>
    <request name="catch_up">
      <description summary="the reply comes when programs have handled what earlier commands did">
        That is their input and their changes of layout. The data is an array of the HWNDs of those programs
        that were given up on; a 0 stands for a program without a window.
      </description>
      <arg name="reply" type="new_id" interface="winekms_reply"/>
      <arg name="milliseconds" type="uint" summary="for which a program may be silent"/>
    </request>
    <request name="act">
      <description summary="the reply comes when the window's thread has been told"/>
      <arg name="reply" type="new_id" interface="winekms_reply"/>
      <arg name="window" type="uint"/>
      <arg name="action" type="uint" summary="a WindowAction"/>
      <arg name="x" type="int"/>
      <arg name="y" type="int"/>
      <arg name="width" type="int"/>
      <arg name="height" type="int"/>
    </request>
    <request name="screenshot">
      <description summary="the image is the whole window, with nothing over it"/>
      <arg name="reply" type="new_id" interface="winekms_reply"/>
      <arg name="window" type="uint"/>
      <arg name="with_cursor" type="uint"/>
    </request>
  </interface>

  <interface name="winekms_reply" version="1">
    <description summary="the answer to one request; the server destroys it after done or failed"/>
    <event name="data">
      <arg name="fd" type="fd"/>
      <arg name="size" type="uint"/>
    </event>
    <event name="image">
      <description summary="XRGB8888 without padding"/>
      <arg name="fd" type="fd"/>
      <arg name="width" type="int"/>
      <arg name="height" type="int"/>
    </event>
    <event name="done" type="destructor"/>
    <event name="failed" type="destructor">
      <arg name="bad_input" type="uint" summary="1 if the request was at fault"/>
      <arg name="message" type="string"/>
    </event>
  </interface>

  <interface name="winekms_change" version="1">
    <description summary="a Change, built up one Request at a time"/>
    <enum name="field" bitfield="true">
      <entry name="on" value="1"/>
      <entry name="off" value="2"/>
      <entry name="size" value="4"/>
      <entry name="rate" value="8"/>
      <entry name="interlaced" value="16"/>
      <entry name="bpp" value="32"/>
      <entry name="position" value="64"/>
      <entry name="rotation" value="128"/>
      <entry name="primary" value="256"/>
      <entry name="signal" value="512"/>
      <entry name="scaling" value="1024"/>
    </enum>
    <request name="destroy" type="destructor"/>
    <request name="add">
      <arg name="output" type="string"/>
      <arg name="fields" type="uint" enum="field"/>
      <arg name="width" type="int"/>
      <arg name="height" type="int"/>
      <arg name="millihertz" type="int"/>
      <arg name="bpp" type="int"/>
      <arg name="x" type="int"/>
      <arg name="y" type="int"/>
      <arg name="rotation" type="int"/>
      <arg name="signal_width" type="int"/>
      <arg name="signal_height" type="int"/>
      <arg name="scaling" type="uint" summary="a Scaling"/>
      <arg name="leader" type="string" allow-null="true"/>
    </request>
    <request name="apply">
      <arg name="reply" type="new_id" interface="winekms_reply"/>
      <arg name="lifetime" type="uint" summary="a Change::Lifetime"/>
      <arg name="step" type="uint" summary="a Change::Step"/>
      <arg name="restores" type="uint"/>
      <arg name="is_by_program" type="uint"/>
    </request>
  </interface>

  <interface name="winekms_layer" version="1">
    <description summary="a surface's place on the desktop; requests take effect at once"/>
    <request name="destroy" type="destructor"/>
    <request name="place">
      <description summary="an empty rectangle hides it; a view's counts from its window's corner"/>
      <arg name="x" type="int"/>
      <arg name="y" type="int"/>
      <arg name="width" type="int"/>
      <arg name="height" type="int"/>
    </request>
    <request name="set_content_offset">
      <description summary="where the buffer's corner lies within the rectangle"/>
      <arg name="x" type="int"/>
      <arg name="y" type="int"/>
    </request>
    <request name="set_shape">
      <description summary="the part that shows, counted from the rectangle's corner; null for all"/>
      <arg name="region" type="object" interface="wl_region" allow-null="true"/>
    </request>
    <request name="set_opacity">
      <arg name="opacity" type="uint" summary="0 to 255"/>
    </request>
    <request name="set_window">
      <description summary="for a view whose window has got another parent"/>
      <arg name="window" type="uint"/>
    </request>
    <request name="set_zoom">
      <description summary="each DPI is from 1 to 1000">
        Stretches a view's next buffers within its window's picture, or a window's whole picture on the desktop.
      </description>
      <arg name="from_dpi" type="int"/>
      <arg name="to_dpi" type="int"/>
    </request>
    <request name="set_tearing">
      <description summary="for OpenGL, whose swap interval of 0 Mesa does not tell through tearing-control"/>
      <arg name="wanted" type="uint"/>
    </request>
    <request name="queue">
      <description summary="the answer to winekms_windows.ask_queues, after all that the process has drawn"/>
      <arg name="backlog" type="uint" summary="a Backlog"/>
      <arg name="thread" type="int" summary="Linux's id of the thread"/>
      <arg name="stamp_hi" type="uint"/>
      <arg name="stamp_lo" type="uint"/>
    </request>
    <request name="set_canvas">
      <description summary="the memory that GDI draws a window in, where winekms_pictures reads and writes too"/>
      <arg name="pixels" type="fd" summary="as in winekms_pictures.write"/>
      <arg name="x" type="int"/>
      <arg name="y" type="int"/>
      <arg name="width" type="int"/>
      <arg name="height" type="int"/>
    </request>
    <request name="drop_canvas"/>
    <request name="copy_from_canvas">
      <description summary="copies a part of the canvas into the buffer that shows, which must be of the canvas's size"/>
      <arg name="x" type="int"/>
      <arg name="y" type="int"/>
      <arg name="width" type="int"/>
      <arg name="height" type="int"/>
    </request>
    <request name="set_state">
      <arg name="is_maximized" type="uint" summary="with a frame, which hangs over its monitor's edges"/>
      <arg name="is_topmost" type="uint"/>
    </request>
    <request name="take_overdrawn">
      <description summary="the data is an array of Rect: what GDI has drawn over a view since its last frame or this request"/>
      <arg name="reply" type="new_id" interface="winekms_reply"/>
    </request>
  </interface>

  <interface name="winekms_desktop" version="1">
    <description summary="notices for Wine">
      Every event must be answered with `handled`. They are apart from input, which a program's hook can hold up.
    </description>

    <request name="handled"/>
    <request name="prefix_dpi">
      <arg name="dpi" type="int"/>
    </request>
    <request name="windows">
      <description summary="the answer to list_windows: a WindowList, which the server passes on unread"/>
      <arg name="fd" type="fd"/>
      <arg name="size" type="uint"/>
    </request>

    <event name="devices_changed">
      <arg name="cause" type="uint" summary="a ChangeCause"/>
    </event>
    <event name="ask_power">
      <description summary="each program that needs the display is to send keep_awake"/>
    </event>
    <event name="watch_injection">
      <description summary="Status::watches_injection has been set"/>
    </event>
    <event name="ping">
      <description summary="handled once wineserver has answered a request"/>
    </event>
    <event name="list_windows"/>
    <event name="ask_queues">
      <arg name="windows" type="array"/>
    </event>
    <event name="post">
      <description summary="for a window of any process; the message has no parameters"/>
      <arg name="window" type="uint"/>
      <arg name="message" type="uint"/>
    </event>
  </interface>

  <interface name="winekms_input" version="1">
    <description summary="input for Wine">
      Every event but `news` and `catch_up` must be answered with `handled`. The server holds back, and merges
      motion, while too many are unanswered, and while a notice is.
    </description>

    <request name="handled"/>
    <request name="news_read"/>
    <request name="caught_up">
      <arg name="serial" type="uint"/>
      <arg name="silent" type="array" summary="as in winekms_windows.catch_up"/>
    </request>

    <event name="news">
      <description summary="overtakes all input, which may be waiting for it; answered with `news_read`"/>
      <arg name="reports" type="array" summary="of ThreadReport"/>
    </event>
    <event name="catch_up">
      <description summary="overtakes all input; answered with `caught_up` when programs have read what they were sent"/>
      <arg name="serial" type="uint"/>
      <arg name="milliseconds" type="uint"/>
      <arg name="asks_all" type="uint" summary="1 for every thread with a window, as after a change of layout"/>
    </event>

    <event name="key">
      <arg name="vkey" type="uint"/>
      <arg name="scan" type="uint" summary="with 0x100 for an extended key"/>
      <arg name="pressed" type="uint"/>
      <arg name="origin" type="uint" summary="a WireOrigin"/>
    </event>
    <event name="character">
      <description summary="text that no key of the layout gives"/>
      <arg name="code_point" type="uint"/>
    </event>
    <event name="composition">
      <description summary="an input method's text, in place of the unfinished text before it"/>
      <arg name="text" type="string"/>
      <arg name="cursor" type="int" summary="in UTF-16's units; -1 for text that is finished"/>
    </event>
    <event name="locks">
      <arg name="caps" type="uint"/>
      <arg name="num" type="uint"/>
    </event>
    <event name="motion">
      <arg name="dx" type="int"/>
      <arg name="dy" type="int"/>
      <arg name="raw_dx" type="int"/>
      <arg name="raw_dy" type="int"/>
      <arg name="origin" type="uint" summary="a WireOrigin"/>
    </event>
    <event name="position">
      <arg name="x" type="int"/>
      <arg name="y" type="int"/>
      <arg name="source" type="uint" summary="a PositionSource"/>
      <arg name="origin" type="uint" summary="a WireOrigin"/>
    </event>
    <event name="button">
      <arg name="button" type="uint" summary="left, right, middle, back, forward"/>
      <arg name="pressed" type="uint"/>
      <arg name="window" type="uint" summary="the HWND seen through transparent pixels there, or 0"/>
      <arg name="origin" type="uint" summary="a WireOrigin"/>
    </event>
    <event name="touch">
      <arg name="id" type="uint" summary="Windows' pointer id"/>
      <arg name="phase" type="uint" summary="a TouchPhase"/>
      <arg name="x" type="int"/>
      <arg name="y" type="int"/>
      <arg name="is_primary" type="uint"/>
      <arg name="window" type="uint" summary="for a finger that goes down: the top-level HWND that shows there, or 0"/>
    </event>
    <event name="gesture">
      <description summary="for the window on which the last primary finger landed"/>
      <arg name="step" type="uint" summary="a GestureStep"/>
      <arg name="x" type="int"/>
      <arg name="y" type="int"/>
    </event>
    <event name="pen">
      <arg name="x" type="fixed"/>
      <arg name="y" type="fixed"/>
      <arg name="state" type="uint" summary="a PenState"/>
    </event>
    <event name="tray">
      <arg name="icon" type="uint" summary="the `window` of an icon's or a label's layer"/>
      <arg name="action" type="uint" summary="a TrayAction"/>
      <arg name="button" type="uint"/>
    </event>
    <event name="cancel_click">
      <description summary="the release that follows is not to be a click"/>
    </event>
    <event name="wheel">
      <description summary="in 120ths of a notch; up and right are positive"/>
      <arg name="x" type="int"/>
      <arg name="y" type="int"/>
      <arg name="origin" type="uint" summary="a WireOrigin"/>
    </event>
    <event name="switch_window">
      <description summary="Tab goes down and up under Alt, and switches unless a hook or a hot key takes it"/>
      <arg name="step" type="int" summary="1 or -1"/>
      <arg name="first" type="uint" summary="1 for the first since Alt went down"/>
    </event>
    <event name="client_left">
      <description summary="a process, a thread or a window has gone, perhaps with the keyboard"/>
      <arg name="process" type="uint" summary="the Windows process id, or 0"/>
      <arg name="window" type="uint" summary="the HWND, or 0"/>
    </event>
    <event name="close">
      <description summary="the user asks the programs to close"/>
    </event>
    <event name="act">
      <description summary="as in winekms_windows"/>
      <arg name="window" type="uint"/>
      <arg name="action" type="uint"/>
      <arg name="x" type="int"/>
      <arg name="y" type="int"/>
      <arg name="width" type="int"/>
      <arg name="height" type="int"/>
    </event>
    <event name="layout_changed"/>
    <event name="enter">
      <description summary="this desktop has the input from now on"/>
    </event>
    <event name="leave">
      <description summary="another desktop is about to get the input"/>
    </event>
  </interface>

  <interface name="winekms_vnc_output" version="1">
    <description summary="the desktop's picture for VNC viewers, and their input">
      The picture is painted only while someone watches, and only after frame_used for the frame before.
    </description>
    <event name="listen">
      <description summary="comes first; the password is empty where none is needed"/>
      <arg name="socket" type="fd"/>
      <arg name="username" type="string"/>
      <arg name="password" type="string"/>
      <arg name="certificate" type="string"/>
      <arg name="key" type="string"/>
    </event>
    <event name="image">
      <description summary="the memory of frames from now on: XRGB8888 without padding"/>
      <arg name="fd" type="fd"/>
      <arg name="width" type="int"/>
      <arg name="height" type="int"/>
    </event>
    <event name="frame">
      <arg name="damage" type="array" summary="of Rect"/>
    </event>
    <event name="text">
      <description summary="the clipboard's, in UTF-8"/>
      <arg name="fd" type="fd"/>
      <arg name="size" type="uint"/>
    </event>
    <request name="frame_used"/>
    <request name="set_text">
      <description summary="a viewer's, in a memfd that cannot shrink"/>
      <arg name="fd" type="fd"/>
      <arg name="size" type="uint"/>
    </request>
    <request name="set_viewers">
      <arg name="count" type="uint"/>
    </request>
    <request name="key">
      <arg name="code" type="uint" summary="evdev's"/>
      <arg name="pressed" type="uint"/>
    </request>
    <request name="keysym">
      <description summary="from a viewer that does not tell key codes"/>
      <arg name="keysym" type="uint"/>
      <arg name="pressed" type="uint"/>
    </request>
    <request name="pointer">
      <arg name="x" type="uint" summary="in the picture"/>
      <arg name="y" type="uint"/>
      <arg name="buttons" type="uint" summary="VNC's mask"/>
    </request>
  </interface>
</protocol>
