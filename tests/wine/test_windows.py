# SPDX-License-Identifier: LGPL-2.1-or-later
"""Windows on the screen: their pixels, their order and their focus."""
import ctypes
import re
import signal
import threading
import time
from pathlib import Path

import pytest

from harness import win32 as w
from harness.base import eventually
from harness.desktop import BLACK, BLUE, GREEN, RED, WHITE, YELLOW
from harness.drawing import dib
from harness.probe import colorref
from harness.wine import WINE_VERSION

FRAMED = w.WS_OVERLAPPEDWINDOW | w.WS_VISIBLE


@pytest.fixture
def desktop(start):
    return start("800x600")


@pytest.fixture
def probe(desktop):
    return desktop.probe()


@pytest.mark.core
def test_windows_of_two_processes_stack_as_wineserver_stacks_them(desktop, probe):
    other = desktop.probe("x86_64")
    red = probe.window((100, 100, 200, 200), RED)
    green = other.window((200, 200, 200, 200), GREEN)
    desktop.shows({(150, 150): RED, (250, 250): GREEN, (350, 350): GREEN, (99, 99): BLACK, (400, 400): BLACK})
    assert probe.user32.GetForegroundWindow() == green

    desktop.click(110, 110)
    desktop.shows({(250, 250): RED})
    assert other.user32.GetForegroundWindow() == red
    probe.user32.SetWindowPos(red, 1, 0, 0, 0, 0, w.SWP_NOMOVE | w.SWP_NOSIZE | w.SWP_NOACTIVATE)
    desktop.shows({(250, 250): GREEN})
    other.user32.ShowWindow(green, w.SW_HIDE)
    desktop.shows({(250, 250): RED, (350, 350): BLACK})
    probe.user32.DestroyWindow(red)
    desktop.shows({(250, 250): BLACK})


def test_a_topmost_window_stays_above_a_full_screen_one(desktop, probe):
    probe.window((10, 10, 50, 50), YELLOW, ex_style=w.WS_EX_TOPMOST)
    desktop.probe().window((0, 0, 800, 600), BLUE)
    desktop.click(400, 400)
    desktop.shows({(20, 20): YELLOW, (0, 0): BLUE, (799, 599): BLUE})


@pytest.mark.core
def test_the_mouse_moves_and_sizes_a_window(desktop, probe):
    window = probe.window((100, 100, 300, 200), RED, FRAMED)
    desktop.input("drag", "200,112", "400,212")
    assert probe.window_rect(window) == (300, 200, 300, 200)
    desktop.shows({(150, 200): BLACK, (500, 350): RED})

    desktop.input("drag", "598,398", "748,498")
    assert probe.window_rect(window) == (300, 200, 450, 300)
    desktop.shows({(730, 480): RED})


def test_maximising_and_minimising_and_coming_back(desktop, probe):
    window = probe.window((100, 100, 300, 200), RED, FRAMED)
    desktop.input("double-click", "200,112")
    desktop.shows({(5, 595): RED, (795, 100): RED})
    probe.user32.ShowWindow(window, w.SW_RESTORE)
    desktop.shows({(5, 595): BLACK, (200, 200): RED})

    probe.user32.ShowWindow(window, w.SW_MINIMIZE)
    desktop.shows({(200, 200): BLACK})
    desktop.input("key", "alt+Tab")
    desktop.shows({(200, 200): RED})


def test_alt_tab_goes_through_the_programs_and_alt_f4_closes(desktop, probe):
    red, green, blue = [probe.window((100, 100, 200, 200), color, FRAMED) for color in (RED, GREEN, BLUE)]
    desktop.input("key", "alt+Tab")
    desktop.shows({(200, 200): GREEN})
    desktop.input("down", "alt")
    desktop.input("key", "Tab Tab")
    desktop.input("up", "alt")
    desktop.shows({(200, 200): RED})
    eventually(probe.user32.GetForegroundWindow, red)

    desktop.input("key", "alt+F4")
    eventually(lambda: [message.window for message in probe.messages(w.WM_CLOSE)], [red])
    eventually(lambda: probe.user32.GetForegroundWindow() in (green, blue))


