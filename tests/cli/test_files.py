# SPDX-License-Identifier: LGPL-2.1-or-later
"""Files as people have them: EDIDs as text, real tools' modelines, and drm_info's dumps."""
import base64
import json
import resource
import subprocess

import pytest

from harness import edid_forms
from harness.base import devices, shared, winekms
from harness.edid import NAME, television_edid
from harness.machines import gpu, machine, mode

EDID = television_edid()


def read(*options):
    """Each monitor's EDID, and the messages."""
    result = winekms("dump", *options)
    connectors = json.loads(result.stdout)["virtual"]["connectors"]
    return [base64.b64decode(each["properties"]["EDID"]["data"]) for each in connectors], result.stderr


def saved(directory, contents, name="saved"):
    (directory / name).write_bytes(contents if isinstance(contents, bytes) else contents.encode())
    return directory / name


def sizes(*options):
    return {(listed["width"], listed["height"]) for listed in devices(*options)[0]["modes"] if not listed["scaled"]}


@pytest.mark.parametrize("tool", edid_forms.NAMES)
def test_an_edid_is_read_whole_as_a_tool_prints_it(tmp_path, tool):
    assert read("--monitor", saved(tmp_path, edid_forms.as_printed(tool, EDID))) == ([EDID], "")


@pytest.mark.parametrize("tool", ["xxd", "xxd -p", "hexdump -C", "base64", "Xorg log", "reg export"])
def test_real_edids_read_the_same_as_text(tmp_path, tool):
    """Their names can look like hex where a dump shows the bytes as text too, and some hold themselves twice."""
    paths = sorted({*shared("edid/*.bin")[::5], *shared("edid/overlong-*.bin")})
    texts = [saved(tmp_path, edid_forms.as_printed(tool, path.read_bytes()), path.name) for path in paths]
    listed = [devices(*(word for path in files for word in ("--monitor", path))) for files in (paths, texts)]
    assert listed[0] == listed[1]


@pytest.mark.parametrize("tool, damage, warning, kept", [
    ("xrandr", lambda rows: rows[:12] + [rows[12].replace("41", "42")] + rows[13:],
     "lines 13 to 20: block 1 of the EDID has a wrong checksum", {(3840, 2160)}),
    ("xrandr", lambda rows: rows[:24] + rows[25:], "block 2 of the EDID has only 112 of its 128 bytes", {(720, 480)}),
    ("xrandr", lambda rows: rows[:12] + rows[28:], "line 12: block 1 of the EDID is missing", set()),
    ("xxd", lambda rows: rows[:8] + rows[9:], "block 1 of the EDID has a wrong checksum", {(3840, 2160)}),
])
def test_a_damaged_block_is_named_and_loses_only_itself(tmp_path, tool, damage, warning, kept):
    path = saved(tmp_path, "\n".join(damage(edid_forms.as_printed(tool, EDID).decode().splitlines())))
    [line] = read("--monitor", path)[1].splitlines()
    assert str(path) in line and warning in line
    assert sizes("--monitor", path) & {(720, 480), (3840, 2160)} == kept


def test_a_damaged_base_block_is_refused_with_its_lines(tmp_path):
    path = saved(tmp_path, edid_forms.xrandr(EDID).replace("023a80", "023a81"))
    assert "lines 5 to 12: the EDID's base block has a wrong checksum" in winekms("list", "--monitor", path,
                                                                                  status=2).stderr


def test_each_monitor_in_a_file_counts_but_not_each_time_that_a_log_repeats_it(tmp_path):
    other = television_edid("Other")
    path = saved(tmp_path, "".join(edid_forms.xrandr(edid) for edid in (EDID, other, other)))
    assert read("--monitor", path) == ([EDID, other, other], "")
    assert read("--monitor", f"{path}#2") == ([other], "")
    assert "no monitor #4; it has 3" in winekms("list", "--monitor", f"{path}#4", status=2).stderr
    assert read("--monitor", saved(tmp_path, EDID + other)) == ([EDID, other], "")

    log = b"".join(edid_forms.as_printed("Xorg log", edid) for edid in (EDID, other, EDID, other))
    edids, messages = read("--monitor", saved(tmp_path, log))
    assert edids == [EDID, other] and "lines 52 to 59: an EDID comes again" in messages


@pytest.mark.parametrize("tool, header, damaged", [
    ("xrandr", "00ffffffffffff00", "00fffffffeffff00"), ("xrandr", "\t\t" + EDID[:16].hex() + "\n", ""),
    ("Xorg log", "00ffffffffffff00", "00ffffffffff00"), ("override", "00,ff,ff", "00,ff,fe")])
