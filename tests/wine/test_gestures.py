# SPDX-License-Identifier: LGPL-2.1-or-later
"""What a finger does in programs that know only the mouse."""
import time

import pytest

from harness import win32 as w
from harness.base import eventually
from harness.desktop import RED
from harness.drawing import begin
from harness.probe import signed
from harness.touch import GID_TWO_FINGER_TAP, place, set_gestures

pytestmark = pytest.mark.core
CHILD, WS_VSCROLL = w.WS_CHILD | w.WS_VISIBLE, 0x200000
LB_ADDSTRING, LB_GETCURSEL, LB_GETTOPINDEX, LB_GETITEMHEIGHT, TBM_GETPOS = 0x180, 0x188, 0x18e, 0x1a1, 0x400
RIGHT_DOWN, RIGHT_UP, CONTEXT_MENU = 0x204, 0x205, 0x7b
BUTTONS = w.WM_LBUTTONDOWN, w.WM_LBUTTONUP, RIGHT_DOWN, RIGHT_UP


class Kiosk:
    def __init__(self, start, monitor="800x600", **options):
        self.desktop = start(monitor, **options)
        self.probe = self.desktop.probe()
        self.window = self.probe.window((0, 0, 400, 300), RED)
        self.desktop.idle()

    def control(self, kind, rect, style=0, parent=None):
        return self.probe.user32.CreateWindowExW(0, kind, "", CHILD | style, *rect, parent or self.window, 0, 0, 0)

    def ask(self, window, message, lparam=0):
        return self.probe.user32.SendMessageW(window, message, 0, lparam)

    def long_list(self):
        listbox = self.control("ListBox", (0, 0, 200, 290), WS_VSCROLL)
        for number in range(300):
            self.ask(listbox, LB_ADDSTRING, f"item {number}")
        return listbox

    def touch(self, *lines):
        for line in lines:
            self.desktop.input("touch", *line.split())
        self.desktop.idle()

    def buttons(self):
        return [(m.message, place(m)) for m in self.probe.messages(*BUTTONS)]


@pytest.mark.parametrize("monitor, zoom", [("800x600", 1), ("1600x1200,dpi=192", 2)])
def test_a_list_follows_the_finger_coasts_and_is_not_clicked(start, monitor, zoom):
    kiosk = Kiosk(start, monitor)
    listbox = kiosk.long_list()
    kiosk.touch(f"down {50 * zoom},{250 * zoom}", f"move {50 * zoom},{50 * zoom}")
    followed = kiosk.ask(listbox, LB_GETTOPINDEX)
    assert followed == pytest.approx(200 / kiosk.ask(listbox, LB_GETITEMHEIGHT), abs=1)
    kiosk.touch("up")
    assert kiosk.ask(listbox, LB_GETTOPINDEX) == followed
    kiosk.touch(f"{50 * zoom},{250 * zoom} {50 * zoom},{50 * zoom}")
    eventually(lambda: kiosk.ask(listbox, LB_GETTOPINDEX) > 3 * followed)
    assert kiosk.ask(listbox, LB_GETCURSEL) == -1
    kiosk.touch("50,4")
    assert kiosk.ask(listbox, LB_GETCURSEL) == kiosk.ask(listbox, LB_GETTOPINDEX)


def test_with_gestures_off_a_finger_presses_as_it_lands(start):
    kiosk = Kiosk(start, config="gestures = false")
    listbox = kiosk.long_list()
    kiosk.touch("50,250 50,4", "down 300,100")
    assert (kiosk.ask(listbox, LB_GETTOPINDEX), kiosk.ask(listbox, LB_GETCURSEL)) == (0, 0)
    assert kiosk.buttons() == [(w.WM_LBUTTONDOWN, (300, 100))]


