# SPDX-License-Identifier: LGPL-2.1-or-later
"""list, modes and dump, and the files that they read."""
import csv
import json
import re
import subprocess

import pytest

from harness.base import ROOT, WINEKMS, devices, shared, winekms
from harness.machines import gpu, machine, mode


def refusal(*arguments):
    result = winekms(*arguments, status=2)
    assert result.stdout == "" and len(result.stderr.splitlines()) == 1
    return result.stderr


def test_the_json_of_a_made_up_monitor():
    [device] = devices("--monitor", "640x400@70")
    assert device.pop("modes")[:4] == [dict(width=width, height=height, bpp=32, hz=70, interlaced=False,
                                            scaled=width < 640)
                                       for width, height in ((320, 200), (320, 240), (512, 384), (640, 400))]
    timing, color = device.pop("timing"), device["monitor"].pop("color")
    assert (timing["width"], timing["height"], timing["interlaced"]) == (640, 400, False)
    assert timing["rate"] == [70, 1]
    assert 1000 * timing["clock_khz"] == 70 * timing["total_width"] * timing["total_height"]
    assert (color["white"], color["max_luminance"]) == ([0, 0], 0)  # it has no EDID
    assert device["monitor"].pop("path").startswith(r"\\?\DISPLAY#Default_Monitor#")
    assert device == dict(
        nt_name=r"\Device\Video0", win_name=r"\\.\DISPLAY1", kind="display", description="winekms Virtual Display",
        state_flags=5, device_id=r"PCI\VEN_0000&DEV_0000&SUBSYS_00000000&REV_00", drivers=["winekms"],
        connector="Virtual-1", dpi=96, mirror_of=None,
        monitor=dict(name="Generic Non-PnP Monitor", pnp_id="Default_Monitor", width_mm=169, height_mm=106),
        current=dict(width=640, height=400, bpp=32, hz=70, x=0, y=0, rotation=0))


def test_every_real_edid_gives_a_usable_monitor_and_agrees_with_edid_decode():
    with shared("edid/expected.tsv")[0].open() as table:
        rows = {row["file"]: row for row in csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE)}
    paths = shared("edid/*.bin")
    assert len(paths) == 238 and len(rows.keys() & {path.name for path in paths}) == 236
    for path in paths:
        [device] = devices("--monitor", path)
        monitor, current = device["monitor"], device["current"]
        assert monitor["name"] and max(current["width"], current["height"]) >= 640 and current["hz"] >= 23, path.name
        if not (row := rows.get(path.name)):
            continue
        assert monitor["pnp_id"] == f"{row['manufacturer']}{row['product_code'].upper()}", path.name
        assert monitor["name"] == (row["name"].strip() or "Generic PnP Monitor"), path.name
        assert (monitor["width_mm"], monitor["height_mm"]) == (int(row["width_mm"]), int(row["height_mm"])), path.name
        if int(row["dtd_width"]) and int(row["dtd_height"]):
            assert (current["width"], current["height"]) == (int(row["dtd_width"]), int(row["dtd_height"])), path.name
            assert abs(current["hz"] - float(row["refresh_hz"])) < 1, path.name


@pytest.mark.parametrize("encoding, newline",
                         [("utf-8-sig", "\n"), ("utf-16", "\r\n"), ("utf-16-be", "\n"), ("utf-8", "\r\n")])
def test_files_from_any_editor_read_the_same(tmp_path, encoding, newline):
    topology, edid = shared("topologies/three-gpus.json")[0], shared("edid/blockmap-sam0f99-c49rg9x.bin")[0]
    for option, clean, text in (("--topology", topology, topology.read_text()),
                                ("--monitor", edid, "\tEDID:\n" + edid.read_bytes().hex("\n", 16))):
        (tmp_path / "saved").write_text(text, encoding=encoding, newline=newline)
        assert devices(option, tmp_path / "saved") == devices(option, clean)


def test_a_dump_replays(tmp_path):
    options = ["--monitor", shared("edid/crt-gsm4313-e700b.bin")[0], "--monitor", "800x600@59.94"]
    (tmp_path / "dump").write_text(winekms("dump", *options).stdout)
    assert devices("--all", "--topology", tmp_path / "dump") == devices("--all", *options)


