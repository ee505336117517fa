# SPDX-License-Identifier: LGPL-2.1-or-later
"""A DPI for each monitor, in a prefix of 96."""
import ctypes

import pytest

from harness import win32 as w
from harness.base import eventually
from harness.desktop import BLACK, BLUE, GREEN, RED, WHITE, YELLOW, rect_of
from harness.drawing import fill
from harness.probe import colorref

SYSTEM_AWARE, PER_MONITOR_V2 = -2, -4


@pytest.fixture
def desktop(start):
    """A program that does not follow the DPI has both monitors at 800x600, side by side."""
    return start("800x600", "1600x1200,dpi=192")


def aware(desktop, context=PER_MONITOR_V2):
    return desktop.probe(PROBE_DPI_CONTEXT=str(context))


def dpi_at(probe, window):
    x, y = ctypes.c_uint32(), ctypes.c_uint32()
    monitor = probe.user32.MonitorFromWindow(window, 2)
    assert probe.call("shcore", "GetDpiForMonitor", monitor, 0, x, y) == 0 and x.value == y.value
    return x.value


def place(desktop, title="probe"):
    window, = [each for each in desktop.windows() if each["title"] == title]
    return rect_of(window)


def changes(probe):
    return [m.wparam & 0xffff for m in probe.messages(w.WM_DPICHANGED)]


def cursor_size(desktop):
    left, top, right, bottom = desktop.screenshot().convert("L").point(lambda value: 255 * (value > 200)).getbbox()
    return right - left, bottom - top


def test_the_list_has_the_dpi_from_each_source(start):
    desktop = start("800x600", "800x600,dpi=150%", "800x600", config="monitor.Virtual-3.dpi = 120")
    assert [device["dpi"] for device in desktop.devices()] == [96, 144, 120]
    assert desktop.run("set", "DISPLAY3", "--dpi", 240).stderr == ""
    desktop.run("plug", "Virtual-4", "640x480@50,dpi=192")
    assert [device["dpi"] for device in desktop.devices()] == [96, 144, 240, 192]
    assert "0, 240 DPI\n" in desktop.run("list").stdout
    desktop.run("set", "DISPLAY3", "--dpi", "auto")
    assert desktop.devices()[2]["dpi"] == 120
    assert "--dpi: '1.5' is no DPI" in desktop.run("set", "DISPLAY3", "--dpi", "1.5", status=2).stderr


def test_an_aware_program_has_every_pixel_and_is_told_of_each_change(desktop):
    probe = aware(desktop)
    window = probe.window((100, 100, 200, 100), RED)
    child = probe.window((0, 0, 1, 1), GREEN, w.WS_CHILD | w.WS_VISIBLE, parent=window)
    assert dpi_at(probe, window) == 96

    desktop.run("window", "move", "probe", "901,101")
    eventually(lambda: place(desktop), (901, 101, 400, 200))
    assert dpi_at(probe, window) == probe.user32.GetDpiForWindow(window) == 192
    kinds = w.WM_DPICHANGED_BEFOREPARENT, w.WM_DPICHANGED, w.WM_DPICHANGED_AFTERPARENT
    assert [(m.window, m.message) for m in probe.messages(*kinds)] == list(zip([child, window, child], kinds))
    desktop.shows({(101, 101): GREEN, (102, 101): RED, (101, 102): RED, (500, 300): RED, (501, 300): BLACK}, "DISPLAY2")
    desktop.click(1000, 200)
    eventually(lambda: [m.lparam for m in probe.messages(w.WM_LBUTTONDOWN)], [99 << 16 | 99])

    desktop.run("set", "DISPLAY2", "--dpi", 144)
    eventually(lambda: place(desktop), (901, 101, 300, 150))
    desktop.run("unplug", "Virtual-2")
    eventually(lambda: place(desktop), (101, 101, 200, 100))
    assert changes(probe) == [192, 144, 96]


def test_an_unaware_program_changes_nothing_for_an_aware_one(desktop):
    probe = aware(desktop)
    window = probe.window((700, 100, 400, 100), RED)
    desktop.probe().window((1000, 300, 100, 50), GREEN, title="unaware")
    assert probe.user32.GetMonitorInfoW(probe.user32.MonitorFromWindow(window, 0), info := w.MonitorInfo())
    assert info.monitor.tuple() == probe.rect(2) == (800, 0, 1600, 1200)
    assert probe.window_rect(window) == place(desktop) == (700, 100, 400, 100)
    for x in 750, 850:  # on both sides of the monitors' edge
        desktop.click(x, 150)
    eventually(lambda: [m.lparam for m in probe.messages(w.WM_LBUTTONDOWN)], [50 << 16 | 50, 50 << 16 | 150])
    assert probe.messages(w.WM_DISPLAYCHANGE, w.WM_DPICHANGED) == []


