# SPDX-License-Identifier: LGPL-2.1-or-later
"""ChangeDisplaySettingsEx, `winekms set` and hotplug."""
import re
import struct

import pytest

from harness import win32 as w
from harness.agreement import assert_everyone_agrees
from harness.base import eventually, shared, winekms
from harness.desktop import BLACK, BLUE, GREEN, RED
from harness.machines import gpu, machine, mode


@pytest.mark.core
def test_size_depth_and_position_change_for_every_process(start):
    desktop = start("1024x768", "800x600")
    probe, other = desktop.probe(), desktop.probe("x86_64")
    other.window((0, 0, 10, 10), RED)
    assert probe.change(1, width=640, height=480, bpp=16) == 0
    assert desktop.layout() == {"Virtual-1": (0, 0, 640, 480), "Virtual-2": (640, 0, 800, 600)}
    assert other.gdi32.GetDeviceCaps(other.user32.GetDC(None), 12) == 16
    eventually(lambda: [(m.wparam, m.lparam) for m in other.messages(w.WM_DISPLAYCHANGE)], [(16, 480 << 16 | 640)])
    assert_everyone_agrees(desktop, probe, other)

    assert probe.change(2, width=800, height=600, x=0, y=-600) == 0
    assert desktop.layout()["Virtual-2"] == (0, -600, 800, 600)
    assert_everyone_agrees(desktop, probe, other)
    assert probe.apply_registry() == 0
    assert desktop.layout() == {"Virtual-1": (0, 0, 1024, 768), "Virtual-2": (1024, 0, 800, 600)}


def test_detach_and_attach(start):
    desktop = start("1024x768", "800x600")
    probe = desktop.probe()
    window = probe.window((1100, 100, 50, 50), RED)
    assert probe.change(2, width=0, height=0, x=0, y=0) == 0
    assert list(desktop.layout()) == ["Virtual-1"]
    assert_everyone_agrees(desktop, probe)
    eventually(lambda: probe.window_rect(window), (76, 100, 50, 50))
    assert probe.change(2, width=800, height=600, x=-800, y=0) == 0
    assert desktop.layout()["Virtual-2"] == (-800, 0, 800, 600)
    assert_everyone_agrees(desktop, probe)


def test_a_batch_changes_several_monitors_in_one_step_and_lasts(start):
    desktop = start("1024x768", "800x600")
    probe = desktop.probe()
    probe.window((0, 0, 10, 10), RED)
    later = w.CDS_UPDATEREGISTRY | w.CDS_NORESET
    assert probe.change(1, later, width=800, height=600, x=0, y=0) == 0
    assert probe.change(2, later, width=640, height=480, x=0, y=600) == 0
    assert desktop.layout()["Virtual-1"] == (0, 0, 1024, 768)
    assert probe.apply_registry() == 0
    batch = {"Virtual-1": (0, 0, 800, 600), "Virtual-2": (0, 600, 640, 480)}
    assert desktop.layout() == batch
    assert len(probe.messages(w.WM_DISPLAYCHANGE)) == 1

    game = desktop.probe()
    assert game.change(1, w.CDS_FULLSCREEN, width=320, height=200) == 0
    game.close()
    eventually(desktop.layout, batch)


def test_neighbours_stay_on_their_side_when_the_primary_grows(start):
    desktop = start("1920x1080", "800x600", "800x600")
    probe = desktop.probe()
    for width, height in (640, 480), (1920, 1080):
        assert probe.change(1, width=width, height=height) == 0
        assert list(desktop.layout().values()) == [(0, 0, width, height), (width, 0, 800, 600),
                                                   (width + 800, 0, 800, 600)]
    assert_everyone_agrees(desktop, probe)


@pytest.mark.parametrize("batch", [False, True])
def test_set_primary(start, batch):
    desktop = start("1024x768", "800x600")
    probe = desktop.probe()
    flags = w.CDS_UPDATEREGISTRY | (w.CDS_NORESET if batch else 0)
    if batch:
        assert probe.change(1, flags, width=1024, height=768, x=-1024, y=0) == 0
    assert probe.change(2, flags | w.CDS_SET_PRIMARY, width=800, height=600, x=0, y=0) == 0
    assert not batch or probe.apply_registry() == 0
    expected = [("Virtual-2", (0, 0, 800, 600)), ("Virtual-1", (-1024, 0, 1024, 768))]
    eventually(lambda: list(desktop.layout().items()), expected)
    assert_everyone_agrees(desktop, probe)
    eventually(lambda: [probe.mode(number, w.REGISTRY) for number in (1, 2)], [probe.mode(1), probe.mode(2)])
    assert probe.apply_registry() == 0
    assert list(desktop.layout().items()) == expected


