# SPDX-License-Identifier: LGPL-2.1-or-later
"""Each way of asking about the displays, as a fresh process's first call, against `winekms list`."""
import json
import os
import re
from contextlib import closing
from fractions import Fraction

import pytest

from harness import edid
from harness.base import PATIENCE, ROOT, eventually
from harness.desktop import GREEN, WHITE, Desktop
from harness.library import Library
from harness.machines import gpu, machine, mode, plugged
from harness.questions import DXVK, Asker, next_lines
from harness.win32 import DisplayDevice, text
from harness.wine import WINE_VERSION

from .test_dpi_shims import CHECKS as DPI_CHECKS
from .test_input_shims import CHECKS as INPUT_CHECKS

DISPLAYPORT, HDMI = 10, 11
# 154 MHz over 2080x1235 is 59.950 Hz.
WIDE = dict(clock=154000, hdisplay=1920, hsync_start=1968, hsync_end=2000, htotal=2080,
            vdisplay=1200, vsync_start=1203, vsync_end=1209, vtotal=1235)
SRGB = [0.640, 0.330, 0.300, 0.600, 0.150, 0.060, 0.313, 0.329]
CHECKS = {}


@pytest.fixture(scope="module")
def desktop(wineserver, tmp_path_factory):
    """A monitor on DisplayPort, a television at 24 Hz on the second HDMI socket, and a VNC output."""
    card = gpu("0000:01:00.0", [WIDE, mode(1280, 720, 143.98), mode(1280, 720, 60 / 1.001), mode(1280, 720, 50)], [],
               [mode(1280, 720, 24)])
    card["device"]["device_data"].update(subsystem_vendor=0x1043, subsystem_device=0x05d7)
    plugged(card["connectors"][0], DISPLAYPORT, edid.full_hd_edid("Desk 24"))
    plugged(card["connectors"][1], HDMI)
    plugged(card["connectors"][2], HDMI, edid.hdr_edid("Lounge 55"))
    directory = tmp_path_factory.mktemp("machine")
    running = Desktop("--backend", "virtual", "--topology", machine(directory, card), "--vnc", f"unix:{directory}/vnc")
    running.run("set", "HDMI-A-2", "--position", "1920,0")
    running.listed = running.devices()
    running.lit = [running.listed[0], running.listed[2]]
    running.library = Library.topology(directory / "machine.json")
    yield running
    running.close()


def check(function):
    """It is named after its question."""
    CHECKS[function.__name__.rstrip("_")] = function


def period(device):
    return float(1 / Fraction(*device["timing"]["rate"]))


def assert_waits(waits, device):
    """No row of waits is shorter than its blanks, and not every wait misses one."""
    mean, shortest, failures = waits
    assert failures == 0 and mean > 0.999 * period(device) and shortest < 1.2 * period(device)


def assert_lines(lines, device):
    wrong, highest, in_blank = lines
    assert wrong == 0 and in_blank > 0 and device["current"]["height"] / 2 < highest < device["current"]["height"]


@check
def devices(ask, desktop):
    told = ask("devices")
    assert [(adapter["name"], adapter["string"], adapter["flags"], adapter["id"]) for adapter, *_ in told] == [
        (device["win_name"], device["description"], device["state_flags"], device["device_id"])
        for device in desktop.listed]
    assert told[-1][0]["name"] == r"\\.\DISPLAYV1" and "SUBSYS_05D71043" in told[0][0]["id"]
    assert [[(monitor["string"], monitor["path"]) for monitor in monitors] for _, *monitors in told] == [
        [(device["monitor"]["name"], device["monitor"]["path"])] if device["monitor"] else []
        for device in desktop.listed]
    assert told[0][1]["id"].startswith("MONITOR\\WKM0022\\")
    for number, entries in enumerate(told[:-1]):
        for entry, place in zip(entries, [(None, number), (entries[0]["name"], 0)]):
            assert desktop.library.enum_devices(*place, own := DisplayDevice(), 0)
            assert (entry["id"], entry["key"], entry["key_opens"]) == (text(own.id), text(own.key), 1)


@check
def settings(ask, desktop):
    assert ask("settings") == {
        device["win_name"][4:]: [[each[key] for key in ("width", "height", "bpp", "hz")] for each in device["modes"]]
        for device in desktop.listed}


@check
def change(ask, desktop):
    assert ask("change") == [0, 1920, 1200, 16, 0]


@check
def caps(ask, desktop):
    assert ask("caps") == 2 * [[480, 270, 1920, 1200, 2]] + 2 * [[1210, 680, 1280, 720, 2]]


@check
def raw_dpi(ask, desktop):
    assert ask("raw_dpi") == [[round(1920 * 25.4 / 480), round(1200 * 25.4 / 270)],
                              [round(1280 * 25.4 / 1210), round(720 * 25.4 / 680)]]


