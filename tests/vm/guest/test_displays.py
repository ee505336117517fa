# SPDX-License-Identifier: LGPL-2.1-or-later
"""Two GPUs and three monitors: virtio with two heads, and bochs."""
import json
import re
import subprocess
from pathlib import Path

import pytest

from harness import display_config as c
from harness import edid
from harness import win32 as w
from harness.base import BUILD, WINEKMS, devices, eventually, winekms
from harness.desktop import BLACK, BLUE, GREEN, RED, WHITE, YELLOW
from harness.questions import Asker

from . import host

HEADS = ["gpu0.0", "gpu0.1", "gpu1"]
pytestmark = pytest.mark.usefixtures("second_edid")


def modetest_modes():
    """Each connector's set of (width, height, whole rate)."""
    modes = {}
    for driver in "virtio_gpu", "bochs-drm":
        for line in subprocess.run(["modetest", "-M", driver, "-c"], capture_output=True,
                                   text=True).stdout.splitlines():
            if connector := re.search(r"\t(Virtual-\d+)", line):
                found = modes[connector[1]] = set()
            elif mode := re.match(r"\s+#\d+ (\d+)x(\d+)i? ([\d.]+)", line):
                found.add((int(mode[1]), int(mode[2]), round(float(mode[3]))))
    return modes


def sizes():
    return [host.screendump(head).size for head in HEADS]


def test_a_windows_program_is_told_the_true_hardware(kms, second_edid):
    expected_modes = modetest_modes()
    desktop = kms()
    probe = desktop.probe()
    listed, told = desktop.devices(), probe.displays()

    assert told == [w.comparable(device) for device in listed]
    assert [device["connector"] for device in listed] == ["Virtual-1", "Virtual-2", "Virtual-3", "Virtual-4"]
    assert [device["device_id"] for device in listed] == 3 * [host.pci_device_id(0)] + [host.pci_device_id(1)]
    assert listed[0]["state_flags"] == 0x15
    assert listed[1]["monitor"]["name"] == edid.NAME
    assert told[1]["monitor"] == edid.NAME
    assert probe.edids()[1] == second_edid
    for device, display in zip(listed, told):
        wanted = expected_modes[device["connector"]]
        assert len(wanted) > 5 or device["monitor"] is None
        assert wanted <= {(mode["width"], mode["height"], mode["hz"]) for mode in display["modes"]}


@pytest.mark.parametrize("no_atomic", ["0", "1"])
def test_a_mode_change_reaches_one_crtc_and_drawing_goes_on(kms, no_atomic):
    desktop = kms(env={"WINEKMS_NO_ATOMIC": no_atomic})
    probe = desktop.probe()
    assert sizes() == [(1280, 800), (1920, 1080), (1280, 800)]
    for number, color in (1, RED), (2, GREEN), (4, BLUE):
        probe.window((probe.rect(number)[0], 0, 100, 100), color)
    for head, color in zip(HEADS, (RED, GREEN, BLUE)):
        host.shows(head, {(50, 50): color, (150, 50): BLACK})

    assert probe.change(2, w.CDS_FULLSCREEN, width=800, height=600) == 0
    assert sizes() == [(1280, 800), (800, 600), (1280, 800)]
    assert probe.change(4, w.CDS_FULLSCREEN, width=640, height=480) == 0
    assert sizes() == [(1280, 800), (800, 600), (640, 480)]
    probe.window((1280 + 700, 500, 200, 200), BLUE)
    host.shows("gpu0.1", {(50, 50): GREEN, (799, 599): BLUE, (699, 599): BLACK})

    probe.close()
    eventually(sizes, [(1280, 800), (1920, 1080), (1280, 800)])
    desktop.close()
    assert host.console_works()