@pytest.mark.core
@pytest.mark.parametrize("ending", ["killed", "exits"])
def test_a_full_screen_mode_ends_with_its_process(start, ending):
    desktop = start("1024x768")
    watcher, game = desktop.probe(), desktop.probe()
    watcher.window((0, 0, 10, 10), RED)
    assert game.change(1, w.CDS_FULLSCREEN, width=640, height=480, bpp=8) == 0
    assert watcher.rect(1) == (0, 0, 640, 480)
    if ending == "killed":
        game.close()
    else:
        game.start("kernel32", "ExitProcess", 0)
    eventually(lambda: [m.lparam for m in watcher.messages(w.WM_DISPLAYCHANGE)[-1:]], [768 << 16 | 1024])
    assert_everyone_agrees(desktop, watcher)
    desktop.move(1000, 700)
    assert watcher.cursor() == (1000, 700)


def test_a_program_s_depth_does_not_outlast_the_server(start):
    first = start("1024x768")
    assert first.probe().change(1, w.CDS_FULLSCREEN, width=640, height=480, bpp=8) == 0
    first.close()
    assert start("1024x768").probe().mode(1)["bpp"] == 32


@pytest.mark.parametrize("ending", ["launcher first", "game first", "game names the launcher's mode"])
def test_a_borrowed_mode_returns_when_the_last_borrower_goes(start, ending):
    desktop = start("1024x768")
    watcher, launcher, game = desktop.probe(), desktop.probe(), desktop.probe()
    assert launcher.change(1, w.CDS_FULLSCREEN, width=800, height=600) == 0
    assert game.change(1, w.CDS_FULLSCREEN, width=640, height=480) == 0
    if ending == "launcher first":
        launcher.close()
        desktop.idle()  # until then the server may not have noticed
        assert watcher.rect(1) == (0, 0, 640, 480)
    else:
        assert ending == "game first" or game.change(1, width=800, height=600) == 0
        game.close()
        back = (1024, 768) if ending == "game first" else (800, 600)
        eventually(lambda: watcher.rect(1), (0, 0, *back))
    (game if ending == "launcher first" else launcher).close()
    eventually(lambda: watcher.rect(1), (0, 0, 1024, 768))


def test_a_programs_lasting_change_stays_and_does_not_make_a_games_mode_last(start):
    desktop = start("1024x768", "800x600")
    tool, game = desktop.probe(), desktop.probe()
    assert game.change(1, w.CDS_FULLSCREEN, width=640, height=480) == 0
    assert tool.change(2, w.CDS_UPDATEREGISTRY, width=640, height=400) == 0
    game.close()
    eventually(desktop.layout, {"Virtual-1": (0, 0, 1024, 768), "Virtual-2": (1024, 0, 640, 400)})


def test_a_pending_batch_outlasts_a_full_screen_mode(start):
    desktop = start("1024x768")
    probe, game = desktop.probe(), desktop.probe()
    assert game.change(1, w.CDS_FULLSCREEN, width=640, height=480) == 0
    assert probe.change(1, w.CDS_UPDATEREGISTRY | w.CDS_NORESET, width=800, height=600) == 0
    game.close()
    eventually(lambda: probe.rect(1) != (0, 0, 640, 480))
    desktop.idle()
    assert probe.apply_registry() == 0
    assert desktop.layout() == {"Virtual-1": (0, 0, 800, 600)}


def test_a_command_does_not_make_a_games_mode_last(start):
    desktop = start("1024x768", "800x600")
    game = desktop.probe()
    assert game.change(1, w.CDS_FULLSCREEN, width=640, height=480) == 0
    desktop.run("set", "DISPLAY2", "--off")
    assert desktop.layout() == {"Virtual-1": (0, 0, 640, 480)}
    game.close()
    eventually(desktop.layout, {"Virtual-1": (0, 0, 1024, 768)})


def test_a_busy_program_hears_of_a_hotplug_when_it_is_free(start):
    desktop = start("1024x768", "800x600")
    probe = desktop.probe()
    probe.window((0, 0, 10, 10), RED)
    probe.start("kernel32", "Sleep", 3500)  # longer than Wine's own broadcasts wait
    desktop.run("unplug", "Virtual-2")
    probe.finish()
    assert len(probe.messages(w.WM_DISPLAYCHANGE)) == 1


