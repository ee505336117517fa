# SPDX-License-Identifier: LGPL-2.1-or-later
"""What a Windows program is told of the displays."""
import pytest

from harness import win32 as w
from harness.base import devices, eventually, shared
from harness.library import Library


def topologies():
    return ["three-gpus", "vga-one-monitor", "virtio-two-of-three"]


@pytest.mark.core
@pytest.mark.parametrize("name", topologies())
def test_wine_the_command_and_the_library_agree(start, name):
    assert {path.stem for path in shared("topologies/*.json")} == set(topologies())
    path = shared(f"topologies/{name}.json")[0]
    desktop = start(options=["--topology", path])
    probe = desktop.probe()
    listed = devices("--topology", path)

    assert desktop.devices() == listed
    assert Library.topology(path).displays() == [w.comparable(device) for device in listed]
    eventually(probe.displays, [w.comparable(device) for device in listed])
    for number, device in enumerate(listed):
        probe.user32.EnumDisplayDevicesW(None, number, adapter := w.DisplayDevice(), 0)
        assert w.text(probe.registry(r"HARDWARE\DEVICEMAP\VIDEO", device["nt_name"])) == w.text(adapter.key)


def test_a_monitors_edid_is_in_the_registry_whole(start):
    path = shared("edid/blockmap-del4284-dell-g3223q.bin")[0]
    probe = start(path).probe()
    assert probe.edids() == [path.read_bytes()]
    assert probe.displays()[0]["monitor"] == "DELL G3223Q"


def test_max_modes_shortens_the_list_and_raw_mode_shows_the_rest(start):
    probe = start(shared("edid/badsum-sny4b04-sony-tv-00.bin")[0], config="max_modes = 6").probe()
    [display] = probe.displays()
    assert len(display["modes"]) == 3 * 6
    assert display["state_flags"] & 0x8000000
    assert {(640, 480), (1920, 1080)} <= {(mode["width"], mode["height"]) for mode in display["modes"]}
    assert probe.user32.EnumDisplaySettingsExW(None, 3 * 6, w.DevMode(), w.EDS_RAWMODE)


def test_rotated_modes_come_in_the_librarys_order(start):
    probe, library = start("800x600").probe(), Library.monitors("800x600")
    for index in range(5 * 4 * 3):
        assert probe.user32.EnumDisplaySettingsExW(None, index, theirs := w.DevMode(), w.EDS_ROTATEDMODE)
        assert library.enum_settings(None, index, ours := w.DevMode(), w.EDS_ROTATEDMODE)
        assert theirs.as_current() == ours.as_current()
