# SPDX-License-Identifier: LGPL-2.1-or-later
"""Keys, the pointer and the cursor."""
import struct
import subprocess
import time

import pytest

from harness import win32 as w
from harness.base import PATIENCE, WINEKMS, eventually
from harness.desktop import BLACK, BLUE, GREEN, RED, WHITE
from harness.probe import signed
from harness.processes import stopped
from harness.wine import WINE_VERSION

KEY_DOWN = w.WM_KEYDOWN, w.WM_SYSKEYDOWN


def session(start, layout="us", monitors=("800x600",), **options):
    desktop = start(*monitors, env={"XKB_DEFAULT_LAYOUT": layout}, **options)
    probe = desktop.probe()
    return desktop, probe, probe.window((0, 0, 800, 600), RED)


def keys_down(probe):
    """Virtual key and scan code, with 0x100 for an extended key."""
    return [(message.wparam, message.lparam >> 16 & 0x1ff) for message in probe.messages(*KEY_DOWN)]


def clicks(probe, kind=w.WM_LBUTTONDOWN):
    return [(signed(m.lparam & 0xffff, 16), signed(m.lparam >> 16, 16)) for m in probe.messages(kind)]


@pytest.mark.parametrize("layout, text, expected_keys", [
    pytest.param("us", "az;'", [(0x41, 0x1e), (0x5a, 0x2c), (0xba, 0x27), (0xde, 0x28)], marks=pytest.mark.core),
    ("de", "zyößü#", [(0x5a, 0x15), (0x59, 0x2c), (0xc0, 0x27), (0xdb, 0x0c), (0xba, 0x1a), (0xbf, 0x2b)]),
    ("fr", "aqmé,;", [(0x41, 0x10), (0x51, 0x1e), (0x4d, 0x27), (0x32, 0x03), (0xbc, 0x32), (0xbe, 0x33)]),
])
def test_a_layout_gives_its_keys_and_any_text(start, layout, text, expected_keys):
    desktop, probe, _ = session(start, layout)
    desktop.input("type", text)
    eventually(probe.typed, text)
    assert keys_down(probe) == expected_keys
    for character, (key, scan) in zip(text, expected_keys):
        assert probe.user32.VkKeyScanW(ord(character)) & 0xffff == key
        assert probe.user32.MapVirtualKeyW(key, 0) == scan and probe.user32.MapVirtualKeyW(scan, 1) == key

    probe.forget()
    everything = "".join(map(chr, range(32, 127))) + "ÄÖÜéèêç€ñ→𝄞"
    desktop.input("type", everything)
    eventually(probe.typed, everything)


@pytest.mark.parametrize("layout, chords, accent, text", [
    ("de", "dead_acute e dead_circumflex space dead_acute x", "´", "é^´x"),
    ("fr", "dead_circumflex o shift+dead_circumflex i", "^", "ôï"),
])
def test_dead_keys(start, layout, chords, accent, text):
    desktop, probe, _ = session(start, layout)
    desktop.input("key", chords)
    eventually(probe.typed, text)
    assert chr(probe.messages(w.WM_DEADCHAR)[0].wparam) == accent


@pytest.mark.parametrize("layout, chord, key", [("de", "altgr+q", (0x51, 0x10)), ("fr", "altgr+à", (0x30, 0x0b))])
def test_altgr_is_control_and_right_alt(start, layout, chord, key):
    desktop, probe, _ = session(start, layout)
    desktop.input("key", chord)
    eventually(probe.typed, "@")
    assert keys_down(probe) == [(0x11, 0x1d), (0x12, 0x138), key]


def test_locks_the_keypad_and_extended_keys(start):
    desktop, probe, _ = session(start)
    desktop.input("key", "KP_Home Home numlock KP_Home KP_Enter numlock")
    eventually(lambda: keys_down(probe),
               [(0x24, 0x47), (0x24, 0x147), (0x90, 0x145), (0x67, 0x47), (0x0d, 0x11c), (0x90, 0x145)])
    desktop.input("key", "capslock a shift+a 1 capslock a ctrl+a")
    eventually(probe.typed, "7\rAa1a\x01")
    desktop.input("down", "Shift_R")
    assert [bool(probe.user32.GetAsyncKeyState(key) & 0x8000) for key in (0xa0, 0xa1)] == [False, True]


