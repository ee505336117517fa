# SPDX-License-Identifier: LGPL-2.1-or-later
"""What the owner of a cabinet has configured holds, whatever a game asks for."""
import json

import pytest

from harness import win32 as w
from harness.base import eventually, winekms
from harness.desktop import BLACK, BLUE, GREEN, RED, WHITE
from harness.machines import gpu, machine, mode
from harness.probe import colorref

ARCADE = "6.4 320 336 368 408 240 244 247 262 -hsync -vsync"
PAL = "13.5 720 732 795 864 576 580 586 625 interlace -hsync -vsync"


def corner_of(desktop, color):
    """Which corner of the scanned-out picture has this colour, in the degrees that turn the top left one there."""
    picture = desktop.screenshot("DISPLAY1")
    if not picture.getbbox():
        return None
    left, top, right, bottom = picture.getbbox()
    corners = {0: (left + 2, top + 2), 90: (left + 2, bottom - 3), 180: (right - 3, bottom - 3),
               270: (right - 3, top + 2)}
    return [degrees for degrees, at in corners.items() if picture.getpixel(at) == color]


def assert_turned(desktop, probe, degrees, size):
    for current in probe.mode(1), desktop.devices()[0]["current"]:
        assert (current["rotation"], current["width"], current["height"]) == (degrees, *size)
    windows = probe.window((0, 0, *size), BLUE), probe.window((0, 0, 20, 20), RED)
    eventually(lambda: corner_of(desktop, RED), [degrees])
    for window in windows:
        probe.user32.DestroyWindow(window)


@pytest.mark.parametrize("degrees", [0, 90, 180, 270])
def test_a_request_without_an_orientation_keeps_the_mounting_in_either_shape(start, degrees):
    desktop = start("1024x768", config=f"monitor.Virtual-1.rotate = {degrees}")
    probe = desktop.probe()
    for flags in [w.CDS_FULLSCREEN, 0, w.CDS_UPDATEREGISTRY] if degrees else [w.CDS_FULLSCREEN]:
        for width, height in (640, 480), (480, 640), (320, 200), (600, 800):
            assert probe.change(1, flags, width=width, height=height) == 0
            assert_turned(desktop, probe, degrees, (width, height))
    if degrees:
        eventually(lambda: probe.mode(1, w.REGISTRY), probe.mode(1))
    assert probe.apply_registry() == 0
    assert probe.mode(1)["rotation"] == degrees


@pytest.mark.parametrize("config, width, height", [("monitor.Virtual-1.rotate = 180", 600, 800),
                                                   ("max_modes = 2", 1024, 768)])
def test_a_game_can_go_back_to_a_saved_mode_that_is_not_otherwise_listed(start, config, width, height):
    desktop = start("1280x1024", config=config)
    if "max_modes" in config:
        desktop.run("set", "DISPLAY1", "--mode", f"{width}x{height}")
    probe = desktop.probe()
    assert probe.change(1, w.CDS_UPDATEREGISTRY, width=width, height=height) == 0
    saved = probe.mode(1)
    eventually(lambda: probe.mode(1, w.REGISTRY), saved)
    assert probe.change(1, w.CDS_FULLSCREEN, width=640, height=480) == 0
    assert probe.user32.ChangeDisplaySettingsExW(r"\\.\DISPLAY1", None, None, 0, None) == 0
    assert probe.mode(1) == saved