@check
def paths(ask, desktop):
    assert desktop.lit[0]["timing"] == dict(width=1920, height=1200, total_width=2080, total_height=1235,
                                            clock_khz=154000, interlaced=False, rate=[192500, 3211])
    assert ask("paths") == dict(all=9, active=[
        dict(name=device["win_name"], rect=[device["current"][key] for key in ("x", "y", "width", "height")],
             rate=device["timing"]["rate"], technology=technology, timing=device["timing"])
        for device, technology in zip(desktop.lit, (10, 5))])


@check
def validate(ask, desktop):
    assert ask("validate") == [87, 0, 87, 1610, 0] and desktop.devices() == desktop.listed


@check
def targets(ask, desktop):
    assert ask("targets") == [
        dict(name=device["monitor"]["name"], path=device["monitor"]["path"], edid_ids=[5, 0x6d5d, 0x22],
             connector=connector, preferred_size=[device["timing"]["width"], device["timing"]["height"]],
             preferred=device["timing"], color=[0, 0, 8, 1000], monitor=[device["monitor"]["name"], edid_size],
             gpu=[device["description"], 0])
        for device, connector, edid_size in zip(desktop.lit, ([10, 10, 0], [5, 5, 2]), (128, 256))]


@check
def set_info(ask, desktop):
    assert ask("set_info") == [0, 50]


@check
def kmt(ask, desktop):
    told = ask("kmt")
    assert (told["sources"], told["object"], told["no_such_source"]) == ([0, 2], 2, 0xc000000d)
    assert_waits(told["first"], desktop.lit[0])
    assert_waits(told["second"], desktop.lit[1])
    assert_waits(told["with_objects"], desktop.lit[1])
    inside = [(line, phase * 1235 - 35) for line, phase in told["lines"] if 0.05 < phase < 0.95]
    assert inside and all(-1 <= line - by_dwm < 20 for line, by_dwm in inside), inside


@check
def dwm(ask, desktop):
    told, length = ask("dwm"), period(desktop.lit[0])
    assert_waits(told["waits"], desktop.lit[0])
    assert told["rate"] == desktop.lit[0]["timing"]["rate"] and told["period"] == pytest.approx(length, abs=2e-7)
    assert told["passed"][0] >= 8 and told["passed"][1] == pytest.approx(told["passed"][0] * length, abs=0.005)


@check
def dxgi(ask, desktop):
    told = ask("dxgi")
    assert [output["name"] for output in told] == [device["win_name"] for device in desktop.lit]
    for output, device, luminances in zip(told, desktop.lit, ([0.5, 270, 270], [0.32, 800, 400])):
        assert output["color"] == pytest.approx(SRGB + luminances, abs=0.001)
        assert_waits(output["waits"], device)
        assert all(ways == 4 * ways[:1] for ways in output["modes"]), output["modes"]
        listed = [ways[0] for ways in output["modes"]]
        assert listed.count([device["timing"]["width"], device["timing"]["height"], *device["timing"]["rate"]]) == 1
    assert [round(top / bottom, 2) for (width, height, top, bottom), *_ in told[0]["modes"]
            if (width, height) == (1280, 720)] == [50, 59.94, 143.98]


@check
def dxgi_switch(ask, desktop):
    switches = [(round(rate, 2), width, hz) for rate, width, hz in ask("dxgi_switch")]
    assert switches in [[(143.98, 1280, 144), (59.94, 1280, hz), (50, 1280, 50)] for hz in (59, 60)]