@pytest.mark.core
def test_five_buttons_and_two_wheels(start):
    desktop, probe, _ = session(start)
    for button in "left", "right", "middle", "back", "forward":
        desktop.click(30, 40, button)
    desktop.input("scroll", "1,-2")
    kinds = w.WM_LBUTTONDOWN, w.WM_RBUTTONDOWN, w.WM_MBUTTONDOWN, w.WM_XBUTTONDOWN, w.WM_MOUSEWHEEL, w.WM_MOUSEHWHEEL
    eventually(lambda: [(m.message, m.wparam >> 16) for m in probe.messages(*kinds)],
               [(kinds[0], 0), (kinds[1], 0), (kinds[2], 0), (kinds[3], 1), (kinds[3], 2), (kinds[4], 240),
                (kinds[5], 120)])
    assert clicks(probe) == [(30, 40)]


def test_a_click_arrives_in_each_corner_of_each_monitor_left_of_the_primary_too(start):
    desktop = start("800x600", "640x480", config="[monitor.Virtual-2]\nposition = [-640, -50]")
    probe = desktop.probe()
    assert probe.user32.GetSystemMetrics(w.SM_XVIRTUALSCREEN) == -640
    for x, y, width, height in probe.rect(1), probe.rect(2):
        window = probe.window((x, y, width, height), RED)
        corners = [(0, 0), (width - 1, 0), (0, height - 1), (width - 1, height - 1)]
        probe.forget()
        for corner in corners:
            desktop.click(x + corner[0], y + corner[1])
        eventually(lambda: clicks(probe), corners)
        assert {message.window for message in probe.messages(w.WM_LBUTTONDOWN)} == {window}
    desktop.move(-300, 590)
    assert probe.cursor() == (-300, 429)


def test_a_tap_reaches_a_child_window_whose_parent_s_process_was_busy(start):
    """They share an input queue, and on Wine 10 a notice about the cursor, for the parent, is first in it."""
    desktop = start("800x600")
    host = desktop.probe()
    parent = host.window((100, 100, 300, 200), BLUE, w.WS_POPUP | w.WS_VISIBLE | w.WS_CLIPCHILDREN)
    desktop.probe().window((100, 50, 100, 100), GREEN, w.WS_CHILD | w.WS_VISIBLE, parent=parent)
    witness = desktop.probe()  # a question to either of the others would wake it
    witness.window((500, 100, 200, 200), RED)
    desktop.click(600, 200)
    desktop.idle()
    with stopped(host.process.pid):
        witness.user32.SetCursorPos(250, 200)  # not `winekms input`, which asks every window about its queue
        witness.user32.mouse_event(2 | 4, 0, 0, 0, 0)  # the left button, down and up
    eventually(witness.user32.GetForegroundWindow, parent)


def test_clip_cursor_holds_inside_a_full_screen_window_on_the_second_monitor(start):
    desktop = start("800x600", "640x480")
    probe = desktop.probe()
    probe.window(probe.rect(2), GREEN)
    desktop.shows({(0, 0): GREEN, (639, 479): GREEN}, "DISPLAY2")
    assert probe.user32.ClipCursor(w.Rect(800, 0, 1440, 480))
    desktop.move(10, 100)
    assert probe.cursor() == (800, 100)
    desktop.input("nudge", "-500,900")
    assert probe.cursor() == (800, 479)
    probe.user32.ClipCursor(None)
    desktop.input("nudge", "-500,0")
    assert probe.cursor() == (300, 479)


@pytest.mark.core
def test_a_hidden_clipped_pointer_gives_endless_raw_motion(start):
    desktop, probe, window = session(start)
    probe.want_raw_mouse(window)
    probe.user32.ShowCursor(False)
    probe.user32.ClipCursor(w.Rect(400, 300, 401, 301))
    for _ in range(5):
        desktop.input("nudge", "1000,-7")
    eventually(lambda: [(m.wparam, m.lparam) for m in probe.messages(w.WM_INPUT)], 5 * [(1000, -7)])
    assert probe.cursor() == (400, 300)
    assert desktop.screenshot("DISPLAY1").getcolors() == [(800 * 600, RED)]


def use_cursor(desktop, probe, window, cursor):
    probe.call("user32", "SetClassLongPtrW" if probe.pointer == "Q" else "SetClassLongW", window, -12, cursor)
    desktop.move(50, 50)
    desktop.move(100, 100)