def test_a_request_that_names_an_orientation_turns_a_mounted_monitor_and_then_that_holds(start):
    desktop = start("800x600", config="monitor.Virtual-1.rotate = 270")
    probe = desktop.probe()
    for degrees in 90, 180, 0, 270:
        width, height = (600, 800) if degrees % 180 else (800, 600)
        assert probe.change(1, width=width, height=height, orientation=degrees // 90) == 0
        assert_turned(desktop, probe, degrees, (width, height))
        assert probe.change(1, width=640, height=480) == 0
        assert_turned(desktop, probe, degrees, (640, 480))


def test_a_monitor_that_a_program_attaches_has_its_mounting(start):
    desktop = start("800x600", "800x600", config="monitor.Virtual-2 = { rotate = 180, enabled = false }")
    probe = desktop.probe()
    assert probe.user32.EnumDisplaySettingsExW(r"\\.\DISPLAY2", 0, listed := w.DevMode(), 0) and listed.orientation == 2
    assert probe.change(2, width=800, height=600, x=800, y=0) == 0
    assert probe.mode(2)["rotation"] == 180


def test_listing_a_size_in_both_shapes_turns_nothing(start):
    desktop = start("1024x768", config='monitor.Virtual-1.sizes = ["480x640"]')
    probe = desktop.probe()
    for width, height in (640, 480), (480, 640):
        assert probe.change(1, width=width, height=height) == 0
        assert_turned(desktop, probe, 0, (width, height))


@pytest.mark.parametrize("api, degrees, size", [("d3d9", 180, (640, 480)), ("d3d9", 270, (480, 640)),
                                                ("ddraw", 90, (640, 480)), ("d3d8", 90, (480, 640)),
                                                ("d3d11", 180, (640, 480)), ("d3d11", 270, (480, 640))])
def test_direct3d_and_directdraw_keep_the_mounting(start, api, degrees, size):
    desktop = start("1024x768", config=f"monitor.Virtual-1.rotate = {degrees}")
    probe = desktop.probe()
    assert getattr(probe.graphics, f"{api}_start")(probe.window((0, 0, *size), BLUE), *size) == 0
    assert probe.rect(1) == (0, 0, *size)
    eventually(lambda: getattr(probe.graphics, f"{api}_draw")(colorref(GREEN)) or corner_of(desktop, WHITE), [degrees])


@pytest.mark.parametrize("flip, degrees, corner", [("horizontal", 0, 270), ("vertical", 0, 90), ("horizontal", 90, 0)])
def test_a_flipped_screen_shows_windows_and_the_cursor_reflected(start, flip, degrees, corner):
    desktop = start("800x600", config=f'monitor.Virtual-1 = {{ flip = "{flip}", rotate = {degrees} }}')
    probe = desktop.probe()
    probe.window(probe.rect(1), BLUE)
    window = probe.window((0, 0, 100, 100), RED)
    eventually(lambda: corner_of(desktop, RED), [corner])
    assert desktop.screenshot().getpixel((0, 0)) == RED
    desktop.click(30, 40)
    eventually(lambda: [m.window for m in probe.messages(w.WM_LBUTTONDOWN)], [window])
    x, y = {270: (700, 0), 90: (0, 500), 0: (0, 0)}[corner]
    eventually(lambda: len(desktop.screenshot("DISPLAY1").crop((x, y, x + 100, y + 100)).getcolors(10000)) > 1)


def test_only_the_owners_timings_reach_a_15_khz_monitor(start, tmp_path):
    path = machine(tmp_path, gpu("0000:01:00.0", [mode(1024, 768), mode(800, 600), mode(640, 480)]))
    desktop = start(options=["--topology", path], config=f'monitor.DP-1.modelines = ["{ARCADE}", "{PAL}"]')
    probe = desktop.probe()
    assert desktop.screenshot("DISPLAY1").size == (320, 240)
    timings = {}
    for size in {(listed["width"], listed["height"]) for listed in probe.displays()[0]["modes"]}:
        assert probe.change(1, w.CDS_FULLSCREEN, width=size[0], height=size[1]) == 0
        timings[size] = desktop.screenshot("DISPLAY1").size
    assert set(timings.values()) == {(320, 240), (720, 576)}
    assert (timings[320, 200], timings[640, 480]) == ((320, 240), (720, 576))
    assert probe.change(1, width=1024, height=768) == w.DISP_CHANGE_BADMODE
    for flags in w.DM_INTERLACED, 0:
        assert probe.change(1, width=720, height=576, hz=50, flags=flags) == 0
    assert probe.change(1, width=320, height=240, flags=w.DM_INTERLACED) == w.DISP_CHANGE_BADMODE


def test_a_television_stays_at_its_configured_timing_for_every_scaled_size(start, tmp_path):
    modes = [mode(3840, 2160, 120), mode(1920, 1080, 120), mode(1920, 1080)]
    desktop = start(options=["--topology", machine(tmp_path, gpu("0000:01:00.0", modes))],
                    config='monitor.DP-1 = { mode = "1920x1080@60", sizes = ["384x224"] }')
    probe = desktop.probe()
    for width, height in (640, 400), (1360, 768), (1366, 768), (1280, 768), (1600, 900), (512, 384), (384, 224):
        assert probe.change(1, w.CDS_FULLSCREEN, width=width, height=height) == 0
        assert (probe.rect(1), probe.mode(1)["hz"]) == ((0, 0, width, height), 60)
    probe.window(probe.rect(1), RED)
    desktop.shows({(960, 540): RED, (10, 540): BLACK})
    assert desktop.screenshot("DISPLAY1").size == (1920, 1080)


def test_a_connector_of_unknown_status_is_lit_and_its_dump_keeps_the_status(start, tmp_path):
    card = gpu("0000:01:00.0", [mode(720, 480)])
    card["connectors"][0].update(type=5, status=3)
    desktop = start(options=["--topology", machine(tmp_path, card)], config="monitor.Composite-1.enabled = true")
    desktop.probe().window((0, 0, 100, 100), RED)
    desktop.shows({(50, 50): RED})
    [dumped] = json.loads(winekms("dump", env=desktop.env).stdout).values()
    assert dumped["connectors"][0]["status"] == 3


def test_one_window_fills_two_screens(start):
    desktop = start("640x480", "800x600")
    probe = desktop.probe()
    probe.window((640, 0, 800, 100), GREEN, w.WS_CHILD | w.WS_VISIBLE, parent=probe.window((0, 0, 1440, 600), RED))
    desktop.shows({(0, 0): RED, (639, 479): RED})
    desktop.shows({(0, 0): GREEN, (799, 599): RED}, "DISPLAY2")


@pytest.mark.parametrize("degrees", [0, 90, 180])
def test_a_request_without_a_rate_keeps_the_rate(start, tmp_path, degrees):
    modes = [mode(*size, rate) for size in ((1920, 1080), (1280, 720)) for rate in (60, 120, 100)]
    desktop = start(options=["--topology", machine(tmp_path, gpu("0000:01:00.0", modes))],
                    config=f'monitor.DP-1 = {{ rotate = {degrees}, sizes = ["224x288"] }}')
    probe = desktop.probe()

    def after(flags, width, height, **more):
        assert probe.change(1, flags, width=width, height=height, **more) == 0
        now = probe.mode(1)
        assert now == desktop.devices()[0]["current"] and (now["width"], now["height"]) == (width, height)
        return now["hz"], now["rotation"]

    for rate in 60, 120, 100:
        assert after(w.CDS_FULLSCREEN, 640, 480, hz=rate) == (rate, degrees)
        for size in (320, 240), (1280, 720), (480, 640), (224, 288), (288, 224):
            assert after(w.CDS_FULLSCREEN, *size) == (rate, degrees), size
    assert after(w.CDS_UPDATEREGISTRY, 800, 600, hz=0, bpp=16) == (100, degrees)
    eventually(lambda: probe.mode(1, w.REGISTRY), probe.mode(1))
    assert after(0, 720, 1280, orientation=3) == (100, 270)
    assert {listed["hz"] for listed in probe.displays()[0]["modes"]} == {60, 100, 120}


def test_a_batch_without_a_rate_keeps_the_rate_and_is_saved(start, tmp_path):
    modes = [mode(1920, 1080), mode(1920, 1080, 120)]
    desktop = start(options=["--topology", machine(tmp_path, gpu("0000:01:00.0", modes))])
    probe, game = desktop.probe(), desktop.probe()
    assert probe.change(1, w.CDS_UPDATEREGISTRY | w.CDS_NORESET, width=800, height=600) == 0
    assert probe.apply_registry() == 0
    saved = dict(width=800, height=600, bpp=32, hz=60, x=0, y=0, rotation=0)
    eventually(lambda: (probe.mode(1), probe.mode(1, w.REGISTRY)), (saved, saved))
    desktop.idle()
    assert game.graphics.d3d9_start(game.window((0, 0, 320, 240), BLUE), 320, 240) == 0
    assert (game.rect(1), game.mode(1)["hz"]) == ((0, 0, 320, 240), 60)
    game.close()
    eventually(lambda: probe.mode(1), saved)


def test_a_game_gets_the_modeline_with_its_lines_and_each_of_two_close_rates(start):
    modelines = ["50.3 2560 2664 2904 3200 240 244 247 262", "50.3 2560 2664 2904 3200 224 236 239 262",
                 "7.860 384 400 440 500 224 236 239 262", "7.810 384 400 440 500 224 236 239 262"]
    desktop = start("640x480", config=f'[monitor.Virtual-1]\nmodelines = {modelines}\nscaling = "stretch"\n'
                                      'sizes = ["320x224"]')
    probe = desktop.probe()
    for rate in 59, 60:
        assert probe.change(1, w.CDS_FULLSCREEN, width=384, height=224, hz=rate) == 0
        assert probe.mode(1)["hz"] == rate
    assert probe.change(1, w.CDS_FULLSCREEN, width=320, height=224) == 0
    probe.window((0, 0, 320, 224), BLUE)
    probe.window((0, 111, 320, 1), RED)
    desktop.shows({(0, 110): BLUE, (0, 111): RED, (2559, 111): RED, (2559, 112): BLUE})
    assert desktop.screenshot("DISPLAY1").size == (2560, 224)
