# SPDX-License-Identifier: LGPL-2.1-or-later
"""Two GPUs and three monitors: virtio with two heads, and bochs."""
import json
import re
import subprocess
from pathlib import Path

import pytest

from harness import edid
from harness import win32 as w
from harness.base import WINEKMS, devices, eventually, winekms
from harness.desktop import BLACK, BLUE, GREEN, RED, WHITE, YELLOW
from harness.wine import WINE_VERSION, as_wine_tells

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

    assert told == [as_wine_tells(device) for device in listed]
    assert [device["connector"] for device in listed] == ["Virtual-1", "Virtual-2", "Virtual-3", "Virtual-4"]
    assert [device["device_id"] for device in listed] == 3 * [host.pci_device_id(0)] + [host.pci_device_id(1)]
    assert listed[0]["state_flags"] == 0x15
    assert listed[1]["monitor"]["name"] == edid.NAME
    assert told[1]["monitor"] == (edid.NAME if WINE_VERSION == 8 else "Generic Non-PnP Monitor")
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