def test_alt_tab_opens_no_menu_when_it_comes_between_two_active_windows(desktop, probe):
    probe.window((100, 100, 200, 200), RED, FRAMED)
    desktop.input("down", "alt")
    eventually(lambda: len(probe.messages(w.WM_SYSKEYDOWN)) > 0)
    probe.user32.SetActiveWindow(None)
    desktop.input("key", "Tab")
    eventually(lambda: probe.user32.GetActiveWindow() != 0)
    desktop.input("up", "alt")
    desktop.input("type", "x")
    eventually(probe.typed, "x")


def test_a_menu_shows_where_win32_puts_it_and_takes_a_click(desktop, probe):
    window = probe.window((0, 0, 800, 600), RED)
    menu = probe.user32.CreatePopupMenu()
    for number in 7, 8:
        probe.user32.AppendMenuW(menu, 0, number, f"Item number {number}")
    probe.start("user32", "TrackPopupMenu", menu, 0x100, 300, 300, 0, window, None)
    eventually(lambda: desktop.screenshot().getpixel((305, 305)) not in (RED, BLACK))
    desktop.shows({(299, 299): RED})
    desktop.click(340, 330)
    assert probe.finish() == 8
    desktop.shows({(305, 305): RED})


def test_a_tool_tip_shows_without_taking_the_focus(desktop, probe):
    window = probe.window((0, 0, 800, 600), RED)
    probe.comctl32.InitCommonControls()
    tip = probe.user32.CreateWindowExW(w.WS_EX_TOPMOST, "tooltips_class32", None, w.WS_POPUP | 1, 0, 0, 0, 0, window, 0,
                                       0, 0)
    text = probe.call("ucrtbase", "_wcsdup", "A helpful hint", wide=True)
    tool = probe.pack("IIPP4iPP", len(probe.pack("IIPP4iPP", *10 * [0])), 0xa0, window, 1, 0, 0, 0, 0, 0, text)
    assert probe.user32.SendMessageW(tip, 0x432, 0, tool)  # TTM_ADDTOOLW
    probe.user32.SendMessageW(tip, 0x412, 0, 300 | 200 << 16)  # TTM_TRACKPOSITION
    probe.user32.SendMessageW(tip, 0x411, 1, tool)  # TTM_TRACKACTIVATE
    eventually(lambda: desktop.screenshot().getpixel((302, 202)) not in (RED, BLACK))
    assert probe.user32.GetForegroundWindow() == window


def test_a_modal_dialog_stays_above_its_owner_and_has_the_keyboard(desktop, probe):
    window = probe.window((0, 0, 800, 600), RED)
    probe.start("user32", "MessageBoxW", window, "Go on?", "Question", 4)
    eventually(lambda: desktop.screenshot().getpixel((400, 300)) not in (RED, BLACK))
    desktop.click(20, 20)
    assert desktop.screenshot().getpixel((400, 300)) != RED
    desktop.input("key", "Tab Return")
    assert probe.finish() == 7  # IDNO


def test_a_window_region_cuts_the_window(desktop, probe):
    probe.window((0, 0, 400, 400), BLUE)
    window = probe.window((100, 100, 200, 200), RED)
    probe.user32.SetWindowRgn(window, probe.gdi32.CreateEllipticRgn(0, 0, 200, 200), True)
    desktop.shows({(105, 105): BLUE, (200, 105): RED, (200, 200): RED, (295, 295): BLUE})
    probe.user32.SetWindowRgn(window, None, True)
    desktop.shows({(105, 105): RED})


def test_colour_key_and_constant_alpha(desktop, probe):
    below = probe.window((0, 0, 400, 400), BLUE)
    other = desktop.probe()
    window = other.window((100, 100, 200, 200), RED, ex_style=w.WS_EX_LAYERED)
    other.window((0, 0, 50, 50), GREEN, w.WS_CHILD | w.WS_VISIBLE, parent=window)
    desktop.shows({(200, 200): BLUE})

    other.user32.SetLayeredWindowAttributes(window, 0, 51, 2)
    desktop.shows({(200, 200): (51, 0, 204)})
    other.user32.SetLayeredWindowAttributes(window, colorref(RED), 0, 1)
    desktop.shows({(200, 200): BLUE, (120, 120): GREEN})
    desktop.click(200, 200)
    eventually(lambda: [message.window for message in probe.messages(w.WM_LBUTTONDOWN)], [below])

    other.user32.SetWindowPos(window, -1, 0, 0, 0, 0, w.SWP_NOMOVE | w.SWP_NOSIZE)
    other.user32.SetWindowLongW(window, -20, w.WS_EX_TOPMOST)
    other.user32.RedrawWindow(window, None, None, 0x485)
    desktop.shows({(220, 180): RED})