@pytest.mark.parametrize("x, y", [(800, 0), (-1600, -200), (0, -1200), (100, 600)])
@pytest.mark.parametrize("dpi", [120, 192, 288])
def test_an_unaware_window_takes_the_mouse_on_every_side(start, x, y, dpi):
    desktop = start("800x600", f"1600x1200,dpi={dpi}", config=f"monitor.Virtual-2.position = [{x}, {y}]")
    probe, zoom = desktop.probe(), dpi / 96
    probe.window((x + 40, y + 80, 200, 200), RED)
    assert place(desktop) == (x + 40 * zoom, y + 80 * zoom, 200 * zoom, 200 * zoom)
    desktop.click(x + int(140 * zoom), y + int(120 * zoom))
    desktop.input("nudge", f"{int(8 * zoom)},{int(4 * zoom)}")
    desktop.input("click", "left")
    eventually(lambda: [m.lparam for m in probe.messages(w.WM_LBUTTONDOWN)], [40 << 16 | 100, 44 << 16 | 108])
    assert probe.cursor() == (x + 148, y + 124)


def test_each_window_gets_the_mouse_where_it_shows_although_wine_has_them_overlap(desktop):
    unaware, probe = desktop.probe(), aware(desktop)
    unaware.window((1100, 200, 100, 100), GREEN, title="unaware")
    probe.window((1000, 100, 300, 250), RED, ex_style=w.WS_EX_TOPMOST)
    desktop.move(1440, 460)
    desktop.input("nudge", "20,0")
    desktop.input("click", "left")
    desktop.input("scroll", "0,1")
    desktop.idle()
    assert unaware.messages(w.WM_MOUSEMOVE)[-1].lparam == 30 << 16 | 30
    assert [m.lparam for m in unaware.messages(w.WM_LBUTTONDOWN)] == [30 << 16 | 30]
    assert probe.messages(w.WM_LBUTTONDOWN, w.WM_MOUSEWHEEL) == [] and unaware.messages(w.WM_MOUSEWHEEL)
    desktop.click(1130, 230)
    eventually(lambda: [m.lparam for m in probe.messages(w.WM_LBUTTONDOWN)], [130 << 16 | 130])
    probe.user32.SetCursorPos(1460, 460)
    probe.user32.mouse_event(2 | 4, 0, 0, 0, 0)
    eventually(lambda: len(unaware.messages(w.WM_LBUTTONDOWN)), 2)


