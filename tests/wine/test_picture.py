# SPDX-License-Identifier: LGPL-2.1-or-later
"""A window has one picture, in which the latest drawing wins, whoever draws and with what."""
import struct

import pytest
from PIL import ImageChops

from harness import win32 as w
from harness.desktop import BLACK, BLUE, GREEN, RED, WHITE, YELLOW
from harness.drawing import begin, dib, fill
from harness.probe import colorref
from harness.wine import WINE_VERSION

CYAN = 0, 255, 255
PARENT = w.WS_POPUP | w.WS_VISIBLE | w.WS_CLIPCHILDREN
CHILD = w.WS_CHILD | w.WS_VISIBLE


@pytest.fixture
def desktop(start):
    return start("800x600")


@pytest.fixture
def probe(desktop):
    return desktop.probe()


def pixel(probe, window, x, y):
    dc = probe.user32.GetDC(window)
    color = probe.gdi32.GetPixel(dc, x, y)
    probe.user32.ReleaseDC(window, dc)
    return tuple(color.to_bytes(3, "little"))


@pytest.mark.parametrize("api", [pytest.param("gl", marks=pytest.mark.core), "d3d9", "vulkan"])
def test_gdi_and_3d_take_turns(desktop, probe, api):
    window = probe.window((100, 100, 300, 200), BLUE)
    draw = begin(probe, api, window)
    for painter in probe, desktop.probe():
        assert draw(RED) == 0
        desktop.shows({(200, 200): RED, (300, 200): RED})
        fill(painter, window, (90, 90, 20, 20), GREEN)
        fill(painter, window, (190, 90, 20, 20), WHITE, w.PATINVERT)
        desktop.shows({(200, 200): GREEN, (300, 200): CYAN, (250, 200): RED})
        assert [pixel(painter, window, x, 100) for x in (100, 150)] == [GREEN, RED]


def test_gdi_straight_after_a_swap_comes_after_it(desktop, probe):
    window = probe.window((0, 0, 200, 200), BLUE)
    draw = begin(probe, "gl", window)
    for color in 10 * [RED, GREEN]:
        assert draw(color) == 0
        assert pixel(probe, window, 100, 100) == color


def test_a_menu_shows_over_full_screen_directdraw(desktop, probe):
    window = probe.window((0, 0, 640, 480), BLUE)
    assert begin(probe, "ddraw", window)(RED) == 0
    desktop.shows({(400, 300): RED})
    fill(probe, window, (300, 220, 40, 40), GREEN)
    probe.window((400, 220, 40, 40), YELLOW, CHILD, parent=window)
    desktop.shows({(400, 300): GREEN, (525, 300): YELLOW, (200, 300): RED})


@pytest.mark.parametrize("api", ["d3d9", "ddraw"])
def test_a_partial_present_changes_only_its_rectangle(desktop, probe, api):
    window = probe.window((100, 100, 300, 200), BLUE)
    desktop.idle()
    assert getattr(probe.graphics, f"{api}_partial_start")(window) == 0

    def present(color, *edges):
        assert getattr(probe.graphics, f"{api}_partial_draw")(colorref(color), w.Rect(*edges)) == 0
    present(GREEN, 10, 10, 50, 50)
    desktop.shows({(120, 120): GREEN, (200, 200): BLUE})
    present(RED, 0, 0, 300, 200)
    desktop.shows({(120, 120): RED})
    fill(probe, window, (200, 100, 60, 20), YELLOW)
    present(GREEN, 230, 90, 280, 150)
    desktop.shows({(310, 210): YELLOW, (340, 210): GREEN, (120, 120): RED})


def test_the_last_frame_outlasts_its_context_until_the_window_paints(desktop, probe):
    window = probe.window((0, 0, 200, 200), BLUE)
    desktop.idle()
    assert begin(probe, "gl", window)(RED) == 0
    assert probe.graphics.gl_stop() == 0
    desktop.idle()
    desktop.shows({(100, 100): RED})
    probe.user32.InvalidateRect(window, w.Rect(0, 0, 120, 200), False)
    desktop.shows({(100, 100): BLUE, (150, 100): RED})