@pytest.mark.core
def test_per_pixel_alpha(desktop, probe):
    probe.window((0, 0, 400, 400), BLUE)
    window = probe.window((0, 0, 1, 1), BLACK, w.WS_POPUP, w.WS_EX_LAYERED)
    source = dib(probe, 3, 1, [0xffff0000, 0x33330000, 0])
    for constant, first in (255, RED), (51, (51, 0, 204)):
        assert probe.user32.UpdateLayeredWindow(window, None, w.Point(100, 100), w.Point(3, 1), source, w.Point(0, 0),
                                                0,
                                                bytes([0, 0, constant, 1]), 2)
        probe.user32.ShowWindow(window, w.SW_SHOW)
        desktop.shows({(100, 100): first, (102, 100): BLUE, **({(101, 100): (51, 0, 204)} if constant == 255 else {})})
    probe.user32.SetWindowPos(window, 0, 200, 200, 0, 0, w.SWP_NOSIZE)
    desktop.shows({(100, 100): BLUE, (200, 200): (51, 0, 204)})


@pytest.mark.skipif(WINE_VERSION >= 10, reason="Wine 10 does this blend itself")
def test_a_layered_window_without_per_pixel_alpha_is_solid_but_for_its_key(desktop, probe):
    probe.window((0, 0, 400, 400), BLUE)
    window = probe.window((100, 100, 2, 1), YELLOW, ex_style=w.WS_EX_LAYERED)
    assert probe.user32.UpdateLayeredWindow(window, None, None, w.Point(2, 1), dib(probe, 2, 1, [0xff0000, 0xff00]),
                                            w.Point(0, 0), colorref(GREEN), None, 1)
    desktop.shows({(100, 100): RED, (101, 100): BLUE})
    probe.user32.SetWindowLongW(window, -20, 0)
    probe.user32.RedrawWindow(window, None, None, 0x485)
    desktop.shows({(100, 100): YELLOW, (101, 100): YELLOW})


def test_a_window_shows_whole_when_the_desktop_grows_under_it(start):
    desktop = start("1024x768", config="monitor.Virtual-1.mode = '640x480'")
    probe = desktop.probe()
    window = probe.window((0, 0, 1024, 768), RED)
    assert probe.change(1, width=1024, height=768) == 0
    eventually(lambda: probe.user32.InvalidateRect(window, None, True)
               and desktop.screenshot().getpixel((1023, 767)), RED)


def test_a_window_goes_with_the_thread_that_left_it_open(desktop, probe):
    probe.window((0, 0, 200, 200), RED)
    desktop.shows({(100, 100): RED})
    probe.start("kernel32", "ExitThread", 0)  # the probe's other thread keeps the process
    desktop.shows({(100, 100): BLACK})
    assert probe.process.poll() is None


def test_a_window_spans_monitors_at_negative_coordinates(start):
    desktop = start("800x600", "640x480", config="[monitor.Virtual-2]\nposition = [-640, -100]")
    desktop.probe().window((-50, -50, 100, 100), RED)
    desktop.shows({(0, 0): RED, (49, 49): RED, (50, 50): BLACK})
    desktop.shows({(590, 50): RED, (639, 149): RED, (589, 50): BLACK}, "DISPLAY2")
    assert desktop.screenshot().size == (1440, 700)


def test_a_window_larger_than_the_limit_shows_its_part_on_the_screen(desktop, probe):
    probe.window((-100, -100, 30000, 30000), RED)
    desktop.shows({(0, 0): RED, (799, 599): RED})