def test_a_dump_and_a_config_in_the_first_format_still_open():
    stored = ROOT / "tests/cli/stored"
    listed = devices("--topology", stored / "dump-1.json", "--config", stored / "config-1.toml")
    assert [(d["connector"], d["monitor"]["name"], d["state_flags"]) for d in listed] == [
        ("HDMI-A-1", "Generic Non-PnP Monitor", 0x8080005), ("DP-1", "Marquee", 0x8000011)]
    assert listed[0]["current"] == dict(width=600, height=800, bpp=32, hz=60, x=0, y=0, rotation=90)


def test_a_config_with_a_cabinets_keys_still_opens():
    stored = ROOT / "tests/cli/stored"
    marquee = devices("--topology", stored / "dump-1.json", "--config", stored / "config-1-cabinet.toml")[0]
    assert (marquee["connector"], marquee["current"]["width"], marquee["current"]["height"]) == ("DP-1", 1000, 700)
    assert (384, 224) in [(listed["width"], listed["height"]) for listed in marquee["modes"]]


def test_a_config_with_a_kiosks_keys_still_opens():
    stored = ROOT / "tests/cli/stored"
    listed = devices("--topology", stored / "dump-1.json", "--config", stored / "config-1-kiosk.toml")
    assert {device["connector"]: device["dpi"] for device in listed} == {"DP-1": 192, "HDMI-A-1": 96}


@pytest.mark.parametrize("line, cause", [
    ("dpi = 1.5", "a whole number from 96 to 480"), ("calibration = [1, 0, 0]", "must be six numbers"),
    ("calibration = [1, 0, 0, 1, 0, 0]", "on one line"), ('calibration = "1 0 0 0 1 x"', "numbers from -100 to 100")])
def test_a_wrong_dpi_or_calibration_is_named(tmp_path, line, cause):
    (tmp_path / "config.toml").write_text("[monitor.Virtual-1]\n" + line)
    said = winekms("list", "--monitor", "640x480", "--config", tmp_path / "config.toml", status=2).stderr
    assert "line 2: " + line.split()[0] in said and cause in said


def test_the_layout_is_drawn_to_scale(tmp_path):
    (tmp_path / "config.toml").write_text("""[monitor]
        Virtual-2 = { position = [-768, -300], rotate = 90 }
        Virtual-3.position = [0, 0]
        Virtual-1.position = [0, 0]
        Virtual-4.enabled = false""")
    monitors = "--monitor 1280x720 --monitor 1024x768 --monitor 1280x720 --monitor 640x480".split()
    assert winekms("list", "--draw", *monitors, "--config", tmp_path / "config.toml",
                   env={"COLUMNS": "60"}).stdout == """\
+--------------------+
|                    |
|                    |
|                    |
|                    |+-----------------------------------+
|      DISPLAY2      ||        DISPLAY1 (primary)         |
|     Virtual-2      ||             Virtual-1             |
|    768x1024@60     ||            1280x720@60            |
|    at -768,-300    ||              at 0,0               |
|     rotated 90     ||                 =                 |
|                    ||             DISPLAY3              |
|                    ||             Virtual-3             |
|                    ||            1280x720@60            |
|                    ||              at 0,0               |
|                    |+-----------------------------------+
+--------------------+
DISPLAY4 (Virtual-4) is off
"""


def test_a_wall_of_monitors_is_drawn_with_numbers():
    lines = winekms("list", "--draw", *12 * ["--monitor", "640x480"], env={"COLUMNS": "80"}).stdout.splitlines()
    assert lines[1].replace("|", " ").split() == [str(number) for number in range(1, 13)] and len(lines[1]) <= 80
    assert lines[-1] == "DISPLAY12  Virtual-12  640x480@60  at 7040,0"


def test_a_name_cannot_steer_the_terminal(tmp_path):
    card = gpu("0000:01:00.0", [mode(640, 480)])
    card["winekms"]["name"] = 'evil\x1b[2J"\x9b'
    path = machine(tmp_path, card)
    assert 'evil?[2J"?' in winekms("list", "--topology", path).stdout
    assert devices("--topology", path)[0]["description"] == 'evil?[2J"?'


@pytest.mark.parametrize("name", ["DISPLAY2", r"\\.\display2", "virtual-2"])
def test_a_device_has_three_names(name):
    assert winekms("modes", name, "--monitor", "800x600", "--monitor", "320x240").stdout == \
        "320x200@60  scaled\n320x240@60  current\n"


