# SPDX-License-Identifier: LGPL-2.1-or-later
"""Touch, DPI, the clipboard and the tray, as Swing and SDL meet them."""
import re

import pytest

from harness import clipboard as c
from harness.base import eventually
from harness.desktop import BLACK, BLUE, GREEN, RED
from harness.screen_keyboard import ScreenKeyboard

pytestmark = pytest.mark.slow


def test_swing_takes_a_finger_the_clipboard_and_a_click_in_the_tray(desktop, java, tmp_path):
    java(desktop, "Kiosk")
    desktop.wait("window", "Kiosk opens")
    desktop.shows({(150, 150): RED})
    desktop.input("touch", "120,130", "220,180")
    desktop.wait("window", "Kiosk is swiped from 20,30 to 120,80.")

    (file := tmp_path / "a picture.png").write_bytes(c.encoded(c.picture(), "png"))
    for words, title in [(["--type", "png", file], "a picture 13 wide with ff0000"),
                         (["--type", "files", file], f"a file of {file.stat().st_size} bytes"), (["café"], "café")]:
        desktop.run("clipboard", "set", *words)
        desktop.input("type", "v")
        desktop.wait("window", f"Kiosk has {title}.")
    assert desktop.run("clipboard", "get").stdout == "CAFÉ"

    desktop.input("type", "t")
    desktop.shows({(1012, 756): GREEN})
    desktop.probe().window((500, 100, 100, 100), BLUE)  # which takes the keyboard
    desktop.click(1012, 756, "right")
    menu = eventually(lambda: [each for each in desktop.windows() if each["class"] == "#32768"])[0]
    desktop.run("screenshot", tmp_path / "tray.png")
    desktop.click(menu["x"] + 20, menu["y"] + menu["height"] // 2)
    desktop.wait("window", "Kiosk is chosen.")


def test_swing_raises_the_on_screen_keyboard(desktop, java):
    java(desktop, "Form")
    desktop.shows({(200, 300): RED})
    desktop.idle()
    desktop.input("touch", "300,132")
    ScreenKeyboard(desktop).tap(*"hi", "enter")
    desktop.wait("window", "Form has hi")
    desktop.input("touch", "200,300")
    eventually(ScreenKeyboard(desktop).side, None)


def test_swing_follows_each_monitors_dpi_and_stays_sharp(start, java):
    """Wine 8's prefix is Windows 7, for which Swing keeps a window's old picture; see docs/dpi.md."""
    desktop = start("1600x1200,dpi=192", "800x600")
    java(desktop, "Kiosk", "-Dswing.bufferPerWindow=false")
    desktop.wait("window", "Kiosk opens")

    def check(device, left, top, scale, shift=0):
        right, bottom = left + int(300 * scale), top + int(200 * scale)
        desktop.shows({(left + 50, top): RED, (left + 51, top): BLUE, (left + 52, top): RED,
                       (right - 1, bottom - 1): RED, (right, bottom - 1): BLACK}, device)
        desktop.input("touch", *(f"{shift + left + int(x * scale)},{top + int(scale * scale * 20)}" for x in (20, 120)))
        desktop.wait("window", f"Kiosk is swiped from 20,{int(scale * 20)} to 120,{int(scale * 20)}.")

    check("DISPLAY1", 200, 200, 2)
    desktop.run("window", "move", "Kiosk", "1700,100")
    check("DISPLAY2", 100, 100, 1, 1600)
    desktop.run("window", "move", "Kiosk", "300,300")
    check("DISPLAY1", 300, 300, 2)
    desktop.run("set", "DISPLAY1", "--dpi", 144)
    check("DISPLAY1", 300, 300, 1.5)


def test_sdl_on_a_full_screen_takes_a_whole_swipe_two_fingers_a_pen_and_the_clipboard(desktop, programs, tmp_path):
    with open(tmp_path / "events", "w") as log:
        desktop.wine("testsprite2.exe", "--fullscreen-desktop", "--info", "event", "--info", "event_motion",
                     "--vsync", 1, cwd=programs, stdout=log, stderr=log)
    desktop.shows({(512, 30): (160, 160, 160)})
    desktop.idle()
    desktop.input("touch", "100,100", "180,260")
    for event in "pressed at 100,100", "moved to 140,180", "released at 180,260":
        eventually(lambda: event in (tmp_path / "events").read_text())
    desktop.input("touch", "down", "256,192", "768,576")
    desktop.input("touch", "up")
    eventually(lambda: re.findall(r"Finger: down .* x=(0.\d\d)", (tmp_path / "events").read_text())[1:],
               ["0.25", "0.75"])
    desktop.input("pen", "hover", "300,200")
    desktop.input("pen", "300,200")
    eventually(lambda: "pressed at 300,200" in (tmp_path / "events").read_text())
    desktop.run("clipboard", "set", "from a script")
    desktop.input("key", "ctrl+v", "ctrl+c")
    eventually(lambda: desktop.run("clipboard", "get").stdout, "SDL rocks!\nYou know it!")
