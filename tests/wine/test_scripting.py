# SPDX-License-Identifier: LGPL-2.1-or-later
"""windows, window, wait, input and screenshot. Nothing here looks twice: what a command has waited for must hold."""
import subprocess

import pytest

from harness import win32 as w
from harness.base import WINEKMS, program
from harness.desktop import BLACK, BLUE, GREEN, RED
from harness.probe import colorref
from harness.processes import stopped

FRAMED = w.WS_OVERLAPPEDWINDOW | w.WS_VISIBLE


@pytest.fixture
def desktop(start):
    return start("800x600", "640x480")


def pixel(desktop, x, y):
    """As the monitor scans it out."""
    return desktop.screenshot("DISPLAY1").getpixel((x, y))


def state(desktop, *keys):
    return [tuple(window[key] for key in ("title", *keys)) for window in desktop.windows()]


@pytest.mark.parametrize("style", ["sleeps", "posts", "worker", "renderer", "paints", "spins",
                                   pytest.param("game", marks=pytest.mark.core)])
def test_idle_means_that_the_answer_to_the_input_is_on_the_screen(desktop, style):
    desktop.wine(program("responder"), style)
    desktop.wait("window", "RESPOND")
    desktop.input("type", "abc")
    desktop.idle()
    assert pixel(desktop, 50, 50) == GREEN


def test_idle_waits_for_a_3d_frame_that_another_thread_has_yet_to_draw(desktop):
    probe = desktop.probe()
    assert probe.graphics.d3d11_start(probe.window((0, 0, 800, 600), BLUE), 0, 0) == 0
    assert probe.graphics.d3d11_draw(colorref(GREEN), True) == 0
    desktop.idle()
    assert pixel(desktop, 400, 300) == GREEN


def test_idle_covers_a_change_of_displays(desktop):
    probe = desktop.probe()
    window = probe.window((900, 100, 100, 100), RED)
    desktop.run("unplug", "virtual2")
    desktop.idle()
    [shown] = desktop.windows()
    assert shown["x"] < 800 and pixel(desktop, shown["x"] + 5, shown["y"] + 5) == RED
    assert [message.window for message in probe.messages(w.WM_DISPLAYCHANGE)] == [window]


def test_each_time_out_says_what_was_there(desktop):
    def time_out(*words):
        return desktop.run("wait", *words, "--timeout", "0.7", status=124).stderr

    desktop.idle()
    assert desktop.windows() == [] and "there are no windows" in time_out("window", "setup")
    probe = desktop.probe()
    probe.window((0, 0, 100, 100), RED, title="Slow")
    probe.window((5000, 0, 100, 100), RED, title="Far")
    desktop.wait("pixel", "50,50", "ff0000")
    assert "after 0.7 s, no window has 'setup' in its title; there is 'Far', 'Slow'" in time_out("window", "setup")
    assert "'Far' is at 5000,0, on no monitor" in time_out("window", "far")
    assert "'Slow' is still there" in time_out("gone", "slow")
    assert "the pixel at 50,50 is #ff0000" in time_out("pixel", "50,50", "0,255,0")

    probe.start("kernel32", "Sleep", 600_000)
    desktop.wait("window", "slow")  # as for a splash screen
    assert "does not respond" in time_out("idle")
    assert "does not respond" in desktop.run("window", "close", "slow", "--timeout", "0", status=124).stderr
    with stopped(desktop.server.pid):
        assert "does not answer" in time_out("idle")


@pytest.mark.core
def test_windows_lists_what_shows_from_the_front(desktop):
    first, second = desktop.probe(), desktop.probe()
    back = first.window((-20, 30, 300, 200), RED, FRAMED, title='Über "quotes" 窓')
    first.window((0, 0, 50, 50), RED, w.WS_POPUP, title="hidden")
    first.window((0, 0, 50, 50), RED, w.WS_CHILD | w.WS_VISIBLE, parent=back, title="child")
    second.window((900, 10, 40, 50), GREEN, title="")
    desktop.wait("window", "üBER")
    desktop.idle()
    assert state(desktop, "x", "y", "width", "height", "foreground", "minimized", "class") == [
        ("", 900, 10, 40, 50, True, False, "probe"), ('Über "quotes" 窓', -20, 30, 300, 200, False, False, "probe")]
    first.user32.ClientToScreen(back, corner := w.Point())
    first.user32.GetClientRect(back, client := w.Rect())
    listed = desktop.windows()[1]
    assert tuple(listed["client"].values()) == (corner.x, corner.y, *client.tuple()[2:]) and listed["id"] == hex(back)
    assert desktop.run("windows").stdout.splitlines()[1].split()[:4] == [hex(back), "300x200", "at", "-20,30"]


def test_a_window_is_activated_placed_and_closed(desktop):
    first, second = desktop.probe(), desktop.probe()
    window = first.window((0, 0, 300, 200), RED, FRAMED, title="red")
    second.window((0, 0, 300, 200), GREEN, FRAMED, title="green")
    desktop.idle()
    desktop.run("window", "activate", "red")
    assert state(desktop, "foreground") == [("red", True), ("green", False)] and pixel(desktop, 150, 100) == RED
    desktop.input("--window", "green", "type", "g")
    desktop.input("--window", "red", "type", "r")
    desktop.idle()
    assert (first.typed(), second.typed()) == ("r", "g")

    desktop.run("window", "maximize", "red")
    assert state(desktop, "maximized")[0] == ("red", True) and pixel(desktop, 700, 500) == RED
    desktop.run("window", "minimize", "red")
    assert ("red", True) in state(desktop, "minimized") and pixel(desktop, 150, 100) == GREEN
    desktop.run("window", "move", "red", "-10,300")
    desktop.run("window", "resize", hex(window), "500x250")
    assert first.window_rect(window) == (-10, 300, 500, 250) and pixel(desktop, 450, 500) == RED

    desktop.run("window", "close", "red")
    desktop.wait("gone", "red")
    assert state(desktop) == [("green",)] and pixel(desktop, 450, 500) == BLACK
    assert "there is 'green'" in desktop.run("window", "close", "red", status=2).stderr


