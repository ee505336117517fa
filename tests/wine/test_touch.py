# SPDX-License-Identifier: LGPL-2.1-or-later
"""Fingers and pens from scripts. tests/vm/guest/test_touch.py has real devices."""
import pytest

from harness import win32 as w
from harness.base import eventually
from harness.desktop import BLUE, GREEN, RED
from harness.probe import signed
from harness.touch import WT_PROXIMITY, Wintab, place, places

POINTER = w.WM_POINTERENTER, w.WM_POINTERDOWN, w.WM_POINTERUPDATE, w.WM_POINTERUP, w.WM_POINTERLEAVE


def words(points):
    return [f"{x},{y}" for x, y in points]


def test_ten_fingers_are_pointers_and_the_first_is_the_mouse_too(start):
    desktop = start("800x600", "800x600", config="gestures = false\nmonitor.Virtual-2.position = [-800, 0]")
    probe = desktop.probe()
    probe.window((-400, 0, 800, 400), RED)
    desktop.idle()
    landed = [(-350 + 70 * finger, 100 + finger) for finger in range(10)]
    moved = [(x + 5, 500) for x, _ in landed]  # off the window
    desktop.input("touch", "down", *words(landed))
    desktop.input("touch", "move", *words(moved))
    desktop.input("--finger", 3, "touch", "up")
    eventually(lambda: places(probe, w.WM_POINTERUP), [moved[2]])
    desktop.input("touch", "up")
    eventually(lambda: sorted(places(probe, w.WM_POINTERLEAVE)), moved)
    assert (places(probe, w.WM_POINTERDOWN), places(probe, w.WM_POINTERUPDATE)) == (landed, moved)

    first = probe.messages(w.WM_POINTERDOWN)[0].wparam & 0xffff
    heard = [(m.message, m.wparam >> 16 & 0xffff) for m in probe.messages(*POINTER) if m.wparam & 0xffff == first]
    assert heard == list(zip(POINTER, [0x6017, 0x6017, 0x6016, 0x6000, 0x6000]))
    assert sum(bool(m.wparam >> 16 & w.POINTER_PRIMARY) for m in probe.messages(w.WM_POINTERDOWN)) == 1
    assert [place(m) for m in probe.messages(w.WM_LBUTTONDOWN)] == [(50, 100)]
    assert probe.own.click_extra() == signed(0xff515780)
    desktop.click(0, 0)
    eventually(probe.own.click_extra, 0)
    assert "has ten fingers" in desktop.run("input", "--finger", 2, "touch", "down", *words(landed), status=2).stderr


def test_each_finger_goes_to_the_window_that_it_landed_on(start):
    desktop = start("800x600")
    left, right = desktop.probe(), desktop.probe()
    parent = left.window((0, 0, 300, 300), RED, w.WS_OVERLAPPEDWINDOW | w.WS_VISIBLE)
    child = left.window((0, 0, 100, 100), GREEN, w.WS_CHILD | w.WS_VISIBLE, parent=parent)
    left.user32.CreateWindowExW(0, "static", "", w.WS_CHILD | w.WS_VISIBLE, 150, 150, 100, 100, parent, 0, 0, 0)
    other = right.window((400, 0, 300, 300), BLUE)
    right.user32.EnableWindow(right.window((400, 350, 100, 100), GREEN), False)
    desktop.idle()
    desktop.input("touch", "down", "500,100", "50,80", "200,220", "100,12", "450,400", "750,550")
    desktop.input("touch", "up")
    desktop.idle()
    assert [m.window for m in left.messages(w.WM_POINTERDOWN)] == [child, parent]
    assert [(m.window, m.wparam >> 16) for m in left.messages(w.WM_NCPOINTERDOWN)] == [(parent, 2)]  # the caption
    assert [m.window for m in right.messages(w.WM_POINTERDOWN, w.WM_POINTERUP)] == [other, other]


def test_a_finger_is_cancelled_when_another_desktop_comes_forward(start):
    desktop = start("800x600")
    first, second = (desktop.probe(within=["explorer", f"/desktop={name},800x600"]) for name in ("a", "b"))
    first.window((0, 0, 300, 300), RED, title="first")
    second.window((400, 0, 300, 300), BLUE, title="second")
    desktop.input("touch", "down", "500,100")
    eventually(lambda: places(second, w.WM_POINTERDOWN), [(500, 100)])
    desktop.run("window", "activate", "first")
    eventually(lambda: [m.wparam >> 16 & 0x8000 for m in second.messages(w.WM_POINTERUP)], [0x8000])


def test_fingers_and_the_pen_come_in_an_enlarged_programs_own_pixels(start):
    desktop = start("800x600", "1600x1200,dpi=192")
    desktop.input("pen", "hover", "0,0")
    probe = desktop.probe()
    tablet = Wintab(probe, probe.window((900, 100, 200, 200), RED))
    desktop.idle()
    desktop.input("touch", "1200,300")
    assert places(probe, w.WM_POINTERDOWN) == [(1000, 150)]
    desktop.input("pen", "1200,300")
    assert tablet.packets()[1][2:4] == (1000, 150)


def test_a_kiosk_can_have_a_finger_be_a_plain_mouse(start):
    desktop = start("800x600", config="multi_touch = false")
    probe = desktop.probe()
    probe.window((0, 0, 300, 300), RED)
    desktop.idle()
    desktop.input("touch", "10,20", "30,20")
    assert [place(m) for m in probe.messages(w.WM_LBUTTONDOWN, w.WM_LBUTTONUP)] == [(10, 20), (30, 20)]
    assert (probe.messages(*POINTER), probe.own.click_extra()) == ([], 0)


def test_a_pens_pressure_comes_through_wintab_once_there_is_a_pen(start):
    desktop = start("800x600")
    assert desktop.probe().call("wintab32", "WTInfoW", 0, 0, None) == 0
    desktop.input("pen", "hover", "700,500")
    probe = desktop.probe()
    window = probe.window((100, 100, 300, 300), RED)
    assert probe.call("wintab32", "WTInfoW", 100, 15, axis := (w.c_int32 * 4)()) == 16 and axis[:2] == [0, 1023]
    tablet = Wintab(probe, window)
    desktop.idle()

    desktop.input("--pressure", 0.25, "pen", "150,120", "550,280")
    desktop.idle()
    strokes = [(x, y, pressure) for _, buttons, x, y, pressure, *_ in tablet.packets() if buttons]
    assert strokes[0] == pytest.approx((150, 120, 256), abs=1) and strokes[-1] == pytest.approx((550, 280, 256), abs=1)
    assert [m.lparam & 0xffff for m in probe.messages(WT_PROXIMITY)] == [1, 0]
    assert [place(m) for m in probe.messages(w.WM_LBUTTONDOWN)] == [(50, 20)]


def test_a_calibration_that_nobody_answers_changes_nothing(start):
    desktop = start("800x600")
    assert "only 0 of 5 touches came" in desktop.run("calibrate", "DISPLAY1", "--timeout", 0.5, status=124).stderr
    assert desktop.screenshot().getbbox() is None
