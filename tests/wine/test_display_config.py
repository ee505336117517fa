# SPDX-License-Identifier: LGPL-2.1-or-later
"""SetDisplayConfig, mirrors, and what else the shims let a program change."""
import pytest

from harness import display_config as c
from harness import win32 as w
from harness.agreement import assert_everyone_agrees
from harness.base import eventually
from harness.desktop import RED
from harness.display_config import Config, set_topology
from harness.machines import gpu, machine, mode, plugged

SIDE_BY_SIDE = {"DP-1": (0, 0, 1024, 768), "DP-2": (1024, 0, 800, 600)}
EDP = 14


@pytest.fixture
def on(start, tmp_path):
    """on(GPU, ...) gives a Desktop and a Probe; by default with two monitors and an empty connector."""
    def start_with(*gpus, **rest):
        first = [mode(1024, 768), mode(1024, 768, 74.97), mode(800, 600), mode(800, 600, 60 / 1.001)]
        gpus = gpus or [gpu("0000:01:00.0", first, [mode(800, 600), mode(640, 480)], [])]
        desktop = start(options=["--topology", machine(tmp_path, *gpus)], **rest)
        return desktop, desktop.probe()
    return start_with


def timing(desktop, number=0):
    told = desktop.devices()[number]["timing"]
    return told["width"], told["height"], round(told["rate"][0] / told["rate"][1], 2)


@pytest.mark.core
@pytest.mark.parametrize("flags", [c.ACTIVE_PATHS, c.ALL_PATHS, c.ALL_PATHS | c.VIRTUAL_MODES])
def test_a_mode_a_position_and_a_rotation_change_in_one_step(on, flags):
    desktop, probe = on()
    watcher = desktop.probe()
    watcher.window((0, 0, 10, 10), RED)
    config = Config(probe, flags)
    assert config.set() == 0 and desktop.layout() == SIDE_BY_SIDE
    watcher.forget()

    config.source(1).width, config.source(1).height, config.source(1).x = 640, 480, -480
    config.paths[1].rotation = 2
    assert config.set(c.VALIDATE | c.SUPPLIED) == 0 and desktop.layout() == SIDE_BY_SIDE
    assert config.set() == 0
    assert desktop.layout() == {"DP-1": (0, 0, 1024, 768), "DP-2": (-480, 0, 480, 640)}
    assert timing(desktop, 1) == (640, 480, 60) and len(watcher.messages(w.WM_DISPLAYCHANGE)) == 1
    assert_everyone_agrees(desktop, probe, watcher)


def test_only_a_saved_change_is_in_the_database(on):
    desktop, probe = on()
    for flags, saved in (0, (1024, 0)), (c.SAVE, (0, 768)):
        config = Config(probe)
        config.source(1).x, config.source(1).y = 0, 768
        assert config.set(c.APPLY | c.SUPPLIED | flags) == 0
        assert Config(probe, c.DATABASE).rects()[1][:2] == saved
        assert set_topology(probe, c.DATABASE_CURRENT) == 0
        assert desktop.layout()["DP-2"][:2] == saved


def test_an_exact_rate_chooses_its_timing(on):
    desktop, probe = on()
    for width, height, rate, expected in (1024, 768, (7497, 100), 74.97), (800, 600, (60000, 1001), 59.94), (
            800, 600, (60, 1), 60):
        config = Config(probe)
        config.source(0).width, config.source(0).height = width, height
        path = config.paths[0]
        path.target_mode, (path.numerator, path.denominator) = c.NO_MODE, rate
        assert config.set() == 0 and timing(desktop) == (width, height, expected)


@pytest.mark.parametrize("scaling, picture", [(c.CENTERED, (192, 184, 832, 584)), (c.STRETCHED, (0, 0, 1024, 768)),
                                              (c.ASPECT, (0, 64, 1024, 704))])