def test_of_two_interfaces_on_one_window_the_later_frame_shows(desktop, probe):
    window = probe.window((0, 0, 200, 200), BLUE)
    opengl, vulkan = begin(probe, "gl", window), begin(probe, "vulkan", window)
    for draw, color in (vulkan, RED), (opengl, GREEN), (vulkan, YELLOW):
        assert draw(color) == 0
        desktop.shows({(100, 100): color})


# Wine 11 lets no process give another's window a pixel format.
@pytest.mark.parametrize("api", ["d3d9", "vulkan"] if WINE_VERSION >= 11 else ["gl"])
def test_gdi_shows_over_another_process_s_3d(desktop, probe, api):
    window = probe.window((0, 0, 200, 200), BLUE)
    fill(probe, window, (0, 0, 1, 1), GREEN)
    assert begin(desktop.probe(), api, window)(RED) == 0
    desktop.shows({(100, 100): RED})
    fill(probe, window, (90, 90, 20, 20), GREEN)
    desktop.shows({(100, 100): GREEN, (150, 100): RED})


@pytest.mark.core
def test_a_child_window_of_another_process_lives_in_its_parent(desktop, probe):
    parent = probe.window((100, 100, 300, 200), BLUE, PARENT)
    guest = desktop.probe()
    child = guest.window((100, 50, 100, 100), GREEN, CHILD, parent=parent)
    desktop.shows({(250, 200): GREEN, (199, 200): BLUE})

    # The parent's next frame holds all of the window, with nothing drawn in the middle.
    fill(probe, parent, (0, 0, 300, 200), RED)
    desktop.shows({(250, 200): GREEN, (199, 200): RED})
    probe.user32.MoveWindow(parent, 0, 0, 600, 500, True)
    desktop.shows({(150, 100): GREEN, (590, 490): BLUE})
    guest.user32.MoveWindow(child, 400, 300, 100, 100, True)
    desktop.shows({(450, 350): GREEN, (150, 100): BLUE})
    guest.user32.DestroyWindow(child)
    desktop.shows({(450, 350): BLUE})


@pytest.mark.core
def test_an_outline_on_the_screen_crosses_every_kind_of_window_and_comes_off(desktop, probe):
    plain = probe.window((0, 0, 200, 200), BLUE)
    assert begin(probe, "gl", probe.window((200, 0, 200, 200), BLUE))(RED) == 0
    faint = probe.window((400, 0, 200, 200), WHITE, ex_style=w.WS_EX_LAYERED)
    probe.user32.SetLayeredWindowAttributes(faint, 0, 51, 2)
    desktop.idle()
    before = {(100, 100): BLUE, (300, 100): RED, (500, 100): (51, 51, 51), (700, 100): BLACK}
    inverse = {point: tuple(255 - level for level in color) for point, color in before.items()}
    painter = desktop.probe()
    for expected in inverse, before, inverse:
        fill(painter, None, (0, 98, 800, 4), WHITE, w.PATINVERT)
        desktop.shows(expected)

    fill(probe, plain, (0, 0, 5, 5), GREEN)
    fill(probe, plain, (195, 195, 5, 5), GREEN)
    desktop.shows({(197, 197): GREEN, (100, 100): YELLOW})
    painter.user32.InvalidateRect(None, None, True)
    del before[300, 100]  # which this program paints with GDI
    desktop.shows(before)


def test_what_is_drawn_on_the_bare_desktop_goes_when_a_window_covers_it(desktop, probe):
    fill(probe, None, (100, 100, 200, 20), RED)
    desktop.shows({(150, 110): RED})
    window = probe.window((0, 0, 200, 200), BLUE)
    desktop.shows({(150, 110): BLUE, (250, 110): RED})
    probe.user32.DestroyWindow(window)
    desktop.shows({(150, 110): BLACK, (250, 110): RED})