def test_a_monochrome_cursor_follows_set_cursor_pos(start):
    desktop, probe, window = session(start)
    rows = [(0, 0)] * 8 + [(0, 0xff)] * 8 + [(0xff, 0)] * 8 + [(0xff, 0xff)] * 8  # black, white, clear, inverting
    and_plane, xor_plane = (bytes(row[plane] for row in rows for _ in range(4)) for plane in (0, 1))
    use_cursor(desktop, probe, window, probe.user32.CreateCursor(None, 2, 3, 32, 32, and_plane, xor_plane))
    desktop.shows({(98, 97): BLACK, (97, 97): RED, (100, 108): WHITE, (100, 116): RED, (100, 125): BLACK})
    probe.user32.SetCursorPos(300, 300)
    desktop.shows({(298, 297): BLACK, (98, 97): RED})
    assert probe.gdi32.GetPixel(probe.user32.GetDC(None), 298, 297) == 0xff
    probe.user32.ShowCursor(False)
    desktop.shows({(298, 297): RED})


@pytest.mark.core
def test_each_program_has_its_own_colour_cursor(start):
    desktop, probe, window = session(start)
    pixels = struct.pack("<1024I", *[0xff0000ff] * 512 + [0x3300ff00] * 512)
    color, mask = probe.gdi32.CreateBitmap(32, 32, 1, 32, pixels), probe.gdi32.CreateBitmap(32, 32, 1, 1, bytes(128))
    use_cursor(desktop, probe, window, probe.user32.CreateIconIndirect(probe.pack("iIIPP", 0, 0, 0, mask, color)))
    desktop.shows({(130, 100): BLUE, (130, 130): (204, 51, 0)})

    desktop.probe().window((400, 0, 400, 600), GREEN)
    desktop.move(500, 100)
    desktop.shows({(530, 100): GREEN, (130, 100): RED})
    desktop.move(100, 100)
    desktop.shows({(130, 100): BLUE})


def test_bad_input_is_refused_whole(start):
    desktop, probe, _ = session(start)
    assert "no key 'nosuchkey'" in desktop.run("input", "key", "a ctrl+nosuchkey", status=2).stderr
    assert "not a button" in desktop.run("input", "click", "toe", status=2).stderr
    desktop.input("type", "--b")
    eventually(probe.typed, "--b")


def two_programs(start, **options):
    desktop = start("800x600", **options)
    probe = desktop.probe()
    return desktop, probe, *(probe.window((0, 0, 200, 200), color) for color in (GREEN, RED))


@pytest.mark.parametrize("taker", ["hook", "hot key", "config"])
def test_alt_tab_can_be_kept_from_switching(start, taker):
    desktop, probe, _, front = two_programs(start, config=f"keys.switch_window = {str(taker != 'config').lower()}")
    assert taker != "hook" or probe.own.hook_keys(w.VK_TAB, 0)
    assert taker != "hot key" or probe.user32.RegisterHotKey(front, 5, w.MOD_ALT, w.VK_TAB)
    desktop.input("key", "alt+Tab")
    expected = {"hook": (0, w.WM_SYSKEYDOWN, w.VK_TAB), "hot key": (front, w.WM_HOTKEY, 5),
                "config": (front, w.WM_SYSKEYDOWN, w.VK_TAB)}[taker]
    eventually(lambda: expected in [message[:3] for message in probe.messages(w.WM_SYSKEYDOWN, w.WM_HOTKEY)])
    desktop.input("key", "F9")
    eventually(lambda: [m.window for m in probe.messages(w.WM_KEYUP) if m.wparam == 0x78 and m.window], [front])


def test_alt_tab_switches_past_a_hook_that_lets_it_by_and_leaves_the_hot_key_free(start):
    desktop, probe, behind, front = two_programs(start)
    assert probe.own.hook_keys(0, 50)
    desktop.input("key", "alt+Tab")
    eventually(probe.user32.GetForegroundWindow, behind)
    assert [m for m in probe.messages(w.WM_SYSKEYDOWN) if m.window and m.wparam == w.VK_TAB] == []
    eventually(lambda: probe.user32.RegisterHotKey(front, 5, w.MOD_ALT, w.VK_TAB))


