# SPDX-License-Identifier: LGPL-2.1-or-later
"""The tray, and windows that flash."""
import struct

import pytest

from harness import win32 as w
from harness.base import eventually
from harness.desktop import BLACK, BLUE, GREEN, RED

ADD, MODIFY, DELETE, SET_VERSION = 0, 1, 2, 4
CALLBACK, NIN_SELECT, BALLOON_SHOW, BALLOON_TIMEOUT, BALLOON_CLICK = 0x8001, 0x400, 0x402, 0x404, 0x405
FIRST, SECOND = (788, 588), (764, 588)
FLASH_CAPTION, FLASH_ALL, UNTIL_FOREGROUND = 1, 3, 0xc


class Icon:
    def __init__(self, probe, color, number=7, tip=""):
        self.probe, self.number = probe, number
        self.window = probe.window((0, 0, 1, 1), BLACK, w.WS_POPUP)
        assert self.notify(ADD, color, tip)

    def notify(self, command, color=None, tip=None, hidden=None, balloon=None, version=0):
        icon = color and self.probe.user32.CreateIcon(None, 16, 16, 1, 32, bytes(32), bytes([*color[::-1], 255]) * 256)
        flags = 1 | 2 * bool(color) | 4 * (tip is not None) | 8 * (hidden is not None) | 0x10 * bool(balloon)
        title, text = (part.encode("utf-16-le") for part in balloon or ("", ""))
        data = self.probe.pack("IPIIIP256sII512sI128sI16sP", 0, self.window, self.number, flags, CALLBACK, icon or 0,
                               (tip or "").encode("utf-16-le"), bool(hidden), 1, text, version, title, 0, b"", 0)
        return self.probe.call("shell32", "Shell_NotifyIconW", command, struct.pack("<I", len(data)) + data[4:])

    def events(self):
        return [m.lparam & 0xffff for m in self.probe.messages(CALLBACK) if m.lparam & 0xffff != w.WM_MOUSEMOVE]


def drawn(desktop):
    desktop.idle()
    return desktop.screenshot(options=["--no-cursor"]).getbbox()


def test_icons_line_up_change_and_go_with_their_programs(start):
    desktop = start("800x600")
    first, second = Icon(desktop.probe(), RED), Icon(desktop.probe(), GREEN)
    desktop.shows({FIRST: RED, SECOND: GREEN})
    assert (drawn(desktop), desktop.windows()) == ((753, 577, 799, 599), [])
    assert not first.notify(ADD, RED)
    assert first.notify(MODIFY, BLUE)
    desktop.shows({FIRST: BLUE})
    assert first.notify(MODIFY, hidden=True)
    desktop.shows({FIRST: GREEN, SECOND: BLACK})
    assert first.notify(MODIFY, hidden=False)
    desktop.shows({FIRST: GREEN, SECOND: BLUE})
    second.probe.close()
    desktop.shows({FIRST: BLUE, SECOND: BLACK})
    assert first.notify(DELETE) and not first.notify(MODIFY, RED)
    assert drawn(desktop) is None


def test_clicks_reach_the_icons_program_and_not_the_window_below(start):
    desktop = start("800x600")
    below = desktop.probe()
    below.window((500, 400, 300, 200), BLUE)
    icon = Icon(desktop.probe(), RED)
    desktop.shows({FIRST: RED})
    desktop.input("double-click", "788,588")
    desktop.click(*FIRST, "right")
    eventually(icon.events, [0x201, 0x202, 0x203, 0x202, 0x204, 0x205])
    assert {m.wparam for m in icon.probe.messages(CALLBACK)} == {7}

    assert icon.notify(SET_VERSION, version=4)
    icon.probe.forget()
    desktop.input("touch", "780,590")
    eventually(icon.events, [0x201, 0x202, NIN_SELECT])
    assert icon.probe.messages(CALLBACK)[-1][2:] == (590 << 16 | 780, 7 << 16 | NIN_SELECT)
    assert below.messages(w.WM_LBUTTONDOWN, w.WM_RBUTTONDOWN, w.WM_POINTERDOWN) == []


def test_a_second_button_does_not_lose_the_first_ones_release(start):
    desktop = start("800x600")
    icon = Icon(desktop.probe(), RED)
    desktop.shows({FIRST: RED})
    desktop.move(*FIRST)
    for action, button in ("down", "right"), ("down", "middle"), ("up", "middle"), ("up", "right"):
        desktop.input(action, button)
    eventually(icon.events, [0x204, 0x205])