def draw_everything(probe, dc):
    gdi = probe.gdi32
    gdi.SelectObject(dc, gdi.CreatePen(0, 3, colorref(YELLOW)))
    gdi.SelectObject(dc, gdi.CreateHatchBrush(5, colorref(GREEN)))
    gdi.SetBkMode(dc, 1)
    gdi.SetTextColor(dc, colorref(WHITE))
    gdi.SelectObject(dc, gdi.CreateFontW(24, 0, 0, 0, 400, 0, 0, 0, 0, 0, 0, 4, 0, "Tahoma"))
    triangle = struct.pack("6i", 10, 130, 60, 130, 30, 180)
    source = dib(probe, 2, 2, [0xffff0000, 0x80008000, 0, 0xffffffff])
    corners = struct.pack("2i4H2i4H", 130, 130, 0xff00, 0, 0, 0, 180, 180, 0, 0xff00, 0, 0)
    assert all([
        gdi.Ellipse(dc, 5, 5, 60, 50), gdi.RoundRect(dc, 65, 5, 120, 50, 15, 15), gdi.Rectangle(dc, 125, 5, 170, 50),
        gdi.Pie(dc, 175, 5, 235, 55, 175, 5, 235, 5), gdi.Arc(dc, 5, 55, 60, 90, 60, 55, 5, 55),
        gdi.MoveToEx(dc, 70, 60, None), gdi.LineTo(dc, 110, 85), gdi.Polygon(dc, triangle, 3),
        gdi.TextOutW(dc, 5, 95, "Latest wins", 11), gdi.SetPixel(dc, 150, 70, colorref(RED)) >= 0,
        gdi.StretchBlt(dc, 70, 130, 40, 40, source, 0, 0, 2, 2, 0x660046),
        gdi.StretchBlt(dc, 70, 175, 40, 20, source, 0, 0, 2, 2, 0x960169),
        gdi.GdiAlphaBlend(dc, 190, 130, 40, 40, source, 0, 0, 2, 2, 0x01ff0000),
        gdi.GdiGradientFill(dc, corners, 2, struct.pack("2I", 0, 1), 1, 0),
        gdi.InvertRgn(dc, gdi.CreateEllipticRgn(20, 20, 90, 70)),
        gdi.BeginPath(dc), gdi.Polygon(dc, struct.pack("6i", 170, 60, 230, 70, 200, 110), 3), gdi.EndPath(dc),
        gdi.StrokeAndFillPath(dc),
        gdi.SelectObject(dc, gdi.GetStockObject(2)), gdi.FloodFill(dc, 145, 25, colorref(YELLOW))])


def test_every_gdi_call_gives_the_same_pixels_by_every_route(start):
    desktop = start("800x600", "640x480", config="[monitor.Virtual-2]\nposition = [-640, 0]")
    probe, other = desktop.probe(), desktop.probe()
    own, foreign, with_3d, _ = [probe.window((x, 0, 240, 200), BLUE) for x in (0, 256, 512, -512)]
    desktop.idle()
    assert begin(probe, "gl", with_3d)(BLUE) == 0
    fill(probe, with_3d, (0, 0, 50, 50), BLUE)
    screen = other.user32.GetDC(None)
    other.gdi32.SetViewportOrgEx(screen, -512, 0, None)
    for painter, dc in ((probe, probe.user32.GetDC(own)), (other, other.user32.GetDC(foreign)),
                        (probe, probe.user32.GetDC(with_3d)), (other, screen)):
        draw_everything(painter, dc)
    desktop.idle()
    picture = desktop.screenshot(options=["--no-cursor"])
    expected, *others = [picture.crop((640 + x, 0, 880 + x, 200)) for x in (0, 256, 512, -512)]
    assert len(expected.getcolors(1 << 16)) > 50
    assert [ImageChops.difference(expected, each).getbbox() for each in others] == [None, None, None]


@pytest.mark.parametrize("api", [None, "gl"])
def test_a_window_stays_while_its_redrawing_is_off(desktop, probe, api):
    window = probe.window((0, 0, 200, 200), RED)
    desktop.idle()
    assert not api or begin(probe, api, window)(GREEN) == 0
    color = GREEN if api else RED
    probe.user32.SendMessageW(window, w.WM_SETREDRAW, False, 0)
    probe.user32.SetWindowPos(window, None, 300, 0, 0, 0, w.SWP_NOSIZE | w.SWP_NOZORDER)
    desktop.shows({(400, 100): color, (100, 100): BLACK})
    probe.user32.SendMessageW(window, w.WM_SETREDRAW, True, 0)
    fill(probe, window, (0, 0, 10, 10), YELLOW)
    desktop.shows({(305, 5): YELLOW, (400, 100): color})
    probe.user32.ShowWindow(window, w.SW_HIDE)
    desktop.shows({(400, 100): BLACK})
