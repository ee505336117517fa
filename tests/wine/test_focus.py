# SPDX-License-Identifier: LGPL-2.1-or-later
"""Who gets the keyboard when a window appears, closes or is minimised."""
import time
from contextlib import nullcontext

import pytest

from harness import win32 as w
from harness.base import eventually
from harness.desktop import BLACK, BLUE, GREEN, RED
from harness.drawing import begin
from harness.processes import desktop_process, stopped
from harness.wine import WINE_VERSION

FRAMED = w.WS_OVERLAPPEDWINDOW | w.WS_VISIBLE
SW_SHOWMINIMIZED, SW_SHOWNOACTIVATE, WS_MINIMIZE, WS_EX_NOACTIVATE = 2, 4, 0x20000000, 0x8000000
WM_ACTIVATEAPP, SWP_SHOWWINDOW, SWP_HIDEWINDOW, COLOR_ACTIVECAPTION, COLOR_BTNFACE = 0x1c, 0x40, 0x80, 2, 15


@pytest.fixture
def desktop(start):
    return start("800x600")


def system_color(probe, index):
    return tuple(probe.user32.GetSysColor(index).to_bytes(3, "little"))


def who_types(desktop, *probes):
    for probe in probes:
        probe.forget()
    desktop.input("type", "x")
    desktop.idle()
    return [probe for probe in probes if probe.typed() == "x"]


@pytest.mark.core
@pytest.mark.parametrize("shown_first", [True, False])
def test_a_new_program_that_only_makes_its_window_active_gets_the_keyboard(desktop, shown_first):
    old, new = desktop.probe(), desktop.probe()
    old.window((0, 0, 800, 600), BLUE)
    window = new.window((100, 100, 300, 200), RED, w.WS_OVERLAPPEDWINDOW)
    steps = [lambda: new.user32.ShowWindow(window, SW_SHOWNOACTIVATE), lambda: new.user32.SetActiveWindow(window)]
    for step in steps if shown_first else reversed(steps):
        step()
    desktop.shows({(250, 112): system_color(new, COLOR_ACTIVECAPTION), (200, 200): RED})
    assert who_types(desktop, old, new) == [new]


def test_a_new_program_whose_active_window_is_hidden_gets_it_for_the_one_that_it_shows(desktop):
    old, new = desktop.probe(), desktop.probe()
    old.window((0, 0, 800, 600), BLUE)
    new.user32.SetActiveWindow(new.window((0, 0, 100, 100), GREEN, w.WS_OVERLAPPEDWINDOW))
    new.user32.ShowWindow(new.window((100, 100, 300, 200), RED, w.WS_OVERLAPPEDWINDOW), SW_SHOWNOACTIVATE)
    desktop.shows({(250, 112): system_color(new, COLOR_ACTIVECAPTION)})
    assert who_types(desktop, old, new) == [new]


def test_a_program_in_the_background_takes_nothing(desktop):
    behind, front = desktop.probe(), desktop.probe()
    window = behind.window((0, 0, 200, 200), BLUE)
    front.window((100, 100, 200, 200), RED)
    desktop.idle()
    # In Wine 11, SetFocus asks for the foreground by itself, and Wine grants that once.
    (behind.user32.SetActiveWindow if WINE_VERSION >= 11 else behind.user32.SetFocus)(window)
    desktop.probe().user32.ShowWindow(behind.window((300, 0, 50, 50), GREEN, w.WS_POPUP), SW_SHOWNOACTIVATE)
    desktop.idle()
    assert who_types(desktop, behind, front) == [front]
    desktop.shows({(150, 150): RED})


@pytest.mark.parametrize("leave", [
    lambda user32, window: user32.DestroyWindow(window),
    lambda user32, window: user32.SetWindowPos(window, None, 0, 0, 0, 0, SWP_HIDEWINDOW | w.SWP_NOMOVE | w.SWP_NOSIZE),
    lambda user32, window: user32.ShowWindow(window, w.SW_MINIMIZE),
    lambda user32, window: user32.ShowWindow(window, SW_SHOWMINIMIZED),
], ids=["destroyed", "hidden", "minimised", "shown minimised"])
@pytest.mark.parametrize("between", ["minimised", "overlay"])
def test_the_keyboard_passes_to_the_next_open_window(desktop, leave, between):
    heir, other, leaver = desktop.probe(), desktop.probe(), desktop.probe()
    wanted = heir.window((0, 0, 200, 200), BLUE)
    if between == "overlay":
        other.window((400, 0, 50, 50), GREEN, ex_style=WS_EX_NOACTIVATE)
    else:
        other.user32.ShowWindow(other.window((400, 0, 50, 50), GREEN), 7)
    desktop.idle()
    leave(leaver.user32, leaver.window((100, 100, 200, 200), RED, FRAMED))
    eventually(heir.user32.GetForegroundWindow, wanted)
    assert who_types(desktop, heir, other, leaver) == [heir]


