# SPDX-License-Identifier: LGPL-2.1-or-later
"""What each shim for DPI answers, by the name that the table of shims has for it."""
import ctypes
import struct

import pytest

from harness import win32 as w
from harness.base import eventually
from harness.desktop import GREEN, RED, WHITE, rect_of

UNAWARE, SYSTEM_AWARE, V1, V2 = -1, -2, -3, -4
HTCAPTION, HTMENU, HTMAXBUTTON, HTCLOSE, WM_NCHITTEST = 2, 5, 9, 20, 0x84
FRAMED = w.WS_OVERLAPPEDWINDOW | w.WS_VISIBLE
CHECKS = {}


def check(function):
    CHECKS[function.__name__] = function


class World:
    """The primary is dense too. An unaware program has it at 600x400, and the other at 1200,0 with 400x300."""

    def __init__(self, start, **env):
        self.desktop, self.env = start("1200x800,dpi=192", "1200x900,dpi=288"), env

    def probe(self, context=None):
        return self.desktop.probe(**self.env, **({"PROBE_DPI_CONTEXT": str(context)} if context else {}))

    def place(self, **wanted):
        found, = eventually(lambda: [each for each in self.desktop.windows() if wanted.items() <= each.items()])
        return rect_of(found)


def by_value(probe, x, y):
    return [x & 0xffffffff | y << 32] if probe.pointer == "Q" else [x, y]


def changed(function, *arguments, point):
    function(*arguments, own := w.Point(*point))
    return own.x, own.y


def placement_of(probe, window):
    placement = (ctypes.c_int32 * 11)(44)
    assert probe.user32.GetWindowPlacement(window, placement)
    return placement


@check
def awareness(world):
    probe = world.probe()
    user32 = probe.user32

    def kind_of(context):
        assert user32.IsValidDpiAwarenessContext(context)
        return [each for each in (UNAWARE, SYSTEM_AWARE, V1, V2) if user32.AreDpiAwarenessContextsEqual(context, each)]

    user32.GetDC(None)
    old = probe.window((10, 10, 50, 50), GREEN, title="old")
    assert kind_of(user32.GetThreadDpiAwarenessContext()) == [UNAWARE]
    assert user32.SetProcessDpiAwarenessContext(V2) and not user32.SetProcessDpiAwarenessContext(V1)
    assert user32.GetAwarenessFromDpiAwarenessContext(user32.GetThreadDpiAwarenessContext()) == 2
    opened = probe.kernel32.OpenProcess(0x400, False, probe.kernel32.GetCurrentProcessId())
    assert probe.call("shcore", "GetProcessDpiAwareness", opened, told := ctypes.c_int32()) == 0 and told.value == 2
    windows = {UNAWARE: old, V2: probe.window((200, 10, 50, 50), RED, title="new")}
    for kind in SYSTEM_AWARE, V1:
        before = user32.SetThreadDpiAwarenessContext(kind)
        windows[kind] = probe.window((300, 10, 50, 50), RED, title=str(kind))
        assert (kind_of(before), kind_of(user32.GetThreadDpiAwarenessContext())) == ([V2], [kind])
        user32.SetThreadDpiAwarenessContext(before)
    assert all(kind_of(user32.GetWindowDpiAwarenessContext(window)) == [kind] for kind, window in windows.items())
    assert kind_of(probe.own.context_within(windows[V2])) == [V2]
    assert [world.place(title=title)[2] for title in ("old", "new", str(SYSTEM_AWARE), str(V1))] == [100, 50, 100, 50]