@check
def gpu_(ask, desktop):
    told, name = ask("gpu"), desktop.listed[0]["description"]
    assert (told["dxgi"], told["d3d9"], told["ids"]) == (name, name, [0x1af0, 1, 0x05d71043, 0, 0x1af0, 1])
    assert told["memory"] > min(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"), 1 << 31) * 0.9


@check
def d3d9(ask, desktop):
    told = ask("d3d9")
    assert_waits(told["waits"], desktop.lit[1])
    assert_lines(told["first"], desktop.lit[0])
    assert_lines(told["second"], desktop.lit[1])


@check
def d3d8(ask, desktop):
    assert_lines(ask("d3d8"), desktop.lit[0])


@check
def ddraw(ask, desktop):
    told = ask("ddraw")
    for key in "waits", "ends":
        assert_waits(told[key], desktop.lit[0])
    for key in "lines", "status":
        assert_lines(told[key], desktop.lit[0])


@check
def ddraw_com(ask, desktop):
    assert_waits(ask("ddraw_com"), desktop.lit[0])


@check
def physical(ask, desktop):
    assert ask("physical") == [["Desk 24", [round(154e6 / 2080), 60]], ["Lounge 55", [24 * 765, 24]]]


@check
def controls(ask, desktop):
    """A made-up monitor has no DDC/CI. The guest's tests have one that has."""
    assert {error for error, *_ in ask("controls")[:-1]} == {0xc0262580}


def converse(ask, question, first, steps):
    """Each step is a command, and the lines that it brings. After the registrations have ended, they bring no more."""
    process = ask.start(question)
    patience = 3 if ask.env.get("WINEKMS_SHIMS") == "0" else PATIENCE
    try:
        assert next_lines(process, patience=PATIENCE if first == "ready" else patience) == [first]
        for command, lines in steps:
            ask.desktop.run(*command)
            assert sorted(next_lines(process, len(lines), patience), key=str) == sorted(lines, key=str)
        process.stdin.write(b"\n")
        assert next_lines(process) == ["unregistered"]
    finally:
        for command, _ in steps:
            ask.desktop.run(*command)
    ask.desktop.idle()
    rest = [json.loads(line) for line in process.communicate(b"\n")[0].split()]
    assert [line for line in rest if line != "nodes"] == ["end"]
    ask.desktop.started.remove(process)


@check
def hotplug(ask, desktop):
    desktop.run("plug", "HDMI-A-1", "800x600")
    path = desktop.devices()[1]["monitor"]["path"]
    desktop.run("unplug", "HDMI-A-1")
    converse(ask, "hotplug", "ready", [(["plug", "HDMI-A-1", "800x600"], ["nodes", *2 * [[0x8000, path]]]),
                                       (["unplug", "HDMI-A-1"], ["nodes", *2 * [[0x8004, path]]])])


def power_steps():
    """The displays count as off when every monitor sleeps."""
    return [(["set", "DP-1", "--power", "off"], []), (["set", "HDMI-A-2", "--power", "off"], ["off"]),
            (["set", "DP-1", "--power", "on"], ["on"]), (["set", "HDMI-A-2", "--power", "on"], [])]


@check
def power(ask, desktop):
    converse(ask, "power", "on", power_steps())


@check
def power_callback(ask, desktop):
    converse(ask, "power_callback", "on", power_steps())


@check
def switch_desktop(ask, desktop):
    with closing(desktop.probe()) as probe:
        probe.window((0, 0, 100, 100), GREEN)
        with ask.start("switch_desktop") as process:
            desktop.started.remove(process)
            for turn, color in enumerate(2 * [WHITE, GREEN]):
                process.stdin.write(b"\n")
                assert next_lines(process) == [turn]
                desktop.idle()
                assert desktop.screenshot().getpixel((10, 10)) == color
            desktop.input("type", "x")
            eventually(probe.typed, "x")


def shims():
    """The names in the table of shims, each with its question."""
    table = (ROOT / "dlls/winekms-shims/table.h").read_text()
    if WINE_VERSION >= 10:
        table = table.split("#endif", 1)[1]
    methods = re.findall(r"METHOD\((I\w+), (\w+), (\w+)", table)
    return {**dict(re.findall(r"EXPORT\(\w+, (\w+), \w+, (\w+)\)", table)),
            **{f"{kind}_{name}": question for kind, name, question in methods}}


@pytest.mark.core
@pytest.mark.parametrize("question", CHECKS)
def test_the_answer_is_true(desktop, question):
    CHECKS[question](Asker(desktop), desktop)


@pytest.mark.skipif(WINE_VERSION != 10 and "WINEKMS_TEST_DXVK" not in os.environ,
                    reason=f"{DXVK} is Debian 13's, for its Wine 10")
@pytest.mark.core
@pytest.mark.parametrize("question", ["dxgi", "dxgi_switch", "d3d9", "d3d8", "physical"])
def test_the_answer_is_true_with_dxvk(desktop, tmp_path, question):
    CHECKS[question](Asker(desktop, dxvk=tmp_path), desktop)
    assert any("DXVK" in log.read_text() for log in tmp_path.glob("*.log"))


@pytest.mark.parametrize("question", sorted(set(shims().values()) - {*DPI_CHECKS, *INPUT_CHECKS}))
def test_the_answer_is_wrong_without_shims(desktop, question):
    before = list(desktop.started)
    with pytest.raises(AssertionError):
        CHECKS[question](Asker(desktop, WINEKMS_SHIMS="0"), desktop)
    for process in set(desktop.started) - set(before):
        process.kill()


def test_the_trace_names_each_shim_that_is_in_place(desktop, capfd):
    for question in "d3d8", "d3d9", "ddraw", "dxgi_switch":
        Asker(desktop, WINEDEBUG="+kms")(question)
    assert set(re.findall(r"a shim is in place for (\w+)", capfd.readouterr().err)) == set(shims())
