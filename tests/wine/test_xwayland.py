# SPDX-License-Identifier: LGPL-2.1-or-later
"""The x11 back end under Xwayland. The compositor is a window on Xvfb, through which it is seen and used."""
import subprocess

import pytest
from PIL import Image, ImageChops

from harness import clipboard as c
from harness import win32 as w
from harness.base import eventually
from harness.desktop import BLUE, RED
from harness.processes import stopped
from harness.wayland import Sway, Weston, box_of

ARROW_HEIGHT = 16  # in X's cursor font


@pytest.fixture
def weston(x):
    with Weston("--backend=x11-backend.so", "--use-pixman", "--width=1600", "--height=900", env=x.env) as desktop:
        yield desktop


@pytest.fixture
def on_wayland(weston, start):
    return lambda *monitors, **rest: start(*monitors, backend="x11", env={"DISPLAY": weston.display}, **rest)


def click_into(x, probe, size):
    """Fills the monitor with a window, and returns the middle of that on the screen."""
    window = probe.window((0, 0, *size), RED)
    left, top, right, bottom = eventually(
        lambda: (box := box_of(x.picture(), RED)) and box[2] - box[0] >= size[0] and box)
    x.xdotool("mousemove", 1599, 899, "mousemove", 0, 0)  # Weston goes by distances, and has its own start
    # By the title bar: Xwayland 24 adds the jump that enters a window to the place of a click straight after it.
    x.xdotool("mousemove", (left + right) // 2, max(top - 10, 0))
    x.xdotool("mousemove", (left + right) // 2, (top + bottom) // 2, "click", 1)
    eventually(lambda: probe.messages(w.WM_LBUTTONUP))
    return window


def test_fullscreen_covers_the_monitor_through_a_mode_change_and_the_pointer_fits(x, on_wayland):
    probe = on_wayland("800x450", options=["--fullscreen"]).probe()
    click_into(x, probe, (800, 450))
    x.shows({(0, 0): RED, (1599, 899): RED})
    assert probe.cursor() == (400, 225)
    assert probe.change(1, width=320, height=240) == 0
    probe.window((0, 0, 320, 240), BLUE)
    eventually(lambda: box_of(x.picture(), BLUE), (200, 0, 1400, 900))
    x.xdotool("mousemove", 500, 450)
    eventually(probe.cursor, (80, 120))


@pytest.mark.parametrize("compositor, primary", [("weston", 0), ("sway", 0), ("sway", 1)])
def test_fullscreen_gives_each_monitor_its_own(x, start, compositor, primary):
    """Sway puts a window where the pointer has taken the keyboard."""
    def monitors():
        found = [each for each in x.xdotool("search", "--name", "").split() if x.geometry(each)[2:] == (800, 400)]
        return len(found) == 2 and sorted(found, key=int)

    outputs = "--backend=x11-backend.so", "--use-pixman", "--width=800", "--height=400", "--output-count=2"
    with Weston(*outputs, env=x.env) if compositor == "weston" else Sway(x) as wayland:
        x.xdotool("windowmove", eventually(monitors)[1], 800, 0)
        x.xdotool(*(word for at in (1 - primary, primary) for y in (9, 99) for word in ("mousemove", 800 * at + 9, y)))
        desktop = start("800x400", "400x200", backend="x11", env={"DISPLAY": wayland.display}, options=["--fullscreen"])
        probe = desktop.probe()
        probe.window((0, 0, 800, 400), RED)
        second = probe.window((800, 0, 400, 200), BLUE)
        left = 800 * (1 - primary)
        x.shows({(800 - left + 5, 5): RED, (1599 - left, 399): RED, (left + 5, 5): BLUE, (left + 799, 399): BLUE})
        x.xdotool("mousemove", 799, 399, "mousemove", 0, 0)
        # The first move only enters the compositor's window.
        eventually(lambda: x.xdotool("mousemove", left + 100, 100, "mousemove", left + 200, 200) or probe.cursor(),
                   (900, 100))
        x.xdotool("click", 1, "key", "a")
        eventually(lambda: [(m.window, m.lparam) for m in probe.messages(w.WM_LBUTTONDOWN)],
                   [(second, 100 << 16 | 100)])
        eventually(probe.typed, "a")
        desktop.close()


@pytest.mark.parametrize("compositor", ["weston", "sway"])
def test_fullscreen_holds_on_a_compositor_that_is_busy_as_the_window_opens(x, start, compositor):
    def red_size():
        box = box_of(x.picture(), RED)
        return box and (box[2] - box[0], box[3] - box[1])

    output = "--backend=x11-backend.so", "--use-pixman", "--width=800", "--height=400"
    with Weston(*output, env=x.env) if compositor == "weston" else Sway(x) as wayland:
        wayland.title()  # Xwayland starts for its first client
        with stopped(wayland.process.pid):
            desktop = start("400x200", backend="x11", env={"DISPLAY": wayland.display}, options=["--fullscreen"])
            desktop.probe().window((0, 0, 400, 200), RED)
        eventually(red_size, (800, 400))
        desktop.close()


@pytest.mark.parametrize("options", [[], ["--fullscreen"]], ids=["windowed", "fullscreen"])
def test_a_game_captures_the_pointer_until_the_chord(x, weston, on_wayland, options):
    probe = on_wayland("200x150", options=options).probe()
    probe.want_raw_mouse(click_into(x, probe, (200, 150)))
    probe.user32.ShowCursor(False)
    probe.user32.ClipCursor(w.Rect(50, 50, 150, 100))
    eventually(lambda: "Ctrl+Alt+G releases" in weston.title())

    def travel(steps):
        probe.forget()
        for step in steps:
            x.xdotool("mousemove_relative", "--", step, 0)
        eventually(lambda: sum(message.wparam for message in probe.messages(w.WM_INPUT)), sum(steps))

    def pointer_height():
        picture = x.picture()
        window = picture.crop(box_of(picture, RED))
        box = ImageChops.difference(window, Image.new("RGB", window.size, RED)).getbbox()
        return box and box[3] - box[1]

    toward = 1 if int(x.xdotool("getmouselocation").split()[0][2:]) <= 800 else -1
    travel([50 * toward] * 12)  # far past the window's edge
    travel([-70 * toward] * 8)
    assert pointer_height() is None
    x.xdotool("key", "ctrl+alt+g")
    eventually(lambda: weston.title().endswith("winekms"))
    eventually(pointer_height, ARROW_HEIGHT)
    x.xdotool("click", 1)
    eventually(lambda: "Ctrl+Alt+G releases" in weston.title())
    eventually(pointer_height, None)
    travel([50 * toward] * 8)


def test_wayland_programs_share_the_clipboard(x, weston, on_wayland):
    def wayland(*command, **rest):
        return subprocess.run(command, env={**x.env, **weston.own}, check=False, timeout=60, **rest)

    probe = on_wayland("200x150").probe()
    click_into(x, probe, (200, 150))
    c.copy_text(probe, "from Windows €")
    eventually(lambda: wayland("wl-paste", "--no-newline", capture_output=True).stdout.decode(), "from Windows €")
    wayland("wl-copy", "from Wayland €", stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    eventually(lambda: c.paste_text(probe), "from Wayland €")