def test_a_stuck_hook_holds_up_neither_hotplug_nor_set(start):
    desktop, probe, _ = session(start)
    hooker = desktop.probe()
    assert hooker.own.hook_keys(0, 300)
    typing = subprocess.Popen([WINEKMS, "input", "type", 200 * "x"], env=desktop.env)
    eventually(probe.typed)
    desktop.run("plug", "Virtual-2", "640x480")
    desktop.run("set", "DISPLAY2", "--position", "-640,0")
    assert probe.rect(2) == (-640, 0, 640, 480)
    if WINE_VERSION == 8:  # Wine 10 gives up on all the keys at once, after two seconds
        assert len(probe.typed()) < 200
        hooker.close()
    assert typing.wait(PATIENCE) == 0
    eventually(probe.typed, 200 * "x")
    if WINE_VERSION >= 10:  # whose wineserver never frees the desktop of a program that is killed inside its hook
        hooker.forget()


def test_a_hidden_cursor_and_num_lock_from_the_config(start):
    desktop, probe, _ = session(start, config='cursor = "hidden"\nkeys.num_lock = true')
    desktop.click(100, 100)
    desktop.input("key", "KP_Home")
    eventually(probe.typed, "7")
    assert clicks(probe) == [(100, 100)] and probe.user32.GetKeyState(0x90) & 1
    eventually(lambda: desktop.screenshot("DISPLAY1").getcolors(), [(800 * 600, RED)])


def test_caps_lock_follows_the_keymap(start):
    desktop = start("800x600", env={"XKB_DEFAULT_OPTIONS": "compose:caps,shift:both_capslock"})
    probe = desktop.probe()
    probe.window((0, 0, 100, 100), RED)
    desktop.input("key", "Multi_key a Shift_L+Shift_R a Shift_L+Shift_R a")
    eventually(probe.typed, "aAa")

    desktop.input("key", "Shift_L+Shift_R")
    later = desktop.probe()
    later.window((0, 0, 100, 100), GREEN)
    desktop.input("key", "a")
    eventually(later.typed, "A")


def test_an_absolute_device_steers_a_game_that_recentres_the_pointer_and_then_points_again(start):
    desktop, probe, _ = session(start)
    desktop.move(400, 300)
    turns = []
    for x in 480, 481, 482:
        desktop.move(x, 300)
        turns.append(probe.cursor()[0] - 400)
        probe.user32.SetCursorPos(400, 300)
    assert turns == [80, 1, 1]
    desktop.move(483, 300)
    time.sleep(0.6)  # the rule itself: a game that leaves the pointer alone for half a second has gone to its menu
    desktop.move(200, 100)
    assert probe.cursor() == (200, 100)


def test_wine_gives_raw_input_from_an_absolute_device_as_distances(start):
    """docs/win32.md has this limit. The distances are right also while the pointer is pinned."""
    desktop, probe, window = session(start)
    desktop.move(400, 300)
    probe.want_raw_mouse(window)
    desktop.move(410, 305)
    probe.user32.ClipCursor(w.Rect(400, 300, 401, 301))
    for x in 480, 481, 482:
        desktop.move(x, 305)
    eventually(lambda: probe.messages(w.WM_INPUT),
               [(window, w.WM_INPUT, *by) for by in [(10, 5), (70, 0), (1, 0), (1, 0)]])


def test_a_dragged_window_ends_under_the_pointer_though_its_thread_was_stopped(start):
    desktop = start("1024x768")
    probe = desktop.probe()
    window = probe.window((100, 100, 300, 200), RED, w.WS_OVERLAPPEDWINDOW | w.WS_VISIBLE)
    desktop.move(200, 112)
    desktop.input("down", "left")
    desktop.idle()
    desktop.move(220, 112)
    eventually(lambda: desktop.windows()[0]["x"], 120)
    desktop.input("up", "left")
    assert probe.own.stall_in_drags()

    desktop.input("down", "left")
    desktop.idle()
    desktop.move(240, 112)
    desktop.wait("window", "stalled")
    desktop.move(500, 212)
    desktop.input("up", "left")
    eventually(lambda: probe.window_rect(window), (400, 200, 300, 200))
    assert not probe.messages(w.WM_XBUTTONUP), "on which WinForms and SDL let go of the mouse, and the drag never ends"