def test_a_source_is_scaled_onto_the_target_mode_that_is_named(on, scaling, picture):
    desktop, probe = on()
    config = Config(probe)
    config.source(0).width, config.source(0).height, config.paths[0].scaling = 640, 400, scaling
    for _ in range(2):  # and then with what it is told
        assert config.set() == 0
        probe.window((0, 0, 640, 400), RED)
        eventually(lambda: desktop.screenshot("DP-1").getbbox(), picture)
        config = Config(probe)
        assert (config.paths[0].scaling, config.signal(0).width, config.source(0).width) == (scaling, 1024, 640)


@pytest.mark.parametrize("fixed, picture", [(0, (0, 0, 800, 600)), (1, (0, 0, 1024, 768)), (2, (112, 84, 912, 684))])
def test_fixed_output_holds_the_panels_timing_though_it_has_that_mode(on, fixed, picture):
    desktop, probe = on()
    assert probe.change(1, w.CDS_FULLSCREEN, width=800, height=600, fixed=fixed) == 0
    probe.window((0, 0, 800, 600), RED)
    eventually(lambda: desktop.screenshot("DP-1").getbbox(), picture)
    assert probe.user32.EnumDisplaySettingsW(None, w.CURRENT, told := w.DevMode()) and told.fixed == fixed
    assert probe.apply_registry() == 0 and Config(probe).paths[0].scaling == c.IDENTITY


def test_each_field_can_come_alone_and_a_rate_without_its_fraction(on):
    desktop, probe = on()
    expected = probe.mode(1)
    for fields, result in [(dict(bpp=16), dict(bpp=16)), (dict(hz=74), dict(hz=75)),
                           (dict(orientation=1), dict(rotation=90, width=768, height=1024))]:
        assert probe.change(1, **fields) == 0
        expected |= result
        assert probe.mode(1) == expected
    assert probe.change(2, x=-800, y=0) == 0 and probe.rect(2) == (-800, 0, 800, 600)
    assert probe.change(2, x=0, y=0) == 0 and probe.rect(2) == (-800, 0, 800, 600)
    assert probe.change(1, width=768, height=1024, orientation=0) == w.DISP_CHANGE_BADMODE
    assert probe.change(1, w.CDS_NORESET, bpp=32) == -4


def test_a_test_knows_of_too_few_crtcs(on):
    desktop, probe = on(gpu("0000:01:00.0", [mode(1024, 768)], [mode(800, 600)], crtcs=1))
    assert probe.change(1, w.CDS_TEST, width=640, height=480) == 0
    assert probe.change(2, w.CDS_TEST, width=800, height=600) == w.DISP_CHANGE_BADMODE
    assert set_topology(probe, c.EXTEND, c.VALIDATE) == c.BAD_CONFIGURATION
    assert set_topology(probe, c.EXTERNAL, c.VALIDATE) == 0
    assert desktop.layout() == {"DP-1": (0, 0, 1024, 768)}


@pytest.mark.core
def test_the_four_topologies_and_the_way_back(on):
    desktop, probe = on()
    desktop.run("set", "DP-2", "--position", "0,-600")
    extended = desktop.layout()
    for topology, layout in [(c.CLONE, dict.fromkeys(extended, (0, 0, 1024, 768))), (c.EXTEND, extended),
                             (c.EXTERNAL, {"DP-2": (0, 0, 800, 600)}), (c.EXTEND, extended),
                             (c.INTERNAL, {"DP-1": (0, 0, 1024, 768)}), (c.EXTERNAL, {"DP-2": (0, 0, 800, 600)}),
                             (c.CLONE, dict.fromkeys(extended, (0, 0, 1024, 768))),
                             (c.INTERNAL, {"DP-1": (0, 0, 1024, 768)}), (c.EXTEND, extended)]:
        assert set_topology(probe, topology) == 0
        assert (desktop.layout(), Config(probe, c.DATABASE).topology) == (layout, topology)
        assert_everyone_agrees(desktop, probe)