def test_a_click_on_the_bare_desktop_reaches_no_window_that_wine_has_there(desktop):
    unaware, probe = desktop.probe(), aware(desktop)
    unaware.window((1200, 400, 200, 150), GREEN, title="unaware")
    probe.window((1000, 200, 100, 50), RED)
    for over_a_window, bare in ((1050, 220), (1300, 460)), ((1700, 900), (1220, 410)), ((1700, 900), (1900, 500)):
        desktop.move(*over_a_window)
        desktop.click(*bare)
        desktop.idle()
        assert probe.cursor() == bare and unaware.cursor() == (400 + bare[0] // 2, bare[1] // 2)
    assert unaware.messages(w.WM_LBUTTONDOWN) == probe.messages(w.WM_LBUTTONDOWN) == []


def test_an_enlarged_window_is_resized_across_its_monitors_edge(start):
    desktop = start("1600x1200,dpi=192", "800x600")
    desktop.probe().window((400, 100, 300, 100), RED, w.WS_OVERLAPPEDWINDOW | w.WS_VISIBLE)
    desktop.idle()
    desktop.input("drag", "1398,300", "1698,300")
    eventually(lambda: place(desktop), (800, 200, 900, 200))


def test_a_minimised_windows_placement_is_in_the_callers_pixels(desktop):
    unaware, probe = desktop.probe(), aware(desktop)
    window = unaware.window((900, 100, 200, 100), RED, w.WS_OVERLAPPEDWINDOW | w.WS_VISIBLE)
    unaware.user32.ShowWindow(window, w.SW_MINIMIZE)
    unaware.user32.SetThreadDpiAwarenessContext(PER_MONITOR_V2)
    unaware.user32.GetWindowPlacement(window, placement := (ctypes.c_int32 * 11)(44))
    assert placement[7:] == [1000, 200, 1400, 400] and probe.window_rect(window)[:2] == (-32000, -32000)


def test_an_enlarged_game_gets_the_mouses_own_distances_and_its_clip(desktop):
    probe = desktop.probe()
    probe.want_raw_mouse(probe.window((900, 100, 200, 200), RED))
    desktop.click(1200, 400)
    probe.user32.ShowCursor(False)
    probe.forget()
    desktop.input("nudge", "31,0")
    eventually(lambda: sum(m.wparam for m in probe.messages(w.WM_INPUT)), 31)
    probe.user32.ShowCursor(True)
    assert probe.user32.ClipCursor(w.Rect(900, 100, 1100, 300))
    probe.forget()
    desktop.input("nudge", "2000,-7")
    eventually(lambda: sum(m.wparam for m in probe.messages(w.WM_INPUT)), 2000)
    assert desktop.run("pointer").stdout == "1399,393\n" and probe.cursor() == (1099, 196)


@pytest.mark.parametrize("position, start_at, end_at", [(800, 100, 1100), (-1600, 300, -1000)])
def test_an_unaware_window_is_dragged_to_the_dense_monitor_and_back(start, position, start_at, end_at):
    desktop = start("800x600", "1600x1200,dpi=192", config=f"monitor.Virtual-2.position = [{position}, 0]")
    desktop.probe().window((start_at - 50, 100, 200, 100), RED, w.WS_OVERLAPPEDWINDOW | w.WS_VISIBLE)
    desktop.idle()
    desktop.input("drag", f"{start_at},112", f"{end_at},224")
    eventually(lambda: place(desktop), (end_at - 100, 200, 400, 200))
    desktop.input("drag", f"{end_at},224", f"{start_at},112")
    eventually(lambda: place(desktop), (start_at - 50, 100, 200, 100))


def test_an_aware_window_is_maximised_on_its_monitor_and_comes_back_at_its_size(desktop):
    probe = aware(desktop)
    window = probe.window((1900, 500, 400, 300), RED, w.WS_OVERLAPPEDWINDOW | w.WS_VISIBLE)
    probe.user32.ShowWindow(window, w.SW_MAXIMIZE)
    assert place(desktop) == (796, -4, 1608, 1208)
    probe.user32.ShowWindow(window, w.SW_RESTORE)
    assert (place(desktop), changes(probe)) == ((1900, 500, 400, 300), [])
    probe.user32.ShowWindow(window, w.SW_MAXIMIZE)
    desktop.run("set", "DISPLAY2", "--dpi", 96)
    eventually(lambda: changes(probe), [96])
    probe.user32.ShowWindow(window, w.SW_RESTORE)
    assert place(desktop) == (1900, 500, 200, 150)


def test_a_move_to_another_dpi_is_told_before_it_returns(desktop):
    probe = aware(desktop)
    window = probe.window((100, 100, 200, 100), RED)
    assert probe.own.dpi_after_move(window, 1000, 100) == 192


@pytest.mark.parametrize("context, corner", [(None, (1590, 590)), (PER_MONITOR_V2, (2380, 1180))])
def test_a_menu_is_enlarged_and_stays_on_its_monitor_with_its_submenu(desktop, context, corner):
    probe = aware(desktop, context) if context else desktop.probe()
    window = probe.window((900, 100, 100, 100), RED)
    menu, submenu = probe.user32.CreatePopupMenu(), probe.user32.CreatePopupMenu()
    probe.user32.AppendMenuW(submenu, 0, 7, "Seven")
    probe.user32.AppendMenuW(menu, 0x10, submenu, "More")

    def menus():
        return [rect_of(each) for each in desktop.windows() if each["class"] == "#32768"]

    probe.start("user32", "TrackPopupMenu", menu, 0x100, *corner, 0, window, None)
    (x, y, width, height), = eventually(menus)
    assert (x + width, y + height) == (2400, 1200) and 40 <= height <= 60
    desktop.click(x + width // 2, y + height // 2)
    eventually(lambda: len(menus()), 2)
    x, y, width, height = menus()[0]
    assert x + width <= 2400 and y + height <= 1200 and 40 <= height <= 60
    desktop.click(x + width // 4, y + height // 2)
    assert probe.finish() == 7


@pytest.mark.parametrize("position, start_at, end_at", [(800, 100, 1100), (-1600, 300, -200)])
def test_a_dragged_window_is_told_once_and_stays_under_the_pointer(start, position, start_at, end_at):
    desktop = start("800x600", "1600x1200,dpi=192", config=f"monitor.Virtual-2.position = [{position}, 0]")
    probe = aware(desktop)
    probe.window((start_at - 50, 100, 200, 100), RED, w.WS_OVERLAPPEDWINDOW | w.WS_VISIBLE)
    desktop.idle()
    desktop.input("drag", f"{start_at},112", f"{end_at},212")
    eventually(lambda: place(desktop), (end_at - 100, 188, 400, 200))
    desktop.idle()
    assert changes(probe) == [192]


@pytest.mark.parametrize("context", [None, SYSTEM_AWARE])
def test_an_unaware_program_is_enlarged_on_the_dense_monitor_alone(desktop, context):
    probe = aware(desktop, context) if context else desktop.probe()
    probe.window((500, 100, 100, 100), GREEN, title="first")
    window = probe.window((900, 100, 200, 200), RED)
    probe.user32.SetWindowRgn(window, probe.gdi32.CreateRectRgn(50, 0, 200, 150), True)
    desktop.shows({(499, 100): BLACK, (500, 100): GREEN, (599, 199): GREEN, (600, 199): BLACK})
    desktop.shows({(299, 240): BLACK, (300, 240): RED, (597, 497): RED, (597, 500): BLACK}, "DISPLAY2")
    assert place(desktop) == (1000, 200, 400, 400)

    desktop.click(1200, 300)
    eventually(lambda: [m.lparam for m in probe.messages(w.WM_LBUTTONDOWN)], [50 << 16 | 100])
    assert probe.cursor() == (1000, 150)
    probe.user32.SetCursorPos(1500, 500)
    eventually(lambda: desktop.run("pointer").stdout, "2200,1000\n")
    desktop.move(799, 10)
    desktop.input("nudge", "4,0")
    assert desktop.run("pointer").stdout == "803,10\n"

    screen = probe.user32.GetDC(None)
    points = {(500, 100): GREEN, (949, 120): BLACK, (950, 120): RED, (1098, 248): RED, (1099, 250): BLACK}
    assert {point: probe.gdi32.GetPixel(screen, *point) for point in points} == {
        point: colorref(color) for point, color in points.items()}
    fill(probe, None, (790, 300, 20, 10), BLUE)
    desktop.shows({(789, 300): BLACK, (790, 300): BLUE, (799, 309): BLUE, (799, 310): BLACK})
    desktop.shows({(0, 599): BLACK, (0, 600): BLUE, (19, 619): BLUE, (20, 619): BLACK}, "DISPLAY2")
    assert changes(probe) == []


def test_an_unaware_window_keeps_its_corner_when_the_dpi_changes(desktop):
    probe = desktop.probe()
    probe.window((900, 100, 200, 100), RED)
    full = probe.window((900, 300, 100, 100), BLUE, w.WS_OVERLAPPEDWINDOW | w.WS_VISIBLE, title="full")
    probe.user32.ShowWindow(full, w.SW_MAXIMIZE)
    desktop.run("window", "activate", "probe")
    for dpi, frame in (384, 16), (96, 4), (192, 8):
        desktop.run("set", "DISPLAY2", "--dpi", dpi)
        width, height = 200 * dpi // 96, 100 * dpi // 96
        eventually(lambda: place(desktop), (1000, 200, width, height))
        eventually(lambda: place(desktop, "full"), (800 - frame, -frame, 1600 + 2 * frame, 1200 + 2 * frame))
        desktop.shows({(190, 210): BLUE, (210, 210): RED, (190 + width, 190 + height): RED, (1590, 1190): BLUE},
                      "DISPLAY2")


@pytest.mark.parametrize("api, arguments", [("gl", [True]), ("vulkan", [0, 0])])
def test_3d_content_follows_its_window_to_another_dpi(desktop, api, arguments):
    probe = desktop.probe()
    parent = probe.window((100, 100, 300, 200), BLUE, w.WS_POPUP | w.WS_VISIBLE | w.WS_CLIPCHILDREN)
    child = probe.window((100, 50, 200, 100), YELLOW, w.WS_CHILD | w.WS_VISIBLE, parent=parent)
    assert getattr(probe.graphics, f"{api}_start")(child, *arguments) == 0
    for x, zoom, device, color in (100, 1, "DISPLAY1", RED), (900, 2, "DISPLAY2", GREEN), (100, 1, "DISPLAY1", RED):
        probe.user32.SetWindowPos(parent, None, x, 100, 0, 0, w.SWP_NOSIZE)
        assert getattr(probe.graphics, f"{api}_draw")(colorref(color), True) == 0
        pixels = {(198, 150): BLUE, (200, 150): WHITE, (251, 201): color, (399, 249): color, (399, 252): BLUE}
        desktop.shows({(x * zoom, y * zoom): color for (x, y), color in pixels.items()}, device)


def test_the_cursor_grows_on_the_dense_monitor_unless_an_aware_program_has_made_it(desktop):
    def sizes():
        for point in (100, 100), (1200, 300):
            desktop.move(*point)
            desktop.idle()
            yield cursor_size(desktop)

    def windows_with_a_square(probe, second):
        square = probe.user32.CreateCursor(None, 0, 0, 32, 32, bytes(128), b"\xff" * 128)
        for x in 0, second:
            probe.set_class_cursor(probe.window((x, 0, 700, 500), BLACK), square)

    desktop.probe()
    small, large = sizes()
    assert large == (2 * small[0], 2 * small[1])
    windows_with_a_square(desktop.probe(), 800)
    assert list(sizes()) == [(32, 32), (64, 64)]
    windows_with_a_square(aware(desktop), 800)
    assert list(sizes()) == [(32, 32), (32, 32)]


def test_a_game_gets_every_pixel_of_its_mode_and_the_layout_survives(desktop):
    other = desktop.probe()
    other.window((900, 100, 200, 100), GREEN, title="other")
    desktop.run("set", "DISPLAY1", "--dpi", 144)
    game = desktop.probe()
    assert game.change(1, w.CDS_FULLSCREEN, width=640, height=480) == 0
    assert game.user32.GetSystemMetrics(w.SM_CXSCREEN) == 640
    game.window((0, 0, 640, 480), RED)
    eventually(lambda: place(desktop), (0, 0, 640, 480))
    assert desktop.layout() == {"Virtual-1": (0, 0, 640, 480), "Virtual-2": (640, 0, 1600, 1200)}
    game.close()
    eventually(lambda: other.user32.GetSystemMetrics(w.SM_CXSCREEN), 533)
    assert desktop.layout() == {"Virtual-1": (0, 0, 800, 600), "Virtual-2": (800, 0, 1600, 1200)}
    eventually(lambda: place(desktop, "other")[2:], (400, 200))


def test_window_from_point_is_right_again_after_a_change_of_dpi_alone(start):
    desktop = start("1024x768,dpi=192")
    probe = desktop.probe()
    desktop.run("set", "DISPLAY1", "--mode", "800x600")
    desktop.run("set", "DISPLAY1", "--dpi", 96)
    window = probe.window((600, 400, 100, 100), RED)
    desktop.windows()
    point = [650 | 450 << 32] if probe.pointer == "Q" else [650, 450]
    assert probe.user32.WindowFromPoint(*point) == window


@pytest.mark.parametrize("monitors", [("800x600", "1600x1200,dpi=192"), ("1600x1200,dpi=192", "800x600"),
                                      ("800x600,dpi=192", "1600x1200")], ids=" ".join)
def test_keys_wait_for_a_busy_program_that_was_clicked_on_either_monitor(start, monitors):
    desktop = start(*monitors)
    busy, other = desktop.probe(), desktop.probe()
    busy.window((0, 0, 100, 100), RED, title="busy")
    other.window((0, 0, 100, 100), BLUE, title="other")
    for x, y, width, height in desktop.layout().values():
        desktop.run("window", "move", "busy", f"{x + width - 250},{y + height - 250}")
        desktop.run("window", "activate", "other")
        busy.start("kernel32", "Sleep", 500)
        desktop.click(x + width - 200, y + height - 200)
        desktop.input("type", "x")
        busy.finish()
    desktop.windows()
    assert (busy.typed(), other.typed()) == ("xx", "")