def test_a_tap_clicks_where_it_landed_and_a_held_finger_right_clicks(start):
    kiosk = Kiosk(start)
    for line in "down 100,100", "move 103,102", "up":
        kiosk.desktop.input("touch", *line.split())
    eventually(kiosk.buttons, [(w.WM_LBUTTONDOWN, (100, 100)), (w.WM_LBUTTONUP, (100, 100))])
    assert kiosk.probe.own.click_extra() == signed(0xff515780)
    kiosk.probe.forget()
    kiosk.touch("down 200,100")
    time.sleep(0.6)
    kiosk.touch("up")
    assert kiosk.buttons() == [(RIGHT_DOWN, (200, 100)), (RIGHT_UP, (200, 100))] and kiosk.probe.messages(CONTEXT_MENU)


def test_a_drag_draws_moves_a_window_and_works_a_slider_in_a_panel_that_scrolls(start):
    kiosk = Kiosk(start)
    kiosk.touch("100,100 100,200")
    assert kiosk.buttons() == [(w.WM_LBUTTONDOWN, (100, 100)), (w.WM_LBUTTONUP, (100, 200))]
    kiosk.probe.comctl32.InitCommonControls()
    kiosk.probe.user32.SetScrollRange(kiosk.window, 1, 0, 1000, True)
    slider = kiosk.control("msctls_trackbar32", (0, 0, 40, 220), 2)
    framed = kiosk.probe.window((450, 50, 300, 200), RED, w.WS_OVERLAPPEDWINDOW | w.WS_VISIBLE)
    kiosk.touch("12,12 12,215", "550,62 560,262")
    assert kiosk.ask(slider, TBM_GETPOS) == 100 and kiosk.probe.window_rect(framed)[:2] == (460, 250)


def test_a_pinch_is_control_with_the_wheel_and_two_fingers_tap(start):
    kiosk = Kiosk(start)
    kiosk.touch("down 150,100 250,100", "move 100,100 300,100", "move 170,100 230,100", "up")
    assert kiosk.probe.notes("wheel") == [(120, 8, 1)] * 3 + [(-120, 8, 1)] * 5
    kiosk.desktop.input("touch", "down", "150,100", "250,100")
    kiosk.touch("up")
    assert (GID_TWO_FINGER_TAP, 5, 200, 100, 100) in kiosk.probe.notes("gesture")
    assert kiosk.buttons() == [] and kiosk.probe.user32.GetKeyState(0x11) & 0x8000 == 0


def test_a_program_that_keeps_pointer_messages_gets_no_mouse_but_is_activated(start):
    kiosk = Kiosk(start)
    kiosk.probe.own.handle_messages(w.WM_POINTERUPDATE, w.WM_POINTERUP)
    other = kiosk.desktop.probe()
    other.window((450, 0, 200, 200), RED)
    kiosk.desktop.idle()
    kiosk.probe.forget()
    kiosk.touch("100,100", "100,100 200,200")
    assert len(kiosk.probe.messages(w.WM_POINTERDOWN)) == 2 and kiosk.probe.user32.GetForegroundWindow() == kiosk.window
    assert not kiosk.probe.messages(w.WM_MOUSEMOVE, *BUTTONS)
    kiosk.desktop.click(5, 5)
    eventually(lambda: len(kiosk.buttons()), 2)


def fill_the_screen_with_3d(probe, window):
    return probe.user32.SetWindowPos(window, 0, 0, 0, 800, 600, 0) and begin(probe, "gl", window)(RED) == 0


@pytest.mark.parametrize("refuse", [
    lambda probe, window: probe.user32.RegisterTouchWindow(window, 2),
    lambda probe, window: set_gestures(probe, window, (0, 0, 1)),
    fill_the_screen_with_3d,
], ids=["wants palms", "blocks gestures", "full-screen 3D"])
def test_where_gestures_are_not_wanted_the_press_comes_as_the_finger_lands(start, refuse):
    kiosk = Kiosk(start)
    assert refuse(kiosk.probe, kiosk.window)
    kiosk.desktop.idle()
    kiosk.touch("down 100,100")
    assert kiosk.buttons() == [(w.WM_LBUTTONDOWN, (100, 100))]
