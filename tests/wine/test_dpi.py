# SPDX-License-Identifier: LGPL-2.1-or-later
"""A prefix at 192 DPI, and a program that knows nothing of DPI. Wine 10 doubles its windows, and Wine 8 does not."""
import subprocess

import pytest

from harness import win32 as w
from harness.base import eventually, winekms
from harness.desktop import BLACK, BLUE, GREEN, RED, WHITE, YELLOW
from harness.probe import colorref
from harness.wine import WINE_VERSION

ZOOM = 2 if WINE_VERSION >= 10 else 1


@pytest.fixture(scope="module")
def wineserver(prefix):
    """Not kept running: Wine's services hold on to the DPI that they started with."""
    def registry(verb, *arguments):
        winekms("run", "--backend", "virtual", "reg", verb, r"HKCU\Control Panel\Desktop", "/f", "/v", "LogPixels",
                *arguments)
        subprocess.run(["wineserver", "-w"], check=True, timeout=60)

    registry("add", "/t", "REG_DWORD", "/d", 192)
    yield
    subprocess.run(["wineserver", "-w"], check=True, timeout=60)
    registry("delete")


def zoomed(pixels):
    return {(x * ZOOM, y * ZOOM): color for (x, y), color in pixels.items()}


def test_shapes_clicks_and_the_cursor_are_where_the_window_is(start):
    desktop = start("1024x768", "800x600")
    probe = desktop.probe()
    assert probe.user32.GetSystemMetrics(0) == 1024 // ZOOM
    window = probe.window((100, 100, 200, 200), RED)
    probe.user32.SetWindowRgn(window, probe.gdi32.CreateRectRgn(50, 0, 200, 150), True)
    desktop.shows(zoomed({(149, 120): BLACK, (150, 120): RED, (299, 249): RED, (299, 250): BLACK}))

    desktop.click(200 * ZOOM, 150 * ZOOM)
    eventually(lambda: [message.lparam for message in probe.messages(w.WM_LBUTTONDOWN)], [50 << 16 | 100])
    probe.user32.SetCursorPos(240, 200)
    desktop.shows(zoomed({(243, 210): WHITE}))

    stray = probe.window((1024 // ZOOM + 20, 200, 60, 40), GREEN)
    desktop.shows(zoomed({(20, 200): GREEN}), "DISPLAY2")
    desktop.run("unplug", "Virtual-2")
    eventually(lambda: probe.window_rect(stray), (20, 200, 60, 40))


@pytest.mark.parametrize("api, arguments", [("gl", [True]), ("vulkan", [0, 0])])
def test_3d_content_fills_its_window(start, api, arguments):
    desktop = start("1024x768")
    probe = desktop.probe()
    parent = probe.window((100, 100, 300, 200), BLUE, w.WS_POPUP | w.WS_VISIBLE | w.WS_CLIPCHILDREN)
    child = probe.window((100, 50, 300, 100), YELLOW, w.WS_CHILD | w.WS_VISIBLE, parent=parent)
    assert getattr(probe.graphics, f"{api}_start")(child, *arguments) == 0
    for color in RED, GREEN:
        assert getattr(probe.graphics, f"{api}_draw")(colorref(color), True) == 0
        desktop.shows(zoomed({(199, 150): BLUE, (200, 150): WHITE, (249, 199): WHITE, (250, 200): color,
                              (399, 249): color, (399, 251): BLUE, (400, 200): BLACK}))


def test_the_last_frame_of_a_control_with_its_parent_s_dc_stays_within_it(start):
    desktop = start("1024x768")
    probe = desktop.probe()
    parent = probe.window((0, 0, 400, 300), BLUE, w.WS_POPUP | w.WS_VISIBLE | w.WS_CLIPCHILDREN)
    control = probe.user32.CreateWindowExW(0, "static", "", w.WS_CHILD | w.WS_VISIBLE, 200, 150, 100, 100, parent,
                                           None, None, None)
    desktop.idle()
    assert probe.graphics.gl_start(control, True) == probe.graphics.gl_draw(colorref(RED), True) == 0
    assert probe.graphics.gl_stop() == 0
    desktop.idle()
    desktop.shows(zoomed({(280, 230): RED, (100, 100): BLUE, (350, 280): BLUE}))


def test_the_list_has_the_prefixs_dpi_where_none_is_configured(start):
    desktop = start("1024x768", "800x600,dpi=120")
    assert [device["dpi"] for device in desktop.devices()] == [192, 120]  # before Wine has started


def test_a_monitor_of_less_than_the_prefixs_dpi_shrinks_nothing_and_says_so(start):
    desktop = start("1024x768", "800x600")
    assert "give the prefix 96 with winecfg" in desktop.run("set", "DISPLAY2", "--dpi", 96).stderr
    fixed, aware = (desktop.probe(PROBE_DPI_CONTEXT=context) for context in ("-2", "-4"))
    fixed.window((1124, 100, 400, 200), RED)
    desktop.shows({(99, 150): BLACK, (100, 150): RED, (499, 299): RED, (500, 150): BLACK}, "DISPLAY2")
    assert fixed.gdi32.GetPixel(fixed.user32.GetDC(None), 1523, 299) == colorref(RED)
    assert aware.user32.GetDpiForWindow(aware.window((1124, 400, 100, 100), BLUE)) == 96


@pytest.mark.parametrize("context, zoom", [({}, ZOOM), ({"PROBE_DPI_CONTEXT": "-2"}, 1)])
def test_a_denser_monitor_enlarges_from_the_prefixs_dpi(start, context, zoom):
    desktop = start("1024x768", "1600x1200,dpi=384")
    probe = desktop.probe(**context)
    probe.window((1124 // zoom, 100 // zoom, 200 // zoom, 100 // zoom), RED)
    desktop.shows({(199, 210): BLACK, (200, 210): RED, (596, 396): RED, (600, 210): BLACK}, "DISPLAY2")
    desktop.click(1024 + 280, 240)
    eventually(lambda: [m.lparam for m in probe.messages(w.WM_LBUTTONDOWN)], [20 // zoom << 16 | 40 // zoom])
    assert probe.cursor() == (1164 // zoom, 120 // zoom)
