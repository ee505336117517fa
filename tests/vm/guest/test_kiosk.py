# SPDX-License-Identifier: LGPL-2.1-or-later
"""A kiosk without a keyboard, and a cabinet with two guns, through the kernel, udev and libinput."""
import subprocess
import time
from pathlib import Path

import pytest

from harness import raw
from harness import win32 as w
from harness.base import eventually
from harness.desktop import RED
from harness.screen_keyboard import ScreenKeyboard, key_place
from harness.touch import place

from . import host, uinput

pytestmark = pytest.mark.slow
SCREEN = 0, 0, 1280, 800
WM_GETTEXT, LB_ADDSTRING, LB_GETTOPINDEX, WS_VSCROLL = 0xd, 0x180, 0x18e, 0x200000


@pytest.fixture(autouse=True)
def only_the_tests_devices(wineserver):
    """QEMU's PS/2 keyboard stays, as on a PC that has none plugged in."""
    subprocess.run(["modprobe", "uinput"], check=True)
    driver = Path("/sys/bus/virtio/drivers/virtio_input")
    names = [path.name for path in driver.glob("virtio*")]
    for name in names:
        (driver / "unbind").write_text(name)
    yield
    for name in names:
        (driver / "bind").write_text(name)
    subprocess.run(["udevadm", "settle"], check=True)


def on_glass(x, y):
    return x * 1000 // SCREEN[2], y * 1000 // SCREEN[3]


def test_a_finger_alone_enters_a_name_scrolls_a_list_and_opens_a_context_menu(kms):
    with uinput.touch_screen("Glass") as glass:
        desktop = kms()
        probe, keyboard = desktop.probe(), ScreenKeyboard(desktop)
        assert probe.user32.GetSystemMetrics(94) == 0xc1
        listbox = probe.user32.CreateWindowExW(0, "ListBox", "", w.WS_POPUP | w.WS_VISIBLE | WS_VSCROLL,
                                               1000, 0, 280, 400, None, 0, 0, 0)
        for number in range(60):
            probe.user32.SendMessageW(listbox, LB_ADDSTRING, 0, f"visitor {number}")
        desktop.wine("notepad")
        desktop.wait("window", "Notepad")
        edit = probe.user32.FindWindowExW(probe.user32.FindWindowW("Notepad", None), None, "Edit", None)
        desktop.idle()

        glass.stroke(on_glass(300, 200))
        eventually(keyboard.side, "bottom")
        for key in "shift", *"ada":
            glass.stroke(on_glass(*key_place(key, SCREEN)))
        eventually(lambda: probe.user32.SendMessageW(edit, WM_GETTEXT, 20, text := w.buffer(40)) and w.text(text),
                   "Ada")
        host.screendump("gpu0.0", "keyboard.png")
        with uinput.keyboard("Keys"):
            eventually(keyboard.side, None)

        glass.touch(*on_glass(300, 200))
        time.sleep(1)
        glass.lift()
        eventually(lambda: [each for each in desktop.windows() if each["class"] == "#32768"])
        desktop.idle()
        host.screendump("gpu0.0", "context-menu.png")
        glass.stroke(on_glass(700, 100))
        eventually(lambda: [each for each in desktop.windows() if each["class"] == "#32768"], [])

        glass.stroke(*(on_glass(1100, y) for y in range(380, 60, -40)))
        eventually(lambda: probe.user32.SendMessageW(listbox, LB_GETTOPINDEX, 0, 0) >= 15)
    eventually(lambda: probe.user32.GetSystemMetrics(94), 0)


def test_two_guns_fire_together_and_raw_input_tells_them_apart(kms):
    def shots():
        return [(names[m.device], m.flags, m.x * 1280 >> 16, m.y * 800 >> 16)
                for m in raw.mice(probe) if m.buttons == raw.LEFT_DOWN]

    with uinput.gun("Gun", vendor=0x16c0, product=0xf01) as first:
        desktop = kms()
        probe = desktop.probe()
        raw.register(probe, probe.window(SCREEN, RED), raw.DEVNOTIFY)
        desktop.idle()
        probe.forget()
        with uinput.gun("Gun", vendor=0x16c0, product=0xf02) as second:
            handle, = eventually(lambda: raw.changes(probe, raw.ARRIVAL))
            name = raw.name_of(probe, handle)
            names = {each: path[8:25] for each, path in raw.devices(probe, raw.MOUSE).items()}
            first.report(ABS_X=100, ABS_Y=200, BTN_LEFT=1)
            eventually(shots)
            second.report(ABS_X=900, ABS_Y=700, BTN_LEFT=1)
            eventually(lambda: len(shots()), 2)
            first.report(BTN_LEFT=0)
            time.sleep(0.1)  # libinput takes anything quicker for a bouncing switch
            first.report(BTN_LEFT=1)
            one, other = ("VID_16C0&PID_0F01", raw.ABSOLUTE, 100, 200), ("VID_16C0&PID_0F02", raw.ABSOLUTE, 900, 700)
            eventually(shots, [one, other, one])
            eventually(lambda: [place(m) for m in probe.messages(w.WM_LBUTTONDOWN)], [one[2:], other[2:], one[2:]])
        eventually(lambda: raw.changes(probe, raw.REMOVAL), [handle])
        assert [m.device for m in raw.mice(probe) if m.buttons == raw.LEFT_UP][-1] == handle
        with uinput.gun("Gun", vendor=0x16c0, product=0xf02):
            eventually(lambda: name in raw.devices(probe, raw.MOUSE).values())