def test_a_second_monitor_whose_header_is_damaged_is_not_dropped_in_silence(tmp_path, tool, header, damaged):
    text = edid_forms.as_printed(tool, EDID).decode()
    edids, messages = read("--monitor", saved(tmp_path, text + "Second:\n" + text.replace(header, damaged)))
    assert edids == [EDID] and "follow no sound EDID header" in messages


def test_a_dump_that_leaves_lines_out_without_saying_how_many_is_refused(tmp_path):
    path = saved(tmp_path, edid_forms.as_printed("od -An -tx1", EDID))
    assert "the option -v" in winekms("list", "--monitor", path, status=2).stderr


def test_a_file_that_is_named_after_a_mode_is_a_file(tmp_path):
    for name in "1080p", "1920x1080.bin":
        saved(tmp_path, EDID, name)
        assert NAME in winekms("list", "--monitor", name, cwd=tmp_path).stdout
    assert "No such file" in winekms("list", "--monitor", "800x600.bin", status=2).stderr
    assert "1920x1080@60" in winekms("list", "--monitor", "1920 × 1080 @ 59,94Hz").stdout


@pytest.mark.parametrize("command", ["cvt 1000 700 75", "cvt -r 1000 700", "gtf 1000 700 75"])
def test_what_a_calculator_prints_can_be_pasted_into_the_config(tmp_path, command):
    printed = subprocess.run(command.split(), capture_output=True, text=True, check=True).stdout
    config = saved(tmp_path, f"monitor.Virtual-1.modelines = ['''{printed}''']")
    assert (1000, 700) in sizes("--monitor", "1920x1080", "--config", config)


def test_a_config_takes_xorgs_name_and_notes_one_that_fits_nothing(tmp_path):
    card = gpu("0000:01:00.0", [mode(800, 600)])
    card["connectors"][0]["type"] = 11
    config = saved(tmp_path, '[monitor."HDMI-1"]\nrotate = "left"\n[monitor."HMDI-A-1"]\nvrr = true')
    result = winekms("list", "--topology", machine(tmp_path, card), "--config", config)
    assert "rotated 90" in result.stdout
    assert '[monitor."HMDI-A-1"] (line 3). There is HDMI-A-1\n' in result.stderr


def test_a_device_is_found_by_its_monitor_unless_there_are_two(tmp_path):
    path = saved(tmp_path, EDID)
    assert "3840x2160" in winekms("modes", NAME.lower(), "--monitor", "640x480", "--monitor", path).stdout
    assert "fits several monitors: DISPLAY1 (Virtual-1), DISPLAY2 (Virtual-2)" in winekms(
        "modes", NAME, "--monitor", path, "--monitor", path, status=2).stderr


def test_drm_infos_cards_are_in_bus_order_whatever_their_nodes(tmp_path):
    cards = [gpu("", [mode(width, 600)]) for width in (800, 900)]
    for card, bus in zip(cards, (9, 10)):
        del card["winekms"]
        card["device"]["bus_data"] = dict(domain=0, bus=bus, slot=0, function=0)
    listed = devices("--topology", machine(tmp_path, *cards))
    assert [(d["connector"], d["current"]["width"]) for d in listed] == [("DP-1", 800), ("DP-2", 900)]
    assert devices("--topology", machine(tmp_path, *reversed(cards))) == listed


def limited(kind, value):
    return lambda: resource.setrlimit(kind, (value, value))


@pytest.mark.parametrize("option, contents, status", [
    ("--topology", '{"card": {"planes": [' + 2_000_000 * "{}," + "{}]}}", 2),
    ("--config", "".join(f"[monitor.{n:x}]\n" for n in range(60_000)), 0),
    ("--monitor", 2_000_000 * "1\n", 2), ("--monitor", 1_000_000 * "00 x", 2),
    ("--monitor", 200_000 * "00ffffffffffff00\n", 2), ("--monitor", 300_000 * "AP///////w,", 2),
], ids=["objects", "tables", "rows", "words", "headers", "base64"])
def test_the_largest_files_do_not_take_quadratic_time(tmp_path, option, contents, status):
    """That would be hours. The limit is on processor time, which a busy machine does not use up."""
    hardware = ["--monitor", "640x480"] if option == "--config" else []
    winekms("list", *hardware, option, saved(tmp_path, contents), status=status,
            preexec_fn=limited(resource.RLIMIT_CPU, 60))


def test_a_lack_of_memory_is_named(tmp_path):
    path = saved(tmp_path, '{"card": [' + 4_000_000 * "[]," + "[]]}")
    assert winekms("list", "--topology", path, status=1,
                   preexec_fn=limited(resource.RLIMIT_AS, 150 << 20)).stderr == "winekms: out of memory\n"