@pytest.mark.parametrize("option, contents, cause", [
    ("--topology", None, "No such file"), ("--topology", "{", "not JSON"),
    ("--topology", "drmModeGetResources: Not supported\nNode: /dev/dri/card0\n├───Driver: vkms", "drm_info -j"),
    ("--topology", "Screen 0: minimum 320 x 200", "`winekms dump` and `drm_info -j`"),
    ("--topology", 17_000_000 * " ", "limit of 16 MiB"),
    ("--topology", json.dumps({"card": gpu("1", *65 * [[]])}), "limit of 64"),
    ("--topology", json.dumps({"card": gpu("1", [mode(20000, 10)])}), "limit of 16384"),
    ("--monitor", "", "empty"), ("--monitor", "00ffffffffffff00", "ends after 8"),
    ("--config", None, "No such file"),
    ("--config", "max_mode = 3", "line 1: max_mode: unknown key; did you mean 'max_modes'?"),
    ("--config", 1_100_000 * "#", "limit of 1 MiB"),
], ids=lambda value: str(value)[:20])
def test_broken_input_gets_one_line_with_the_file_and_the_cause(tmp_path, option, contents, cause):
    path = tmp_path / "input"
    if contents is not None:
        path.write_text(contents)
    for command in ["list", option, path], ["run", option, path, "notepad"]:
        message = refusal(*command)
        assert str(path) in message and cause in message


@pytest.mark.parametrize("call, cause", [
    ("frobnicate", "--help"), ("run", "program is missing"), ("list --backend wayland", "--backend"),
    ("list --monitor 0x0", "not a mode"), ("list --backend kms --monitor 640x480", "real monitors"),
    ("modes DISPLAY9 --monitor 640x480", "there is DISPLAY1 (Virtual-1)"), ("set DISPLAY1", "nothing to set"),
    ("input move here", "X,Y"), ("input drag 1,2", "X,Y X,Y"), ("input click 1,2 3,4", "[BUTTON] [X,Y]"),
    ("input click nose 1,2", "not a button"), ("input touch up 1,2", "down X,Y"), ("wait", "STATE"),
    ("wait forever", "window, gone, idle or pixel"), ("wait window two words", "in quotes"),
    ("wait idle --timeout 1m", "number of seconds"), ("wait pixel 1,2 red", "not a colour"),
    ("window move x", "TITLE X,Y"), ("window resize x 0x0", "not a size"),
    ("set DISPLAY1 --rotate portrait", "which way"), ("screenshot --window x --device y z.png", "excludes"),
    ("selftest --output -", "the report is a folder"),
])
def test_a_wrong_call_is_status_2(call, cause):
    assert cause in refusal(*call.split())


def test_commands_that_need_a_server_say_so():
    assert "inside `winekms exec`" in winekms("screenshot", "x.png", status=1).stderr
    assert "no winekms server answers" in winekms("list", status=1, env={"WINEKMS_SOCKET": "/nonexistent"}).stderr


def complete(*words):
    script = ('. data/winekms.bash; COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)); '
              f'_winekms {WINEKMS} "${{@: -1}}" "${{@: -2:1}}"')
    return subprocess.run(["bash", "-c", script + '; echo "${COMPREPLY[@]}"', "-", "winekms", *words], cwd=ROOT,
                          capture_output=True, text=True).stdout.split()


def test_the_manual_the_docs_and_completion_know_every_word_of_the_help():
    assert winekms("--version").stdout.startswith("winekms 0.")
    commands = re.findall(r"^  ([a-z-]+)", re.split("(?i)subcommands:", winekms("--help").stdout)[1], re.M)
    assert len(commands) == 22 and complete("")[:-2] == commands
    assert complete("set", "--p") == ["--position", "--power", "--primary"]

    words = set(commands)
    for command in commands:
        text = winekms(command, "--help").stdout
        options = re.findall(r"^ {2,10}(--[a-z-]+)", text, re.M)
        assert complete(command, "--") == ["--help", *options]
        table = "".join(re.findall(r"^(?:Actions|States):\n(?:  .*\n)*", text, re.M))
        verbs = re.findall(r"^  ([a-z-]+) ", table, re.M)
        assert bool(verbs) == (command in ("input", "window", "wait", "clipboard"))
        assert not verbs or complete(command, "") == verbs == complete(command, "--verbose", "")
        words |= {*options, *verbs}
    manual = (ROOT / "data/winekms.1").read_text().replace("\\-", "-")
    pages = "".join((ROOT / f"docs/{name}.md").read_text() for name in ("commands", "scripting"))
    for text in manual, pages:
        assert words - set(re.findall(r"[a-z-]+", text)) == set()