def test_a_laptops_panel_is_the_internal_monitor_and_one_monitor_has_one_topology(on):
    card = gpu("0000:01:00.0", [mode(1024, 768)], [mode(800, 600)])
    plugged(card["connectors"][1], EDP)
    desktop, probe = on(card)
    assert set_topology(probe, c.INTERNAL) == 0 and list(desktop.layout()) == ["eDP-1"]
    desktop.run("unplug", "DP-1")
    assert [set_topology(probe, topology) for topology in (c.CLONE, c.EXTEND, c.EXTERNAL)] == 3 * [c.GEN_FAILURE]


@pytest.mark.parametrize("two_gpus", [False, True])
def test_mirrors_are_one_monitor_with_two_targets(on, two_gpus):
    first, second = [mode(1024, 768)], [mode(800, 600)]
    desktop, probe = on(*[gpu("0000:01:00.0", first), gpu("0000:02:00.0", second)] if two_gpus else [
        gpu("0000:01:00.0", first, second)])
    window = probe.window((1100, 100, 50, 50), RED)
    assert set_topology(probe, c.CLONE) == 0
    eventually(lambda: probe.window_rect(window)[0] < 1024)
    listed = desktop.devices()
    assert [(device["state_flags"] & w.ATTACHED, device["mirror_of"]) for device in listed] == [
        (1, None), (0, r"\\.\DISPLAY1")]
    assert probe.user32.EnumDisplayDevicesW(r"\\.\DISPLAY1", 1, monitor := w.DisplayDevice(), 1)
    assert (w.text(monitor.id), monitor.flags) == (listed[1]["monitor"]["path"], 3)
    config = Config(probe)
    assert len({path.source for path in config.paths}) == 1 + two_gpus and config.signal(1).width == 800
    assert config.set() == 0 and desktop.devices() == listed
    assert_everyone_agrees(desktop, probe)

    assert probe.change(1, w.CDS_FULLSCREEN, width=640, height=480) == 0
    assert set(desktop.layout().values()) == {(0, 0, 640, 480)}
    assert probe.apply_registry() == 0 and probe.change(2, width=800, height=600) == 0
    assert desktop.layout() == SIDE_BY_SIDE
    assert_everyone_agrees(desktop, probe)


@pytest.mark.parametrize("flags", [c.SUPPLIED, c.TOPOLOGY_SUPPLIED])
def test_paths_without_modes_say_what_is_lit_and_what_mirrors(on, flags):
    desktop, probe = on()
    for sources, layout in [({1: 0}, {"DP-2": (0, 0, 800, 600)}), ({0: 0, 1: 1}, None),
                            ({0: 1, 1: 1}, dict.fromkeys(SIDE_BY_SIDE, (0, 0, 800, 600))), ({0: 0, 1: 2}, None)]:
        config = Config(probe, c.ALL_PATHS)
        for path in config.paths:
            path.flags = sources.get(path.target & 0xff) == path.source
            path.source_mode = path.target_mode = c.NO_MODE
            path.numerator = path.denominator = 0
        assert config.set(c.APPLY | flags) == 0
        assert desktop.layout() == (layout or {"DP-2": (0, 0, 800, 600), "DP-1": (-1024, 0, 1024, 768)})


def test_a_bad_request_gets_windows_error_and_changes_nothing(on):
    desktop, probe = on()
    before = desktop.devices()

    def result(where, flags=c.APPLY | c.SUPPLIED, **values):
        config = Config(probe)
        config.source(1).y = 100  # a sound part, which must not happen either
        for name, value in values.items():
            setattr(config.paths[0] if where == "path" else getattr(config, where)(0), name, value)
        return config.set(flags)

    assert {result("path", **values) for values in (
        dict(target=99), dict(source=99), dict(adapter=1), dict(source_mode=99), dict(source_mode=0), dict(rotation=5),
        dict(source_mode=c.NO_MODE), dict(target=Config(probe).paths[1].target, target_mode=c.NO_MODE))} | {
        result("source", width=40000), result("source", width=0), result("source", format=9)} | {
        result("path", flags) for flags in (c.SUPPLIED, c.APPLY | c.VALIDATE | c.SUPPLIED, c.APPLY | c.CLONE,
                                            c.APPLY | c.SUPPLIED | c.CLONE, c.APPLY | c.SUPPLIED | 0x4000,
                                            c.APPLY | c.TOPOLOGY_SUPPLIED)} == {c.INVALID_PARAMETER}
    assert {result("source", width=1001), result("signal", numerator=200, denominator=1), result("signal", width=999),
            result("source", format=3), result("path", target=Config(probe).paths[0].target + 2, target_mode=c.NO_MODE)
            } == {c.BAD_CONFIGURATION}
    assert desktop.devices() == before
    assert result("source", c.APPLY | c.SUPPLIED | c.ALLOW_CHANGES, width=1001) == 0
    assert desktop.layout() == {"DP-1": (0, 0, 1024, 768), "DP-2": (1024, 100, 800, 600)}


