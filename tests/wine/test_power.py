# SPDX-License-Identifier: LGPL-2.1-or-later
"""Monitors that sleep."""
import time

import pytest

from harness import win32 as w
from harness.base import eventually
from harness.desktop import BLACK, RED


def asleep(desktop):
    return [monitor["asleep"] for monitor in desktop.status()["monitors"]]


def test_a_monitor_sleeps_unknown_to_programs_and_a_script_s_input_wakes_it_and_arrives(start):
    desktop = start("800x600", "640x480")
    probe = desktop.probe()
    for number in 2, 1:
        probe.window(probe.rect(number), RED)
    desktop.move(400, 400)
    before = probe.displays()
    desktop.run("set", "DISPLAY2", "--power", "off")
    assert asleep(desktop) == [False, True] and desktop.screenshot("DISPLAY2").getbbox() is None
    assert probe.displays() == before and not probe.messages(w.WM_DISPLAYCHANGE)
    desktop.run("set", "DISPLAY2", "--power", "on")
    desktop.shows({(50, 50): RED}, "DISPLAY2")

    for waking in ["click"], ["type", "hello"]:
        desktop.run("set", "DISPLAY1", "--power", "off")
        desktop.shows({(50, 50): BLACK})
        desktop.input(*waking)
        desktop.shows({(50, 50): RED})
    eventually(probe.typed, "hello")
    assert len(probe.messages(w.WM_LBUTTONDOWN, w.WM_LBUTTONUP)) == 2


@pytest.mark.core
def test_sc_monitorpower_through_any_window(start):
    desktop = start("800x600", "640x480")
    probe = desktop.probe()
    for window in probe.window((0, 0, 100, 100), RED), w.HWND_BROADCAST, probe.user32.GetDesktopWindow():
        for state, expected in (2, True), (-1, False):
            probe.user32.SendMessageW(window, w.WM_SYSCOMMAND, w.SC_MONITORPOWER, state)
            assert asleep(desktop) == [expected, expected]

    desktop.input("down", "a")  # the key on which a program turns the screen off
    probe.user32.SendMessageW(window, w.WM_SYSCOMMAND, w.SC_MONITORPOWER, 2)
    desktop.input("up", "a")
    assert asleep(desktop) == [True, True]
    desktop.input("nudge", "1,1")
    assert asleep(desktop) == [False, False]


def test_blank_after_gives_way_to_input_and_to_a_program_that_needs_the_display(start):
    desktop = start("800x600", config="blank_after = 2")
    probe = desktop.probe()
    probe.window((0, 0, 100, 100), RED)
    eventually(lambda: asleep(desktop), [True])
    probe.kernel32.SetThreadExecutionState(w.ES_CONTINUOUS | w.ES_DISPLAY_REQUIRED)
    desktop.shows({(50, 50): RED})
    frames = desktop.status()["monitors"][0]["frames"]
    time.sleep(3)  # longer than blank_after
    assert asleep(desktop) == [False] and desktop.status()["monitors"][0]["frames"] == frames
    probe.kernel32.SetThreadExecutionState(w.ES_CONTINUOUS)
    eventually(lambda: asleep(desktop), [True])
    desktop.input("nudge", "1,1")
    assert asleep(desktop) == [False]


INJECTIONS = {"motion": ("mouse_event", 1, 1, 0, 0, 0), "key": ("keybd_event", 0x7e, 0, 0, 0)}


@pytest.mark.parametrize("call", INJECTIONS.values(), ids=INJECTIONS)
def test_a_program_s_input_wakes_the_monitors_but_its_other_doings_do_not(start, call):
    desktop = start("800x600")
    probe = desktop.probe()
    desktop.run("set", "DISPLAY1", "--power", "off")
    probe.call("user32", *call)  # from a program without a window
    eventually(lambda: asleep(desktop), [False])

    window = probe.window((0, 0, 100, 100), RED)
    desktop.run("set", "DISPLAY1", "--power", "off")
    probe.user32.keybd_event(0x7e, 0, 2, 0)  # a release
    probe.user32.MoveWindow(window, 10, 10, 200, 200, True)
    probe.user32.SetCursorPos(50, 50)
    desktop.idle()
    assert asleep(desktop) == [True]
    probe.call("user32", *call)
    eventually(lambda: asleep(desktop), [False])


def test_a_program_s_input_keeps_the_monitors_awake(start):
    desktop = start("800x600", config="blank_after = 3")
    probe = desktop.probe()
    probe.window((0, 0, 100, 100), RED)
    desktop.input("type", "x")
    end = time.monotonic() + 4
    while time.monotonic() < end:
        assert asleep(desktop) == [False]
        probe.call("user32", *INJECTIONS["key"])
    eventually(lambda: asleep(desktop), [True])
