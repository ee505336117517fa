# SPDX-License-Identifier: LGPL-2.1-or-later
"""The x11 back end, on Xvfb."""
import subprocess
import time

import pytest

from harness import win32 as w
from harness.base import eventually, winekms
from harness.desktop import BLACK, BLUE, GREEN, RED, WHITE


@pytest.fixture
def on_x(x, start):
    return lambda *monitors, **rest: start(*monitors, backend="x11", env={"DISPLAY": x.name}, **rest)


@pytest.fixture
def window_manager(x, tmp_path):
    manager = subprocess.Popen(["openbox", "--sm-disable", "--startup", f"touch {tmp_path}/managing"], env=x.env,
                               stderr=subprocess.DEVNULL)
    eventually((tmp_path / "managing").exists)
    yield
    manager.terminate()
    manager.wait()


def test_notepad_is_typed_into_and_clicked(x, on_x):
    desktop = on_x()
    probe = desktop.probe()
    desktop.wine("notepad")
    notepad = eventually(lambda: probe.user32.FindWindowW("Notepad", None))
    eventually(probe.user32.GetForegroundWindow, notepad)
    x.shows({(300, 300): WHITE}, x.window("Virtual-1.* 1280x800@60"))
    x.xdotool("mousemove", 300, 300, "click", 1, "type", "--delay", 0, "Hello, X!")
    edit, text = probe.user32.FindWindowExW(notepad, None, "Edit", None), w.buffer(100)
    eventually(lambda: probe.user32.SendMessageW(edit, 0xd, 50, text) and w.text(text), "Hello, X!")
    x.xdotool("mousemove", 20, 33, "click", 1)
    eventually(lambda: probe.user32.IsWindowVisible(probe.user32.FindWindowW("#32768", None)))


def test_each_monitor_is_a_window_that_follows_its_mode(x, on_x):
    desktop = on_x("800x600", "640x480")
    probe = desktop.probe()
    probe.window((700, 100, 200, 100), RED)
    first, second = x.window("Virtual-1.* 800x600@60"), x.window("Virtual-2.* 640x480@60")
    x.shows({(699, 150): BLACK, (700, 150): RED, (799, 199): RED}, first)
    x.shows({(0, 100): RED, (99, 199): RED, (100, 199): BLACK}, second)

    assert probe.change(1, width=640, height=480) == 0
    assert x.window("Virtual-1.* 640x480@60") == first
    x.shows({(799, 599): BLACK}, first)
    assert x.geometry(first)[2:] == (800, 600)  # the monitor lacks that size, and scales it
    desktop.run("set", "Virtual-2", "--rotate", "90")
    eventually(lambda: x.geometry(second)[2:], (480, 640))
    assert x.xdotool("getdisplaygeometry") == "1600 900"

    desktop.run("unplug", "Virtual-2")
    eventually(lambda: x.xdotool("search", "--name", "Virtual-2"), "")
    desktop.run("plug", "Virtual-3", "320x240")
    x.window("Virtual-3.* 320x240")


def test_a_resized_window_scales_the_picture_and_the_pointer(x, on_x):
    probe = on_x("400x300").probe()
    probe.window((0, 0, 400, 300), GREEN)
    probe.window((100, 100, 50, 50), BLUE)
    x.xdotool("windowsize", x.window("Virtual-1"), 1000, 600)
    x.shows({(99, 10): BLACK, (100, 10): GREEN, (300, 200): BLUE, (399, 299): BLUE, (400, 300): GREEN})
    x.xdotool("mousemove", 500, 400, "click", 4)
    eventually(probe.cursor, (200, 200))
    eventually(lambda: [m.wparam >> 16 for m in probe.messages(w.WM_MOUSEWHEEL)], [120])


@pytest.mark.parametrize("managed", [False, True])
def test_fullscreen_covers_the_real_monitor(x, on_x, request, managed):
    if managed:
        request.getfixturevalue("window_manager")
    on_x("800x450", options=["--fullscreen"]).probe().window((0, 0, 800, 450), RED)
    x.shows({(0, 0): RED, (1599, 899): RED})


def test_the_desktops_keyboard_layout_holds(x, on_x):
    probe = on_x("640x480").probe()
    probe.window((0, 0, 640, 480), RED)
    x.xdotool("mousemove", 100, 100, "key", "--delay", 0, 29)
    eventually(probe.typed, "y")
    subprocess.run(["setxkbmap", "de"], env=x.env, check=True)
    x.xdotool("key", "--delay", 0, 29, 47)
    eventually(probe.typed, "yzö")


def test_a_game_captures_the_pointer_until_the_chord(x, on_x):
    probe = on_x("400x300").probe()
    window = probe.window((0, 0, 400, 300), RED)
    probe.want_raw_mouse(window)
    x.xdotool("mousemove", 100, 100)
    eventually(probe.cursor, (100, 100))
    probe.user32.ShowCursor(False)
    probe.user32.ClipCursor(w.Rect(50, 50, 350, 250))
    x.window("Ctrl.Alt.G releases")

    probe.forget()
    for _ in range(20):
        x.xdotool("mousemove_relative", 100, 0)
    eventually(lambda: sum(message.wparam for message in probe.messages(w.WM_INPUT)), 2000)
    assert x.xdotool("getmouselocation").startswith("x:399 ")

    x.xdotool("key", "ctrl+alt+g")
    x.window("winekms$")
    assert x.xdotool("mousemove", 900, 100, "getmouselocation").startswith("x:900 ")
    x.xdotool("mousemove", 100, 100, "click", 1)
    x.window("Ctrl.Alt.G releases")


def test_a_program_has_a_moment_to_show_its_cursor_before_the_pointer_is_captured(x, on_x):
    probe = on_x("400x300").probe()
    probe.window((0, 0, 400, 300), RED)
    probe.user32.ShowCursor(False)
    probe.user32.ClipCursor(w.Rect(50, 50, 350, 250))
    window = x.window("winekms$")
    entered = time.monotonic()
    x.xdotool("mousemove", 100, 100)
    eventually(lambda: "Ctrl+Alt+G releases" in x.xdotool("getwindowname", window))
    assert time.monotonic() - entered >= 0.25


def test_closing_a_window_asks_the_programs_to_close(x, on_x, window_manager):
    probe = on_x("640x480").probe()
    probe.window((0, 0, 100, 100), RED)
    eventually(lambda: x.xdotool("windowactivate", x.window("Virtual-1"), "getactivewindow"))
    x.xdotool("key", "alt+F4")
    eventually(lambda: probe.messages(w.WM_CLOSE))


def test_auto_takes_x11_and_a_display_that_is_gone_is_an_error(x, wineserver):
    assert "using the x11 back end" in winekms("exec", "--", "true", env=x.env).stderr
    assert "cannot connect to the X display :9876" in winekms("exec", "--", "true", env={"DISPLAY": ":9876"},
                                                              status=1).stderr