def test_paths_and_ids_outlast_a_new_primary_and_a_replugging(on):
    desktop, probe = on(gpu("0000:01:00.0", [mode(1024, 768)]), gpu("0000:02:00.0", [mode(800, 600)], device=2))

    def ids():
        paths = [device["monitor"]["path"] for device in desktop.devices()]
        assert probe.user32.EnumDisplayDevicesW(r"\\.\DISPLAY1", 0, monitor := w.DisplayDevice(), 1)
        assert w.text(monitor.id) == paths[0]
        return {(path, target.adapter, target.target) for path, target in zip(paths, Config(probe).paths)}

    before = ids()
    config = Config(probe)
    config.source(0).x, config.source(1).x = -1024, 0
    assert config.set() == 0 and list(desktop.layout()) == ["DP-2", "DP-1"]
    assert ids() == before and len(before) == 2
    assert probe.graphics.dxgi_describe(luid := w.buffer(8), (w.Rect * 8)()) > 0
    assert bytes(luid) == bytes(Config(probe).paths[0])[:8]
    desktop.run("unplug", "DP-1")
    desktop.run("plug", "DP-1", "1024x768")
    assert {entry[1:] for entry in ids()} == {entry[1:] for entry in before}
    assert_everyone_agrees(desktop, probe)


def test_a_batch_that_cannot_be_shown_does_not_block_the_next_restoration(on):
    desktop, probe = on(gpu("0000:01:00.0", [mode(1024, 768)], [mode(800, 600)], crtcs=1))
    assert probe.change(1, width=640, height=480) == 0
    assert probe.change(2, w.CDS_UPDATEREGISTRY | w.CDS_NORESET, width=800, height=600) == 0
    assert probe.apply_registry() == w.DISP_CHANGE_BADMODE
    assert probe.apply_registry() == 0 and desktop.layout() == {"DP-1": (0, 0, 1024, 768)}


def test_saving_one_display_does_not_save_what_another_has_for_now(on):
    desktop, probe = on()
    for save_first in (lambda: probe.user32.ChangeDisplaySettingsExW(r"\\.\DISPLAY1", None, None, 0, None),
                       lambda: probe.change(1, w.CDS_UPDATEREGISTRY, width=1024, height=768)):
        assert probe.change(1, width=800, height=600) == probe.change(2, width=640, height=480) == 0
        assert save_first() == 0 and desktop.layout()["DP-2"][2:] == (640, 480)
        assert probe.apply_registry() == 0 and desktop.layout() == SIDE_BY_SIDE


def test_a_position_can_be_tried_and_then_saved(on):
    desktop, probe = on()
    assert [probe.change(2, flags, x=0, y=768) for flags in (0, w.CDS_UPDATEREGISTRY)] == [0, 0]
    assert probe.apply_registry() == 0 and desktop.layout()["DP-2"] == (0, 768, 800, 600)


def test_a_saved_change_holds_though_the_saved_layout_could_not_take_it(on):
    desktop, probe = on()
    assert set_topology(probe, c.INTERNAL) == probe.change(2, x=1024, y=0, width=800, height=600) == 0
    assert probe.change(1, w.CDS_UPDATEREGISTRY, x=0, y=0, width=0, height=0) == 0
    assert probe.apply_registry() == 0 and list(desktop.layout()) == ["DP-2"]