def test_a_dialog_and_a_menu_of_a_real_program(desktop):
    notepad = desktop.wine("notepad")
    desktop.wait("window", "notepad")
    desktop.input("type", "unsaved")
    desktop.input("key", "alt+f")
    desktop.idle()
    assert [window["class"] for window in desktop.windows()] == ["#32768", "Notepad"]
    desktop.input("key", "Escape Escape")
    desktop.idle()
    desktop.run("window", "close", "untitled")
    desktop.idle()
    assert state(desktop, "enabled") == [("Notepad", True), ("Untitled - Notepad", False)]
    for action in "close", "minimize":
        assert "under a dialog" in desktop.run("window", action, "untitled", status=2).stderr
    desktop.input("--window", "untitled", "key", "alt+n")
    desktop.wait("gone", "notepad")
    assert notepad.wait() == 0


def test_clicks_drags_and_touches_arrive_where_they_are_aimed(desktop):
    probe = desktop.probe()
    probe.window((100, 100, 300, 300), RED)
    desktop.idle()

    def arrived(*words):
        probe.forget()
        desktop.input(*words)
        desktop.idle()
        kinds = {w.WM_LBUTTONDOWN: "down", w.WM_LBUTTONUP: "up", w.WM_RBUTTONDOWN: "right", w.WM_MOUSEMOVE: "held"}
        return [(kinds[m.message], m.lparam & 0xffff, m.lparam >> 16) for m in probe.messages(*kinds)
                if m.message != w.WM_MOUSEMOVE or m.wparam & 1]

    for words in ["right", "110,120"], ["110,120", "right"], ["3", "110", "120"]:
        assert arrived("click", *words) == [("right", 10, 20)]
    assert arrived("--window", "probe", "double-click", "5,6") == 2 * [("down", 5, 6), ("up", 5, 6)]
    assert desktop.run("pointer").stdout == "105,106\n"
    assert "100,700 is on no monitor" in desktop.run("input", "--window", "probe", "click", "0,600", status=2).stderr
    assert arrived("touch", "150,160") == [("down", 50, 60), ("up", 50, 60)]
    for verb in "drag", "touch":
        seen = arrived(verb, "110,110", "190,110", "190,270")
        assert (seen[0], seen[-1]) == (("down", 10, 10), ("up", 90, 170))
        assert {("held", 50, 10), ("held", 90, 10), ("held", 90, 90)} <= set(seen)
    assert arrived("touch", "down", "120,120") == []  # it may still become a gesture
    assert arrived("touch", "move", "160,120") == [("down", 20, 20), ("held", 60, 20)]
    assert arrived("touch", "up") == [("up", 60, 20)]


def test_a_held_key_repeats_until_it_is_released(desktop):
    desktop.wine(program("responder"), "game")
    desktop.wait("window", "responder")
    desktop.input("down", "a")
    desktop.wait("pixel", "--window", "responder", "50,50", "#00ff00")
    desktop.idle()
    desktop.input("up", "a")
    probe = desktop.probe()
    probe.window((0, 0, 100, 100), RED)
    desktop.idle()
    assert probe.typed() == ""


def test_a_screenshot_of_one_window_is_whole_and_the_cursor_can_be_left_out(desktop):
    probe = desktop.probe()
    window = probe.window((-50, 100, 200, 150), RED, w.WS_POPUP | w.WS_VISIBLE | w.WS_CLIPCHILDREN, title="behind")
    assert probe.graphics.gl_start(probe.window((100, 0, 100, 150), BLUE, w.WS_CHILD | w.WS_VISIBLE, parent=window),
                                   True) == 0
    assert probe.graphics.gl_draw(colorref(GREEN), True) == 0
    probe.window((0, 0, 800, 600), BLUE)
    desktop.move(20, 200)
    desktop.idle()
    picture = desktop.screenshot(options=["--window", "behind", "--no-cursor"])
    assert picture.size == (200, 150) and picture.getpixel((190, 140)) == GREEN
    assert picture.crop((60, 0, 100, 150)).getcolors() == [(40 * 150, RED)]
    assert desktop.screenshot(options=["--window", "behind"]) != picture
    for device in None, "DISPLAY1":
        assert len(desktop.screenshot(device).crop((0, 0, 800, 600)).getcolors()) > 1
        assert len(desktop.screenshot(device, ["--no-cursor"]).crop((0, 0, 800, 600)).getcolors()) == 1
    assert desktop.run("pixel", "21,203").stdout == "#0000ff\n"
    assert "on no monitor" in desktop.run("pixel", "900,599", status=2).stderr


def test_a_wait_that_is_ended_leaves_the_server_whole(desktop):
    desktop.probe().window((0, 0, 100, 100), RED)
    waits = [subprocess.Popen(["timeout", f"0.0{n}", WINEKMS, "wait", "idle"], env=desktop.env) for n in range(1, 10)]
    assert {wait.wait() for wait in waits} == {124}
    desktop.idle()
    assert pixel(desktop, 50, 50) == RED