def test_set_display_config_switches_a_crtc_and_clones_onto_three(kms):
    desktop = kms()
    probe = desktop.probe()
    config = c.Config(probe)
    config.source(1).width, config.source(1).height = 800, 600
    assert config.set(c.VALIDATE | c.SUPPLIED) == 0 and sizes()[1] == (1920, 1080)
    assert config.set() == 0 and sizes() == [(1280, 800), (800, 600), (1280, 800)]

    probe.window((0, 0, 640, 800), RED)
    assert c.set_topology(probe, c.CLONE) == 0
    for head, (width, height) in zip(HEADS, sizes()):
        host.shows(head, {(width // 4, height // 2): RED, (3 * width // 4, height // 2): BLACK})
    host.screendump("gpu0.1", "clone.png")
    assert probe.user32.GetSystemMetrics(w.SM_CMONITORS) == 1
    assert c.set_topology(probe, c.EXTEND) == 0
    host.shows("gpu0.1", {(200, 300): BLACK})


def controls_of_second_head(desktop):
    """The other two have the same EDID, QEMU's."""
    desktop.run("set", "Virtual-2", "--primary")
    return Asker(desktop)("controls")


def test_a_monitors_controls_go_through_libddcutil(kms, tmp_path):
    desktop = kms(env={"LD_LIBRARY_PATH": str(BUILD / "tests/programs"), "FAKE_DDCUTIL_LOG": str(tmp_path / "log")})
    *results, text = controls_of_second_head(desktop)
    assert text.startswith("(type(lcd)vcp(10 12")
    assert results == [[0, 0xf, 0b100100, 0], [0, len(text) + 1, 0, 0],
                       *([0, 0, value, 512] for value in (31, 32, 33, 34, 35, 300)), [0, 6, 0, 0], [0, 2, 0, 0],
                       [0, 1, 17, 512], [0, 0, 0, 0], [0, 0, 0, 0], [0xc0262584, 0, 0, 0]]
    assert (tmp_path / "log").read_text().split() == [
        "10=31", "12=32", "1a=33", "6c=34", "30=35", "22=300", "14=8", "60=17", "1=1", "4=1", "8=1", "b0=1", "b0=1"]


@pytest.mark.slow
def test_no_control_is_changed_where_two_monitors_have_one_edid(kms, tmp_path, capfd):
    desktop = kms(env={"LD_LIBRARY_PATH": str(BUILD / "tests/programs"), "FAKE_DDCUTIL_LOG": str(tmp_path / "log")})
    assert {error for error, *_ in Asker(desktop)("controls")[:-1]} == {0xc0262580}
    assert "Virtual-4 has the same EDID" in capfd.readouterr().err and not (tmp_path / "log").exists()


@pytest.mark.slow
def test_a_monitor_that_the_first_search_has_missed_is_found_later(kms):
    desktop = kms(env={"LD_LIBRARY_PATH": str(BUILD / "tests/programs"), "FAKE_DDCUTIL_ASLEEP": "1"})
    assert [error for error, *_ in controls_of_second_head(desktop)[:3]] == [0xc0262580, 0, 0]


@pytest.mark.slow
def test_the_real_libddcutil_finds_no_monitor_in_the_guest_and_the_user_is_told_once(kms, tmp_path):
    with open(tmp_path / "log", "w") as log:
        desktop = kms(stderr=log)
    assert {error for error, *_ in controls_of_second_head(desktop)[:-1]} == {0xc0262580}
    assert (tmp_path / "log").read_text().count("does not answer to DDC/CI") == 1


def test_a_backglass_stays_whole_on_its_crtc_while_a_game_has_the_first_at_640x480(kms):
    desktop = kms()
    backglass = desktop.probe()
    window = backglass.window(backglass.rect(2), GREEN)
    for corner, color in ((0, 0), WHITE), ((1820, 980), YELLOW):
        backglass.window((*corner, 100, 100), color, w.WS_CHILD | w.WS_VISIBLE, parent=window)

    def is_whole(moment):
        desktop.idle()
        host.shows("gpu0.1", {(0, 0): WHITE, (99, 99): WHITE, (1820, 980): YELLOW, (1919, 1079): YELLOW})
        colors = host.screendump("gpu0.1", f"backglass-{moment}.png").getcolors()
        return set(colors) == {(100 * 100, WHITE), (100 * 100, YELLOW), (1920 * 1080 - 2 * 100 * 100, GREEN)}

    assert is_whole("before")
    game = desktop.probe()
    assert game.change(1, w.CDS_FULLSCREEN, width=640, height=480) == 0
    game.window((0, 0, 640, 480), RED)
    host.shows("gpu0.0", {(0, 0): RED, (639, 479): RED, (640, 0): False})
    assert is_whole("during")
    game.close()
    host.shows("gpu0.0", {(0, 0): BLACK, (1279, 799): BLACK})
    assert is_whole("after")


def test_setting_a_rate_changes_the_timing(kms):
    probe = kms().probe()
    for rate in 50, 60:
        assert probe.change(1, width=1920, height=1080, hz=rate) == 0
        assert f'"1920x1080": {rate} ' in host.debugfs(0, "state").read_text()


def test_a_mounting_holds_on_the_crtc_and_a_sleeping_one_is_off_until_a_click_that_does_not_arrive(kms, tmp_path):
    (tmp_path / "config.toml").write_text("monitor.Virtual-1.rotate = 180")
    desktop = kms("--config", tmp_path / "config.toml")
    probe = desktop.probe()
    assert probe.change(1, w.CDS_FULLSCREEN, width=640, height=480) == 0
    window = probe.window((0, 0, 100, 100), RED)
    upside_down = {(639, 479): RED, (50, 50): BLACK}
    host.shows("gpu0.0", upside_down)
    probe.user32.SetCursorPos(20, 20)

    probe.user32.SendMessageW(window, w.WM_SYSCOMMAND, w.SC_MONITORPOWER, 2)
    assert [card for card in (0, 1) if "\tactive=1" in host.debugfs(card, "state").read_text()] == []
    for button in "left", "right":
        host.button(button, True)
        host.button(button, False)
        host.shows("gpu0.0", upside_down)
    eventually(lambda: [m.message for m in probe.messages(w.WM_LBUTTONDOWN, w.WM_RBUTTONDOWN)], [w.WM_RBUTTONDOWN])

    desktop.run("set", "DISPLAY1", "--power", "off")
    desktop.close()
    assert host.console_works()


def test_the_scan_disturbs_nobody_and_its_dump_is_kept_for_replay(kms):
    before = devices()
    assert [line for line in host.debugfs(0, "clients").read_text().splitlines() if "winekms" in line] == []
    desktop = kms()
    desktop.probe().window((0, 0, 100, 100), RED)
    assert devices() == before == desktop.devices()
    assert "has a DRM master" in winekms("doctor").stdout
    host.shows("gpu0.0", {(50, 50): RED})
    (host.SHARE / "dump.json").write_text(winekms("dump").stdout)
    (host.SHARE / "list.json").write_text(json.dumps(devices("--all")))


def test_an_unreadable_card_costs_a_warning():
    Path("/dev/dri/card0").chmod(0o666)
    listed = subprocess.run(["setpriv", "--reuid", "nobody", "--regid", "nogroup", "--clear-groups", "/proc/self/fd/0",
                             "list"],
                            stdin=WINEKMS.open("rb"), capture_output=True, text=True, check=True)
    Path("/dev/dri/card0").chmod(0o660)
    assert "skipping /dev/dri/card1: Permission denied" in listed.stderr
    assert "Virtual-2" in listed.stdout and "Virtual-4" not in listed.stdout


def test_cards_in_use_are_an_error_and_never_a_fall_to_virtual(seatd):
    with open("/dev/dri/card0", "rb"), open("/dev/dri/card1", "rb"):
        assert "in use by another display server" in winekms("exec", "--", "true", status=1).stderr
    assert host.console_works()


def test_root_needs_no_seat_manager_and_gets_the_console_back_after_a_kill(kms):
    desktop = kms(env={"SEATD_SOCK": "/nonexistent"})
    probe = desktop.probe()
    probe.window((0, 0, 100, 100), GREEN)
    host.shows("gpu0.0", {(50, 50): GREEN})
    host.assert_a_key_arrives(desktop, probe)
    desktop.server.kill()
    desktop.close(-9)
    assert host.console_works()