def test_a_saved_move_does_not_save_a_games_mode(on):
    desktop, probe = on()
    game = desktop.probe()
    assert game.change(2, w.CDS_FULLSCREEN, width=640, height=480, bpp=16) == 0
    assert probe.change(2, w.CDS_UPDATEREGISTRY, x=0, y=768) == 0 and probe.rect(2) == (0, 768, 640, 480)
    game.close()
    eventually(lambda: (probe.rect(2), probe.mode(2)["bpp"]), ((0, 768, 800, 600), 32))


def test_a_monitor_that_was_turned_off_stands_in_while_no_other_is_there(on):
    desktop, probe = on()
    assert set_topology(probe, c.EXTERNAL) == 0
    desktop.run("unplug", "DP-2")
    assert desktop.layout() == {"DP-1": (0, 0, 1024, 768)}
    assert probe.change(1, w.CDS_UPDATEREGISTRY, width=800, height=600) == 0
    desktop.run("plug", "DP-2", "800x600")
    assert list(desktop.layout()) == ["DP-2"]


def test_the_placeholder_has_the_topology_of_one_monitor(start, tmp_path):
    (tmp_path / "config.toml").write_text("monitor.Virtual-1.enabled = false")
    probe = start("800x600", options=["--config", tmp_path / "config.toml"]).probe()
    assert [set_topology(probe, topology) for topology in (c.INTERNAL, c.CLONE, c.EXTEND, c.EXTERNAL)] == [
        0, *3 * [c.GEN_FAILURE]]


def test_a_path_that_becomes_active_keeps_its_monitors_rotation(on):
    desktop, probe = on()
    desktop.run("set", "DP-2", "--rotate", "90")
    desktop.run("set", "DP-2", "--off")
    config = Config(probe, c.ALL_PATHS)
    for path in config.paths:
        path.flags = path.target & 0xff == path.source < 2
        path.source_mode = path.target_mode = c.NO_MODE
    assert config.set(c.APPLY | c.TOPOLOGY_SUPPLIED) == 0 and desktop.layout()["DP-2"][2:] == (600, 800)


def test_a_mirror_is_scaled_onto_the_target_mode_that_is_named(on):
    desktop, probe = on(gpu("0000:01:00.0", [mode(800, 600)], [mode(1280, 720), mode(800, 600)]))
    probe.window((0, 0, 800, 600), RED)
    for scaling, picture in (c.ASPECT, (160, 0, 1120, 720)), (c.STRETCHED, (0, 0, 1280, 720)):
        config = Config(probe)
        first, second = config.paths
        second.source, second.source_mode, second.scaling = first.source, first.source_mode, scaling
        assert config.set() == 0 and timing(desktop, 1) == (1280, 720, 60)
        eventually(lambda: desktop.screenshot("DP-2").getbbox(), picture)
        assert Config(probe).set(c.APPLY | c.SUPPLIED | c.SAVE) == probe.apply_registry() == 0
        assert Config(probe).paths[1].scaling == scaling


@pytest.mark.parametrize("mirror", [0, 1])
def test_the_monitor_that_has_the_sources_size_leads_a_clone_and_goes_on_leading(on, mirror):
    desktop, probe = on(gpu("0000:01:00.0", [mode(800, 600)], [mode(640, 480)], [mode(1280, 720)]))
    config = Config(probe)
    if mirror == 0:
        config.source(2).x, config.source(1).x = 0, 1280
    config.paths[mirror].source, config.paths[mirror].source_mode = config.paths[2].source, config.paths[2].source_mode
    assert config.set() == 0
    layout = desktop.layout()
    assert layout[f"DP-{mirror + 1}"] == layout["DP-3"] and layout["DP-3"][2:] == (1280, 720)
    for power in "off", "on":
        desktop.run("set", "DP-3", "--power", power)
    assert desktop.layout() == layout