@check
def frames(world):
    probe = world.probe(V2)
    user32 = probe.user32
    window = probe.window((100, 100, 600, 400), RED, FRAMED)
    user32.AppendMenuW(bar := user32.CreateMenu(), 0, 5, "File")
    user32.SetMenu(window, bar)
    assert user32.GetDpiForWindow(window) == 192
    user32.GetClientRect(window, rect := w.Rect())
    user32.AdjustWindowRectExForDpi(rect, FRAMED, True, 0, 192)
    left, top, *size = rect.tuple()
    assert size == [600, 400]
    caption, button = (user32.GetSystemMetricsForDpi(index, 192) for index in (4, 30))
    y = 100 - left + caption - 6
    hits = {400: HTCAPTION, 690 - button // 2: HTCLOSE, 690 - button * 3 // 2: HTMAXBUTTON}
    assert {x: user32.SendMessageW(window, WM_NCHITTEST, 0, y << 16 | x) for x in hits} == hits
    world.desktop.shows({(400, 100 - top - 3): WHITE, (400, 100 - top): RED})
    assert world.desktop.screenshot().getpixel((400, y)) == world.desktop.screenshot().getpixel((400, 110))

    world.desktop.click(150, y + 25)
    eventually(lambda: [m.wparam for m in probe.messages(w.WM_COMMAND)], [5])
    world.desktop.click(690 - button * 3 // 2, y)
    eventually(lambda: user32.IsZoomed(window))

    user32.SetThreadDpiAwarenessContext(V1)
    plain = probe.window((100, 100, 600, 400), GREEN, FRAMED)
    before = changed(user32.ClientToScreen, plain, point=(0, 0))
    assert user32.EnableNonClientDpiScaling(plain)
    user32.SetWindowPos(plain, None, 0, 0, 0, 0, w.SWP_NOMOVE | w.SWP_NOSIZE | 0x20)
    assert changed(user32.ClientToScreen, plain, point=(0, 0))[1] - before[1] > caption // 3


@check
def dialogs(world):
    heights = []
    for probe in world.probe(), world.probe(V2):
        probe.start("user32", "MessageBoxW", None, "text", "box", 0)
        heights.append(world.place(title="box")[3])
        world.desktop.input("key", "Return")
        assert probe.finish() == 1
        probe.start("shell32", "ShellAboutW", None, "Probe", "", None)
        heights.append(world.place(**{"class": "#32770"})[3])
        world.desktop.input("key", "Escape")
        probe.finish()
        # A dialog of the program's own, with a title and one button.
        form = struct.pack("<IIH4h3H2H", FRAMED, 0, 1, 0, 0, 100, 50, 0, 0, ord("o"), ord("w"), 0) + struct.pack(
            "<II4h5H", w.WS_CHILD | w.WS_VISIBLE, 0, 10, 10, 40, 14, 1, 0xffff, 0x80, 0, 0)
        dialog = probe.user32.CreateDialogIndirectParamW(None, form, None, None, 0)
        heights.append(world.place(title="ow")[3])
        probe.user32.DestroyWindow(dialog)
    assert heights[:3] == heights[3:] and heights[0] > 140


@check
def screens(world):
    probe = world.probe()
    user32 = probe.user32
    assert [user32.GetSystemMetrics(index) for index in (0, 1, 78, 79)] == [600, 400, 1600, 400]
    user32.SystemParametersInfoW(0x30, 0, work := w.Rect(), 0)
    assert work.tuple() == (0, 0, 600, 400)
    assert probe.own.list_monitors(rects := (w.Rect * 2)()) == 2
    assert [rect.tuple() for rect in rects] == [(0, 0, 600, 400), (1200, 0, 400, 300)]
    first, gap, second = (user32.MonitorFromPoint(*by_value(probe, x, 10), 0) for x in (599, 600, 1200))
    assert first and second and first != second and not gap
    assert user32.MonitorFromWindow(probe.window((1000, 10, 100, 100), RED, w.WS_POPUP), 2) == second
    assert user32.GetMonitorInfoW(second, info := w.MonitorInfo())
    assert info.monitor.tuple() == info.work.tuple() == (1200, 0, 400, 300)
    screen = user32.GetDC(None)
    assert [probe.gdi32.GetDeviceCaps(screen, index) for index in (8, 10, 118, 117)] == [600, 400, 1200, 800]
    assert probe.window_rect(probe.window((0, 0, -1 << 31, 0), RED, FRAMED))[2:] == (450, 300)
    assert probe.window_rect(probe.window((1300, 0, 100, 100), RED, FRAMED | 0x1000000)) == (1196, -4, 408, 308)


@check
def geometry(world):
    unaware, aware = world.probe(), world.probe(V1)
    small = unaware.window((1210, 20, 100, 50), GREEN, title="small")
    large = aware.window((1260, 300, 300, 150), RED, title="large")
    for probe, window, rect in (aware, small, (1230, 60, 300, 150)), (unaware, large, (1220, 100, 100, 50)):
        user32, (x, y, width, height) = probe.user32, rect
        assert probe.window_rect(window) == rect
        user32.GetClientRect(window, client := w.Rect())
        user32.GetWindowInfo(window, info := (ctypes.c_int32 * 15)(60))
        edges = [x, y, x + width, y + height]
        assert client.tuple() == (0, 0, width, height) and info[1:9] == 2 * edges
        assert placement_of(probe, window)[7:] == edges
        assert changed(user32.ClientToScreen, window, point=(6, 9)) == (x + 6, y + 9)
        assert changed(user32.ScreenToClient, window, point=(x + 6, y + 9)) == (6, 9)
        user32.MapWindowPoints(window, None, point := w.Point(6, 9), 1)
        assert (point.x, point.y) == (x + 6, y + 9)
        for find in user32.WindowFromPoint, user32.WindowFromPhysicalPoint:
            assert find(*by_value(probe, x + width - 1, y + height - 1)) == window
    assert changed(aware.user32.LogicalToPhysicalPointForPerMonitorDPI, small, point=(1220, 30)) == (1260, 90)
    assert changed(aware.user32.PhysicalToLogicalPointForPerMonitorDPI, small, point=(1260, 90)) == (1220, 30)

    aware.user32.SetWindowPos(small, None, 100, 100, 200, 100, w.SWP_NOZORDER)
    assert unaware.window_rect(small) == (50, 50, 100, 50)
    aware.user32.MoveWindow(small, 1500, 300, 300, 300, True)
    assert unaware.window_rect(small) == (1300, 100, 100, 100)
    batch = aware.call("user32", "BeginDeferWindowPos", 1, wide=True)
    aware.user32.DeferWindowPos(batch, small, None, 0, 0, 600, 60, w.SWP_NOMOVE | w.SWP_NOZORDER)
    aware.user32.EndDeferWindowPos(batch)
    assert world.place(title="small") == (1500, 300, 600, 60)


@check
def placement(world):
    """Qt hands a maximised window's placement back."""
    for probe in world.probe(), world.probe(V2):
        window = probe.window((1300, 100, 200, 150), RED, FRAMED)
        probe.user32.ShowWindow(window, w.SW_MAXIMIZE)
        before = probe.window_rect(window)
        assert probe.user32.SetWindowPlacement(window, placement_of(probe, window))
        assert probe.window_rect(window) == before and before[:2] == (1196, -4)


@check
def pointer(world):
    unaware, aware, desktop = world.probe(), world.probe(V2), world.desktop
    small = unaware.window((1210, 20, 100, 50), GREEN)
    large = aware.window((1800, 300, 300, 150), RED)

    def positions(probe, window):
        info = w.buffer(24 if probe.pointer == "Q" else 20)
        struct.pack_into("I", info, 0, len(info))
        probe.user32.GetCursorInfo(info)
        probe.own.posted_points(window, points := (w.Point * 2)())
        return {probe.cursor(), changed(probe.user32.GetPhysicalCursorPos, point=(0, 0)),
                struct.unpack("ii", bytes(info)[-8:]), *((point.x, point.y) for point in points)}

    for x, y in (1260, 90), (1860, 330), (1500, 600):
        desktop.move(x, y)
        desktop.idle()
        assert (positions(aware, large), positions(unaware, small)) == ({(x, y)}, {(800 + x // 3, y // 3)})
    for probe, point, shown in (unaware, (1420, 110), "1860,330"), (aware, (1261, 91), "1261,91"):
        assert probe.user32.SetCursorPos(*point) and probe.cursor() == point
        assert desktop.run("pointer").stdout == shown + "\n"
    unaware.user32.mouse_event(0x8001, 0x8000, 0x4000, 0, 0)
    assert (aware.cursor(), unaware.cursor()) == ((600, 200), (300, 100))

    unaware.user32.GetClipCursor(clip := w.Rect())
    assert clip.tuple() == (0, 0, 1600, 400) and unaware.user32.ClipCursor(clip)
    desktop.move(2300, 800)
    desktop.idle()
    assert aware.cursor() == (2300, 800)


@check
def uniqueness(world):
    probe = world.probe()
    before = probe.gdi32.GdiEntry13()
    assert probe.gdi32.GdiEntry13() == before
    world.desktop.run("set", "DISPLAY2", "--mode", "800x600")
    assert probe.gdi32.GdiEntry13() > before


@check
def combo_box(world):
    probe = world.probe()
    window = probe.window((0, 0, 200, 200), RED, FRAMED)
    probe.user32.SetFocus(probe.user32.CreateWindowExW(0, "ComboBox", "", w.WS_CHILD | w.WS_VISIBLE | 3, 0, 0, 100, 100,
                                                       window, None, None, None))
    world.desktop.input("key", "alt+F4")
    world.desktop.idle()
    assert probe.messages(w.WM_CLOSE)


@pytest.mark.core
@pytest.mark.parametrize("name", CHECKS)
def test_the_answer_is_true(start, name):
    CHECKS[name](World(start))


@pytest.mark.parametrize("name", CHECKS)
def test_the_answer_is_wrong_without_shims(start, name):
    with pytest.raises(AssertionError):
        CHECKS[name](World(start, WINEKMS_SHIMS="0"))