@pytest.mark.parametrize("held_up", [False, True], ids=["prompt desktop", "desktop held up"])
def test_a_window_that_is_hidden_for_a_moment_keeps_the_keyboard(desktop, held_up):
    def set_visible(change):
        probe.user32.SetWindowPos(window, None, 0, 0, 0, 0, change | w.SWP_NOMOVE | w.SWP_NOSIZE | w.SWP_NOACTIVATE)

    other, probe = desktop.probe(), desktop.probe()
    for _ in range(30):  # the search for an heir then takes a while
        other.window((0, 0, 20, 20), BLUE)
    window = probe.window((100, 100, 200, 200), RED)
    desktop.idle()
    explorer = desktop_process()
    moments = 0
    for turn in range(20 if held_up else 40):
        assert probe.user32.GetForegroundWindow() == window
        start = time.monotonic()
        set_visible(SWP_HIDEWINDOW)
        # Each turn stops the desktop at another point of its search, until its patience is over.
        with stopped(explorer, after=turn / 2000) if held_up else nullcontext():
            set_visible(SWP_SHOWWINDOW)
            was_brief = time.monotonic() - start < 0.09  # the keyboard rightly passes on after 0.1 s
            time.sleep(0.11 if held_up else 0)
        desktop.input("key", "a")  # which the desktop takes after it has dealt with the hiding
        if was_brief:
            moments += 1
            assert probe.user32.GetForegroundWindow() == window, f"in turn {turn}"
        else:
            desktop.run("window", "activate", hex(window))
    assert moments


@pytest.mark.core
@pytest.mark.parametrize("style", [FRAMED, w.WS_POPUP | w.WS_VISIBLE], ids=["framed", "frameless"])
def test_a_minimised_window_is_at_minus_32000_and_its_button_brings_it_back(desktop, style):
    probe = desktop.probe()
    window = probe.window((0, 0, 800, 600), BLUE, style)
    assert begin(probe, "gl", window)(RED) == 0
    probe.user32.ShowWindow(window, w.SW_MINIMIZE)
    assert probe.window_rect(window)[:2] == (-32000, -32000)
    desktop.shows({(400, 300): BLACK, (150, 590): system_color(probe, COLOR_BTNFACE), (170, 590): BLACK})
    eventually(lambda: [message.wparam for message in probe.messages(WM_ACTIVATEAPP)][-1:], [0])
    desktop.wait("window", "probe")

    desktop.click(80, 590)
    eventually(lambda: probe.window_rect(window), (0, 0, 800, 600))
    assert who_types(desktop, probe) == [probe]
    assert not probe.messages(w.WM_LBUTTONDOWN, w.WM_LBUTTONUP)


def test_buttons_lie_over_a_maximised_window_and_under_a_full_screen_one_until_called(desktop):
    probe, other = desktop.probe(), desktop.probe()
    face = system_color(probe, COLOR_BTNFACE)
    first = probe.window((100, 100, 200, 200), RED, FRAMED | WS_MINIMIZE)
    second = probe.window((400, 100, 200, 200), GREEN, FRAMED)
    probe.user32.ShowWindow(second, w.SW_MINIMIZE)
    other.user32.ShowWindow(other.window((0, 0, 100, 100), BLUE, FRAMED), w.SW_MAXIMIZE)
    desktop.shows({(150, 590): face, (310, 590): face, (330, 590): BLUE})
    assert probe.window_rect(first)[:2] == (-32000, -32000)

    other.window((0, 0, 800, 600), BLUE)
    desktop.shows({(150, 590): BLUE})
    desktop.move(200, 599)
    desktop.shows({(150, 590): face})
    desktop.click(200, 590)
    desktop.shows({(500, 200): GREEN, (310, 590): BLUE})


def test_a_window_comes_back_to_a_monitor_that_is_still_there(start):
    desktop = start("800x600", "640x480")
    probe = desktop.probe()
    probe.user32.ShowWindow(probe.window((1000, 100, 200, 200), RED), w.SW_MINIMIZE)
    desktop.run("unplug", "Virtual-2")
    desktop.idle()
    desktop.click(80, 590)
    desktop.shows({(300, 200): RED})


def test_a_maximised_window_s_frame_stays_off_the_next_monitor(start):
    desktop = start("800x600", "640x480")
    probe = desktop.probe()
    neighbour = probe.window((800, 0, 200, 200), BLUE)
    window = probe.window((100, 100, 200, 200), RED, FRAMED)
    probe.user32.ShowWindow(window, w.SW_MAXIMIZE)
    desktop.shows({(799, 300): RED})
    desktop.shows({(0, 100): BLUE, (0, 300): BLACK}, "DISPLAY2")
    desktop.click(801, 100)
    eventually(lambda: [message.window for message in probe.messages(w.WM_LBUTTONDOWN)], [neighbour])