@pytest.mark.core
def test_the_screen_dc_reads_the_composed_picture(start):
    desktop = start("800x600", "640x480", config="[monitor.Virtual-2]\nposition = [-640, 0]")
    desktop.probe().window((-10, 100, 20, 20), RED)
    desktop.shows({(5, 105): RED})
    probe = desktop.probe()
    screen, copy = probe.user32.GetDC(None), dib(probe, 30, 1, 30 * [0xffffff])
    assert probe.gdi32.GetPixel(screen, 5, 105) == colorref(RED)
    assert probe.gdi32.BitBlt(copy, 0, 0, 30, 1, screen, -15, 105, w.SRCCOPY)
    assert [probe.gdi32.GetPixel(copy, x, 0) for x in (4, 5, 24, 25)] == [0, colorref(RED), colorref(RED), 0]


def test_copy_and_paste_between_programs(desktop, probe):
    def edit(process, text):
        box = process.user32.CreateWindowExW(0, "EDIT", text, w.WS_POPUP | w.WS_VISIBLE, 0, 0, 200, 30, 0, 0, 0, 0)
        eventually(process.user32.GetFocus, box)
        return box
    source = edit(probe, "carried over")
    probe.user32.SendMessageW(source, 0xb1, 0, -1)  # EM_SETSEL
    desktop.input("key", "ctrl+c")
    eventually(lambda: probe.user32.IsClipboardFormatAvailable(13))
    other = desktop.probe()
    target = edit(other, "")
    desktop.input("key", "ctrl+v")
    text = (ctypes.c_uint16 * 32)()
    eventually(lambda: other.user32.GetWindowTextW(target, text, 32) and w.text(text), "carried over")


def test_a_program_that_dies_or_hangs_loses_only_its_own(desktop, probe):
    survivor = probe.window((0, 0, 200, 200), RED)
    hung, killed = desktop.probe(), desktop.probe()
    hung.window((300, 0, 100, 100), WHITE)
    killed.window((100, 100, 200, 200), GREEN)
    desktop.shows({(150, 150): GREEN, (350, 50): WHITE})

    hung.process.send_signal(signal.SIGSTOP)
    killed.close()
    desktop.shows({(150, 150): RED, (250, 250): BLACK, (350, 50): WHITE})
    desktop.click(10, 10)
    eventually(probe.user32.GetForegroundWindow, survivor)
    desktop.input("type", "still here")
    eventually(probe.typed, "still here")


def test_the_keyboard_passes_on_when_the_active_program_is_killed(desktop, probe):
    survivor = probe.window((0, 0, 200, 200), RED)
    for _ in range(8):  # the server and wineserver hear of the end in either order
        killed = desktop.probe()
        killed.window((0, 0, 200, 200), GREEN, title="killed")
        killed.close()
        desktop.wait("gone", "killed")
        desktop.idle()
        assert probe.user32.GetForegroundWindow() == survivor
    desktop.input("type", "x")
    desktop.idle()
    assert probe.typed() == "x"


def test_a_key_straight_after_a_click_on_the_bare_desktop_arrives(desktop, probe):
    probe.window((0, 0, 200, 200), RED)
    for letter in "arrives":
        desktop.click(500, 500)
        desktop.input("type", letter)
    desktop.idle()
    assert probe.typed() == "arrives"


def test_a_key_waits_for_a_slow_desktop_to_read_its_click(desktop, probe):
    other = desktop.probe()
    probe.window((0, 0, 200, 200), RED)
    desktop.idle()
    owner = other.user32.GetWindowThreadProcessId(other.user32.GetDesktopWindow(), None)
    thread = other.kernel32.OpenThread(w.THREAD_SUSPEND_RESUME, False, owner)
    assert other.kernel32.SuspendThread(thread) == 0
    resume = threading.Timer(0.3, other.kernel32.ResumeThread, [thread])
    resume.start()
    probe.start("kernel32", "Sleep", 600)  # so that it loses the keyboard before it can read a key that came too soon
    desktop.click(500, 500)
    desktop.input("type", "k")
    resume.join()
    probe.finish()
    desktop.idle()
    assert probe.typed() == "k"


@pytest.mark.parametrize("text", ["k", "☺"])
def test_keys_follow_a_click_on_a_busy_program(desktop, probe, text):
    probe.window((0, 0, 200, 200), RED)
    other = desktop.probe()
    other.window((300, 0, 200, 200), BLUE)
    desktop.idle()
    probe.start("kernel32", "Sleep", 400)
    desktop.click(100, 100)
    desktop.input("type", text)
    probe.finish()
    desktop.idle()
    assert (probe.typed(), other.typed()) == (text, "")


