# SPDX-License-Identifier: LGPL-2.1-or-later
"""A DPI for each monitor, in a prefix of 96."""
import ctypes
import subprocess

import pytest

from harness import win32 as w
from harness.base import WINEKMS, eventually
from harness.desktop import BLACK, BLUE, GREEN, RED, WHITE, YELLOW
from harness.drawing import fill
from harness.probe import colorref
from harness.wine import WINE_VERSION

has_dpis = pytest.mark.skipif(WINE_VERSION < 10, reason="Wine 8 has one DPI")
SYSTEM_AWARE, PER_MONITOR_V2 = -2, -4


@pytest.fixture
def desktop(start):
    """A program that does not follow the DPI has both monitors at 800x600, side by side."""
    return start("800x600", "1600x1200,dpi=192")


def aware(desktop, context=PER_MONITOR_V2):
    return desktop.probe(PROBE_DPI_CONTEXT=str(context))


def aware_window(probe, rect, color):
    """Wine 11 scales what CreateWindow is given for a monitor that lacks the primary's DPI."""
    window = probe.window((0, 0, 1, 1), color, w.WS_POPUP)
    probe.user32.SetWindowPos(window, None, *rect, 0)
    probe.user32.ShowWindow(window, w.SW_SHOW)
    return window


def dpi_at(probe, window):
    x, y = ctypes.c_uint32(), ctypes.c_uint32()
    monitor = probe.user32.MonitorFromWindow(window, 2)
    assert probe.call("shcore", "GetDpiForMonitor", monitor, 0, x, y) == 0 and x.value == y.value
    return x.value


def place(desktop, title="probe"):
    window, = [each for each in desktop.windows() if each["title"] == title]
    return tuple(window[key] for key in ("x", "y", "width", "height"))


def changes(probe):
    return [m.wparam & 0xffff for m in probe.messages(w.WM_DPICHANGED)]


def cursor_size(desktop):
    left, top, right, bottom = desktop.screenshot().convert("L").point(lambda value: 255 * (value > 200)).getbbox()
    return right - left, bottom - top


def test_the_list_has_the_dpi_from_each_source_on_every_wine(start):
    desktop = start("800x600", "800x600,dpi=150%", "800x600", config="monitor.Virtual-3.dpi = 120")
    assert [device["dpi"] for device in desktop.devices()] == [96, 144, 120]
    warning = desktop.run("set", "DISPLAY3", "--dpi", 240).stderr
    assert ("Wine 8 cannot give Virtual-3 a DPI" in warning) == (WINE_VERSION < 10)
    desktop.run("plug", "Virtual-4", "640x480@50,dpi=192")
    assert [device["dpi"] for device in desktop.devices()] == [96, 144, 240, 192]
    assert "0, 240 DPI\n" in desktop.run("list").stdout
    desktop.run("set", "DISPLAY3", "--dpi", "auto")
    assert desktop.devices()[2]["dpi"] == 120
    assert "--dpi: '1.5' is no DPI" in desktop.run("set", "DISPLAY3", "--dpi", "1.5", status=2).stderr


def test_run_warns_on_wine_8_alone(wineserver, tmp_path):
    with open(tmp_path / "said", "w") as said:  # Wine's services would keep a pipe open
        subprocess.run([WINEKMS, "run", "--backend", "virtual", "--monitor", "800x600,dpi=192", "cmd", "/c", "exit"],
                       stderr=said, check=True)
    assert (tmp_path / "said").read_text().count("Wine 8 cannot give Virtual-1 a DPI") == (WINE_VERSION < 10)


@has_dpis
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


@has_dpis
def test_the_monitors_are_spread_only_while_an_unaware_program_runs(desktop):
    probe = aware(desktop)
    window = aware_window(probe, (900, 100, 100, 50), RED)
    eventually(lambda: place(desktop), (900, 100, 200, 100))
    second = probe.user32.MonitorFromWindow(window, 0)

    def left_edge():
        assert probe.user32.GetMonitorInfoW(second, info := w.MonitorInfo())
        return info.monitor.tuple()[0]

    assert (left_edge(), probe.user32.GetDpiForWindow(window)) == (800, 192)
    unaware = desktop.probe()
    assert (left_edge(), unaware.user32.GetSystemMetrics(78)) == (1600, 1600)  # the virtual screen's width
    assert probe.rect(2)[0] == 800  # EnumDisplaySettings has the true position
    eventually(lambda: probe.window_rect(window), (1700, 100, 200, 100))
    assert unaware.user32.GetMonitorInfoW(unaware.user32.MonitorFromWindow(window, 0), info := w.MonitorInfo())
    assert info.work.tuple() == info.monitor.tuple() == (800, 0, 800, 600)
    desktop.click(950, 150)
    eventually(lambda: [m.lparam for m in probe.messages(w.WM_LBUTTONDOWN)], [50 << 16 | 50])
    unaware.close()
    eventually(lambda: (left_edge(), probe.window_rect(window)[0]), (800, 900))
    assert (place(desktop), changes(probe)) == ((900, 100, 200, 100), [192])


@has_dpis
@pytest.mark.parametrize("spread", [False, True])
@pytest.mark.parametrize("position, start_at, end_at", [(800, 100, 1100), (-1600, 300, -200)])
def test_a_dragged_window_is_told_once_and_stays_under_the_pointer(start, position, start_at, end_at, spread):
    desktop = start("800x600", "1600x1200,dpi=192", config=f"monitor.Virtual-2.position = [{position}, 0]")
    if spread:
        desktop.probe()
    probe = aware(desktop)
    probe.window((start_at - 50, 100, 200, 100), RED, w.WS_OVERLAPPEDWINDOW | w.WS_VISIBLE)
    desktop.idle()
    desktop.input("drag", f"{start_at},112", f"{end_at},212")
    eventually(lambda: place(desktop), (end_at - 100, 188, 400, 200))
    desktop.idle()
    assert changes(probe) == [192]


@has_dpis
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


@has_dpis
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


@has_dpis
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


@has_dpis
def test_the_cursor_grows_on_the_dense_monitor_unless_an_aware_program_has_made_it(desktop):
    def sizes():
        for point in (100, 100), (1200, 300):
            desktop.move(*point)
            desktop.idle()
            yield cursor_size(desktop)

    def windows_with_a_square(probe, second):
        square = probe.user32.CreateCursor(None, 0, 0, 32, 32, bytes(128), b"\xff" * 128)
        for x in 0, second:
            probe.set_class_cursor(aware_window(probe, (x, 0, 700, 500), BLACK), square)

    desktop.probe()
    small, large = sizes()
    assert large == (2 * small[0], 2 * small[1])
    windows_with_a_square(desktop.probe(), 800)
    assert list(sizes()) == [(32, 32), (64, 64)]
    windows_with_a_square(aware(desktop), 1600)
    assert list(sizes()) == [(32, 32), (32, 32)]


@has_dpis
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


@has_dpis
def test_window_from_point_is_right_again_after_a_change_of_dpi_alone(start):
    desktop = start("1024x768,dpi=192")
    probe = desktop.probe()
    desktop.run("set", "DISPLAY1", "--mode", "800x600")
    desktop.run("set", "DISPLAY1", "--dpi", 96)
    window = probe.window((600, 400, 100, 100), RED)
    desktop.windows()
    point = [650 | 450 << 32] if probe.pointer == "Q" else [650, 450]
    assert probe.user32.WindowFromPoint(*point) == window


@has_dpis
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
