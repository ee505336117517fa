# SPDX-License-Identifier: LGPL-2.1-or-later
"""Windows stay on their monitors, and in view, whoever changes the layout."""
import pytest

from harness import win32 as w
from harness.base import eventually
from harness.desktop import BLUE, GREEN, RED

FRAMED = w.WS_OVERLAPPEDWINDOW | w.WS_VISIBLE


@pytest.fixture
def desktop(start):
    return start("1024x768", "800x600")


@pytest.mark.core
def test_a_backglass_stays_on_its_monitor_while_a_game_has_the_other(desktop):
    backglass, game = desktop.probe(), desktop.probe()
    window = backglass.window((1024, 0, 800, 600), GREEN)
    assert game.change(1, w.CDS_FULLSCREEN, width=640, height=480) == 0
    game.window((0, 0, 640, 480), RED)
    eventually(lambda: backglass.window_rect(window), (640, 0, 800, 600))
    desktop.shows({(0, 0): GREEN, (799, 599): GREEN}, "DISPLAY2")
    game.close()
    eventually(lambda: backglass.window_rect(window), (1024, 0, 800, 600))
    desktop.shows({(0, 0): GREEN, (799, 599): GREEN}, "DISPLAY2")


def test_windows_make_way_for_a_small_mode_and_return(desktop):
    menu, game = desktop.probe(), desktop.probe()
    rects = [(0, 0, 1024, 768), (800, 600, 200, 100), (100, 50, 900, 600), (1100, 50, 100, 100)]
    styles = [w.WS_POPUP | w.WS_VISIBLE, FRAMED, FRAMED, w.WS_POPUP]
    windows = [menu.window(rect, RED, style) for rect, style in zip(rects, styles)]
    own = game.window((0, 0, 1024, 768), BLUE)
    assert game.change(1, w.CDS_FULLSCREEN, width=640, height=480) == 0
    eventually(lambda: [menu.window_rect(window) for window in windows],
               [(0, 0, 640, 480), (440, 380, 200, 100), (0, 0, 640, 480), (716, 50, 100, 100)])
    desktop.idle()
    assert game.window_rect(own) == (0, 0, 1024, 768)
    assert game.apply_registry() == 0
    eventually(lambda: [menu.window_rect(window) for window in windows], rects)


@pytest.mark.parametrize("commands", [[w.SW_MINIMIZE], [w.SW_MAXIMIZE], [w.SW_MAXIMIZE, w.SW_MINIMIZE], [w.SW_HIDE]],
                         ids=["minimised", "maximised", "both", "hidden"])
@pytest.mark.parametrize("change, place", [(["unplug", "Virtual-2"], (500, 300)),
                                           (["set", "DISPLAY2", "--position", "-800,0"], (-300, 300))],
                         ids=["unplugged", "moved"])
def test_a_window_is_restored_to_where_its_monitor_has_gone(desktop, commands, change, place):
    probe = desktop.probe()
    window = probe.window((1524, 300, 200, 200), RED, FRAMED)
    for command in commands:
        probe.user32.ShowWindow(window, command)
    desktop.run(*change)
    if commands == [w.SW_MAXIMIZE, w.SW_MINIMIZE]:
        probe.user32.ShowWindow(window, w.SW_RESTORE)
        assert probe.window_rect(window)[0] == (-4 if change[0] == "unplug" else -804)
    probe.user32.ShowWindow(window, w.SW_RESTORE)
    assert probe.window_rect(window) == (*place, 200, 200)
    assert desktop.run("pixel", "--window", "probe", "100,100").stdout == "#ff0000\n"


def test_a_maximised_window_grows_with_a_program_s_mode(start):
    desktop = start("1024x768")
    probe, game = desktop.probe(), desktop.probe()
    window = probe.window((100, 100, 200, 200), RED, FRAMED)
    probe.user32.ShowWindow(window, w.SW_MAXIMIZE)
    for width, height in 5 * [(640, 480), (1024, 768)]:  # Wine holds a window to the size of the screen that it knows
        assert game.change(1, w.CDS_FULLSCREEN, width=width, height=height) == 0
        eventually(lambda: probe.window_rect(window), (-4, -4, width + 8, height + 8))


def test_a_program_s_own_temporary_mode_does_not_resize_its_maximised_window(start):
    desktop = start("1024x768")
    probe = desktop.probe()
    window = probe.window((100, 100, 200, 200), RED, FRAMED)
    probe.user32.ShowWindow(window, w.SW_MAXIMIZE)
    for flags, mode, size in (w.CDS_FULLSCREEN, (640, 480), (1032, 776)), (0, (800, 600), (808, 608)):
        assert probe.change(1, flags, width=mode[0], height=mode[1]) == 0
        desktop.idle()
        assert probe.window_rect(window) == (-4, -4, *size)


def test_a_busy_program_s_window_follows_the_last_of_several_changes(desktop):
    probe, game = desktop.probe(), desktop.probe()
    window = probe.window((1100, 50, 100, 100), RED)
    free = probe.kernel32.CreateEventW(None, True, False, "free")
    probe.start("kernel32", "WaitForSingleObject", free, -1)
    for width, height in (640, 480), (800, 600):
        assert game.change(1, w.CDS_FULLSCREEN, width=width, height=height) == 0
    game.kernel32.SetEvent(game.kernel32.CreateEventW(None, True, False, "free"))
    probe.finish()
    eventually(lambda: probe.window_rect(window), (876, 50, 100, 100))