def test_a_refused_change_changes_nothing(start, tmp_path):
    path = machine(tmp_path, gpu("0000:01:00.0", [mode(1024, 768)], [mode(800, 600)], crtcs=1))
    desktop = start(options=["--topology", path])
    probe = desktop.probe()
    before = desktop.devices()
    assert probe.change(1, width=1000, height=700) == w.DISP_CHANGE_BADMODE
    assert probe.change(2, width=800, height=600, x=1024, y=0) == w.DISP_CHANGE_BADMODE
    assert "too few CRTCs" in desktop.run("set", "display2", "--on", status=2).stderr
    assert "last monitor" in desktop.run("set", "display1", "--off", status=2).stderr
    assert desktop.devices() == before
    assert_everyone_agrees(desktop, probe)


@pytest.mark.parametrize("degrees", [0, 90])
def test_what_modes_and_list_print_can_be_given_back(start, tmp_path, degrees):
    modes = [mode(640, 400), mode(640, 400, 75), {**mode(640, 400, 30), "flags": 16}]
    options = ["--topology", machine(tmp_path, gpu("0000:01:00.0", modes))]
    desktop = start(options=options, config=f"monitor.DP-1.rotate = {degrees}")
    listings = set()
    for line in (lines := desktop.run("modes", "DP-1").stdout.splitlines()):
        desktop.run("set", "DP-1", "--mode", line)
        listings.add(desktop.run("list").stdout)
    assert len(listings) == len(lines) == 9
    for listing in listings:
        *names, printed = re.search(r"(\S+)  (\S+).*monitor  (.*) on (\S+),.*mode +(\S+),", listing, re.S).groups()
        for name in names:
            desktop.run("set", name, "--mode", printed)
        assert desktop.run("list").stdout == listing
        (tmp_path / "again.toml").write_text(f'monitor.DP-1 = {{ rotate = {degrees}, mode = "{printed}" }}')
        if "640" in printed:  # a smaller size also fits before rotation, and is then scaled
            assert winekms("list", *options, "--config", tmp_path / "again.toml").stdout == listing
    desktop.run("set", "DP-1", "--rotate", 270, "--mode", "400x640")
    assert desktop.layout() == {"DP-1": (0, 0, 400, 640)}
    assert "no mode 400x640" in desktop.run("set", "DP-1", "--rotate", 0, "--mode", "400x640", status=2).stderr


def test_verbose_tells_what_a_game_asks_for_and_gets(start, tmp_path):
    with open(tmp_path / "log", "w") as log:
        desktop = start("1024x768", options=["--verbose"], stderr=log)
    game = desktop.probe()
    assert game.change(1, w.CDS_FULLSCREEN, width=640, height=480, bpp=8) == 0
    game.close()
    eventually(desktop.layout, {"Virtual-1": (0, 0, 1024, 768)})
    desktop.run("set", "DISPLAY1", "--off", status=2)
    lines = ["a program's change is asked for, until its process ends: Virtual-1 640x480 with no rate, 8 bits",
             "Virtual-1 is now 640x480@60, 8 bits, at 0,0, rotated 0, scaled onto the timing 1024x768 at 60.00 Hz",
             "a temporary mode ends with its process", "Virtual-1 is now 1024x768@60, 32 bits",
             "a change is asked for: Virtual-1 off", "refused: the last monitor cannot be turned off"]
    assert re.search(".*".join(lines), text := (tmp_path / "log").read_text(), re.S), text


def test_59_and_60_and_faster_rates_are_each_their_own(start, tmp_path):
    modes = [mode(1920, 1080, 60), mode(1920, 1080, 60 / 1.001), mode(1920, 1080, 144)]
    probe = start(options=["--topology", machine(tmp_path, gpu("0000:01:00.0", modes))]).probe()
    for rate in 59, 144, 60:
        assert probe.change(1, width=1920, height=1080, hz=rate) == 0
        assert probe.mode(1)["hz"] == rate


@pytest.mark.parametrize("scaling, picture", [("aspect", (240, 0, 1680, 1080)), ("integer", (320, 60, 1600, 1020)),
                                              ("stretch", (0, 0, 1920, 1080)), ("center", (640, 300, 1280, 780))])