def test_a_tip_shows_under_the_pointer_and_a_balloon_until_its_click_or_its_time(start, tmp_path):
    desktop = start("800x600")
    icon = Icon(desktop.probe(), RED, tip="Printer\nready")
    alone = drawn(desktop)
    desktop.move(*FIRST)
    eventually(lambda: drawn(desktop)[1] < 560)
    desktop.move(400, 300)
    eventually(lambda: drawn(desktop), alone)

    balloon = "Out of paper", "The tray of this printer is empty, and somebody should go and fill it before long."
    assert icon.notify(MODIFY, balloon=balloon)
    left, top, _, _ = drawn(desktop)
    desktop.run("screenshot", tmp_path / "balloon.png")
    assert 470 < left < 600 and top < 535  # three lines
    desktop.click(780, 560)
    eventually(icon.events, [BALLOON_SHOW, BALLOON_CLICK])
    assert icon.notify(MODIFY, balloon=balloon)
    eventually(lambda: icon.events()[2:], [BALLOON_SHOW, BALLOON_TIMEOUT])
    assert drawn(desktop) == alone


def test_a_full_screen_window_covers_the_tray_until_the_pointer_touches_the_edge_there(start):
    desktop = start("800x600")
    probe = desktop.probe()
    Icon(probe, RED)
    probe.window((0, 0, 800, 600), BLUE)
    desktop.move(400, 599)
    desktop.shows({FIRST: BLUE})
    desktop.move(798, 599)
    desktop.shows({FIRST: RED})


@pytest.mark.parametrize("within", [(), ("explorer", "/desktop=kiosk,800x600")], ids=["plain", "virtual"])
def test_a_kiosk_can_do_without_the_tray(start, within):
    desktop = start("800x600", config="tray = false")
    probe = desktop.probe(within=within)
    desktop.idle()
    before = desktop.screenshot()
    assert Icon(probe, RED).notify(MODIFY, balloon=("Hello", "there"))
    desktop.idle()
    eventually(lambda: desktop.screenshot() == before)


def test_the_tray_grows_with_the_primarys_dpi(start):
    desktop = start("800x600")
    icon = Icon(desktop.probe(), RED)
    desktop.run("set", "DISPLAY1", "--dpi", 192)
    desktop.shows({(761, 561): RED, (790, 590): RED})
    desktop.click(761, 561)
    eventually(icon.events, [0x201, 0x202])


def flash(probe, window, flags, count=0, milliseconds=100):
    request = probe.pack("IPIII", 0, window, flags, count, milliseconds)
    probe.user32.FlashWindowEx(struct.pack("<I", len(request)) + request[4:])


@pytest.fixture
def covered(start):
    """A window, and another program's in front of it."""
    desktop = start("800x600")
    probe = desktop.probe()
    window = probe.window((100, 100, 300, 200), RED, w.WS_OVERLAPPEDWINDOW | w.WS_VISIBLE)
    desktop.probe().window((0, 150, 500, 300), BLUE)
    desktop.shows({(200, 200): BLUE})
    desktop.idle()
    probe.forget()
    return desktop, probe, window


def test_a_caption_blinks_as_often_as_asked_and_ends_as_it_was(covered):
    desktop, probe, window = covered
    before = desktop.screenshot()
    flash(probe, window, FLASH_CAPTION, 3)
    eventually(lambda: [m.wparam for m in probe.messages(w.WM_NCACTIVATE)], 3 * [1, 0])
    eventually(lambda: desktop.screenshot() == before)


def test_a_flashing_window_has_a_button_that_blinks_stays_lit_and_activates_it(covered):
    desktop, probe, window = covered
    lit, dark = (tuple(probe.user32.GetSysColor(number).to_bytes(3, "little")) for number in (2, 15))
    flash(probe, window, FLASH_ALL | 4, milliseconds=300)
    for color in lit, dark, lit:
        desktop.shows({(150, 588): color})
    flash(probe, window, 0)
    desktop.shows({(150, 588): BLACK})

    probe.forget()
    flash(probe, window, FLASH_ALL | UNTIL_FOREGROUND, 2)
    eventually(lambda: len(probe.messages(w.WM_NCACTIVATE)), 4)
    desktop.shows({(150, 588): lit})
    desktop.click(100, 588)
    desktop.shows({(150, 588): BLACK, (200, 200): RED})