def test_keys_follow_a_second_click_after_the_foreground_has_passed_back(desktop, probe):
    probe.window((0, 0, 200, 200), RED)
    other = desktop.probe()
    other.window((300, 0, 200, 200), BLUE, title="other")
    desktop.idle()
    desktop.click(100, 100)
    desktop.idle()
    desktop.run("window", "activate", "other")
    time.sleep(1)  # for which keys may wait after a click
    desktop.input("type", "o")
    probe.start("kernel32", "Sleep", 400)
    desktop.click(100, 100)
    desktop.input("type", "k")
    probe.finish()
    desktop.idle()
    assert (probe.typed(), other.typed()) == ("k", "o")


def test_keys_stay_with_their_window_after_clicks_on_a_hung_program(desktop, probe):
    probe.window((0, 0, 200, 200), RED)
    other = desktop.probe()
    other.window((300, 0, 200, 200), BLUE)
    desktop.idle()
    probe.start("kernel32", "Sleep", 600_000)
    for letter in "stay":
        desktop.click(100, 100)
        desktop.input("type", letter)
    eventually(other.typed, "stay")


def test_an_idle_desktop_wakes_nobody(desktop, probe):
    def wake_ups():
        return sum(int(count) for thread in Path(f"/proc/{desktop.server.pid}/task").iterdir()
                   for count in re.findall(r"ctxt_switches:\s*(\d+)", (thread / "status").read_text()))

    def wake_ups_within(seconds):
        before = wake_ups()
        time.sleep(seconds)
        return wake_ups() - before
    probe.window((0, 0, 200, 200), RED, FRAMED)
    desktop.click(100, 100)
    desktop.idle()
    assert wake_ups() > 0
    eventually(lambda: wake_ups_within(1), 0)  # the last frame has gone out
    assert wake_ups_within(11) == 0


def test_a_window_holds_no_file_descriptor(desktop, probe):
    def open_files_after(count):
        for i in range(count):
            probe.window((10 * i, 0, 10, 10), BLUE)
        desktop.shows({(10 * count - 1, 5): BLUE})
        return len(list(Path(f"/proc/{probe.process.pid}/fd").iterdir()))
    before = open_files_after(1)
    assert open_files_after(50) < before + 10


def test_a_window_that_took_the_focus_while_hidden_looks_active(desktop, probe):
    window = probe.window((100, 100, 300, 200), RED, w.WS_OVERLAPPEDWINDOW)
    probe.user32.SetFocus(window)
    probe.user32.ShowWindow(window, w.SW_SHOW)
    desktop.shows({(250, 112): tuple(probe.user32.GetSysColor(2).to_bytes(3, "little"))})


@pytest.mark.core
def test_the_window_of_a_terminated_thread_goes(desktop, probe):
    behind = probe.window((0, 0, 200, 200), BLUE)
    thread = probe.own.window_on_a_thread(0xff)
    desktop.shows({(50, 50): RED})
    assert probe.kernel32.TerminateThread(thread, 0)
    desktop.shows({(50, 50): BLUE})
    eventually(probe.user32.GetForegroundWindow, behind)


@pytest.mark.core
def test_what_another_thread_draws_shows_while_the_windows_own_sleeps(desktop, probe):
    dc = probe.user32.GetDC(probe.window((0, 0, 200, 200), BLUE))
    for color in YELLOW, BLUE:
        probe.own.invert_on_a_thread(dc)
        desktop.shows({(50, 50): color, (150, 50): BLUE})


def test_a_window_that_has_shrunk_keeps_its_picture_through_a_move_without_redrawing(start):
    desktop = start("1024x768")
    probe = desktop.probe()
    window = probe.window((0, 0, 800, 600), RED)
    desktop.shows({(700, 500): RED})
    probe.user32.SetWindowPos(window, None, 0, 0, 200, 200, w.SWP_NOZORDER)
    desktop.idle()
    probe.user32.SetWindowPos(window, None, 300, 300, 0, 0, w.SWP_NOZORDER | w.SWP_NOSIZE | 8)
    desktop.idle()
    assert probe.gdi32.GetPixel(probe.user32.GetDC(window), 100, 100) == colorref(RED)