def test_a_classic_size_is_scaled_onto_a_panel(start, scaling, picture):
    desktop = start("1920x1080", config=f'[monitor.Virtual-1]\nscaling = "{scaling}"')
    probe = desktop.probe()
    assert probe.change(1, w.CDS_FULLSCREEN, width=640, height=480) == 0
    probe.window((0, 0, 640, 480), RED)
    probe.window((320, 240, 320, 240), GREEN)
    left, top, right, bottom = picture
    desktop.shows({(left, top): RED, (955, 535): RED, (965, 545): GREEN, (right - 1, bottom - 1): GREEN})
    assert desktop.screenshot("DISPLAY1").getbbox() == picture
    desktop.move(5000, 5000)
    assert probe.cursor() == (639, 479)


@pytest.mark.parametrize("turns, corner", [(1, (0, 599)), (2, (799, 599)), (3, (799, 0))])
def test_rotation(start, turns, corner):
    desktop = start("800x600")
    probe = desktop.probe()
    width, height = (600, 800) if turns % 2 else (800, 600)
    assert probe.change(1, width=width, height=height, orientation=turns) == 0
    assert probe.mode(1)["rotation"] == 90 * turns
    probe.window((0, 0, width, height), BLUE)
    probe.window((0, 0, 1, 1), RED)
    desktop.shows({(0, 0): BLUE, (400, 300): BLUE, corner: RED})
    assert_everyone_agrees(desktop, probe)


@pytest.mark.parametrize("config, size, corner",
                         [("", (1280, 800), (799, 0)), ("[monitor.DP-1]\nrotate = 0", (800, 1280), (0, 0))])
def test_a_sideways_panel_is_upright_unless_the_config_says(start, tmp_path, config, size, corner):
    path = machine(tmp_path, gpu("0000:01:00.0", [mode(800, 1280)], properties={"panel orientation": {"raw_value": 3}}))
    desktop = start(options=["--topology", path], config=config)
    probe = desktop.probe()
    assert probe.rect(1) == (0, 0, *size) and probe.mode(1)["rotation"] == 0
    probe.window((0, 0, 1, 1), RED)
    desktop.shows({corner: RED})


def test_two_monitors_at_one_position_stay_mirrors_through_a_mode_change(start):
    desktop = start("800x600", "1600x1200",
                    config="[monitor.Virtual-1]\nposition = [0, 0]\n[monitor.Virtual-2]\nposition = [0, 0]")
    probe = desktop.probe()
    probe.window((0, 0, 100, 100), RED)
    desktop.shows({(199, 199): RED, (200, 200): BLACK}, "DISPLAY2")
    assert probe.change(1, width=640, height=480) == 0
    assert set(desktop.layout().values()) == {(0, 0, 640, 480)}
    desktop.shows({(245, 245): RED, (255, 255): BLACK}, "DISPLAY2")
    desktop.run("set", "Virtual-2", "--position", "640,0")
    assert desktop.layout()["Virtual-2"] == (640, 0, 1600, 1200)


def test_a_gamma_ramp_tints_the_scan_out_until_its_program_ends(start):
    desktop = start("800x600")
    desktop.probe().window((0, 0, 100, 100), (200, 100, 50))
    game = desktop.probe()
    ramp = struct.pack("<768H", *[i * 128 for i in range(256)], *2 * [i * 257 for i in range(256)])
    screen = game.user32.GetDC(None)
    assert game.gdi32.SetDeviceGammaRamp(screen, ramp)
    assert game.gdi32.GetDeviceGammaRamp(screen, read := w.buffer(1536)) and bytes(read) == ramp
    desktop.shows({(50, 50): (100, 100, 50)})
    game.close()
    desktop.shows({(50, 50): (200, 100, 50)})


@pytest.mark.parametrize("first_to_end", ["launcher", "game"])
def test_a_gamma_ramp_ends_with_its_own_program_only(start, first_to_end):
    desktop = start("800x600")
    desktop.probe().window((0, 0, 100, 100), (200, 200, 200))
    programs, colors = {}, {"launcher": (100, 100, 100), "game": (50, 50, 50)}
    for name, step in ("launcher", 128), ("game", 64):
        probe = programs[name] = desktop.probe()
        probe.window((200, 0, 100, 100), RED, title=name)
        assert probe.gdi32.SetDeviceGammaRamp(probe.user32.GetDC(None),
                                              struct.pack("<768H", *3 * [i * step for i in range(256)]))
    programs.pop(first_to_end).close()
    desktop.wait("gone", first_to_end)
    (name, last), = programs.items()
    assert desktop.screenshot("DISPLAY1").getpixel((50, 50)) == colors[name]
    last.close()
    desktop.shows({(50, 50): (200, 200, 200)})


@pytest.mark.core
def test_a_monitor_that_leaves_gives_up_its_windows_and_returns_with_its_settings(start):
    desktop = start("1024x768", "800x600")
    probe = desktop.probe()
    desktop.run("set", "virtual-2", "--mode", "640x480", "--position", "-480,0", "--rotate", "90")
    assert probe.rect(2) == (-480, 0, 480, 640)
    full, parked = probe.window(probe.rect(2), GREEN), probe.window((9000, 9000, 10, 10), RED)

    desktop.run("unplug", "Virtual-2")
    assert sorted(message.window for message in probe.messages(w.WM_DISPLAYCHANGE)) == sorted([full, parked])
    assert_everyone_agrees(desktop, probe)
    desktop.shows({(0, 0): GREEN, (1023, 767): GREEN})
    assert (probe.window_rect(full), probe.window_rect(parked)[0]) == ((0, 0, 1024, 768), 9000)

    desktop.run("plug", "Virtual-2", "800x600")
    assert probe.rect(2) == (-480, 0, 480, 640)
    desktop.run("plug", "Virtual-7", shared("edid/crt-gsm4313-e700b.bin")[0])
    assert desktop.devices()[2]["monitor"]["name"] == "E700B"
    assert_everyone_agrees(desktop, probe)
    assert probe.apply_registry() == 0 and len(desktop.layout()) == 3


@pytest.mark.parametrize("from_the_start", [False, True])
def test_with_no_monitor_programs_run_on_and_see_a_placeholder(start, tmp_path, from_the_start):
    desktop = start(options=["--topology",
                             machine(tmp_path, gpu("0000:01:00.0", [] if from_the_start else [mode(1024, 768)]))])
    probe = desktop.probe()
    probe.window((0, 0, 100, 100), RED)
    desktop.run("unplug", "DP-1")
    assert desktop.devices("--all")[-1]["state_flags"] == 0x2000005
    assert (probe.user32.GetSystemMetrics(w.SM_CMONITORS), probe.rect(1)) == (1, (0, 0, 1024, 768))
    assert probe.change(1, width=640, height=480) == 0
    probe.window((100, 0, 100, 100), GREEN)

    desktop.run("plug", "DP-1", "800x600")
    desktop.shows({(50, 50): RED, (150, 50): GREEN})
    assert_everyone_agrees(desktop, probe)


def test_the_configured_primary_is_display1_on_whichever_card_and_side(start, tmp_path):
    path = machine(tmp_path, gpu("0000:01:00.0", [mode(1024, 768)]),
                   gpu("0000:02:00.0", [mode(800, 600)], device=0x73bf),
                   gpu("0000:03:00.0"))
    desktop = start(options=["--topology", path], config="[monitor.DP-2]\nprimary = true")
    probe = desktop.probe()
    assert list(desktop.layout().items()) == [("DP-2", (0, 0, 800, 600)), ("DP-1", (-1024, 0, 1024, 768))]
    assert "DEV_73BF" in probe.displays()[0]["device_id"]
    assert [display["state_flags"] & w.ATTACHED for display in probe.displays()] == [1, 1, 0]


def test_a_window_that_is_larger_than_the_new_mode_shows_whole_when_it_moves_or_the_mode_returns(start):
    desktop = start("1280x1024")
    probe = desktop.probe()
    window = probe.window((0, 0, 1280, 1024), RED)
    probe.window((1180, 924, 100, 100), GREEN, w.WS_CHILD | w.WS_VISIBLE, parent=window)
    desktop.shows({(1200, 950): GREEN})
    for _ in range(2):
        assert probe.apply_registry() == 0
        desktop.idle()
        desktop.shows({(1179, 923): RED, (1279, 1023): GREEN})
        assert probe.change(1, w.CDS_FULLSCREEN, width=640, height=480) == 0
        desktop.idle()
    probe.user32.MoveWindow(window, -640, -544, 1280, 1024, True)
    desktop.shows({(0, 0): RED, (539, 379): RED, (540, 380): GREEN, (639, 479): GREEN}, None)
    probe.user32.MoveWindow(window, 0, 0, 300, 200, True)
    desktop.shows({(299, 199): RED, (300, 200): BLACK}, None)
    probe.user32.MoveWindow(window, 0, 0, 1280, 1024, True)
    assert probe.apply_registry() == 0
    desktop.shows({(1179, 923): RED, (1279, 1023): GREEN})
