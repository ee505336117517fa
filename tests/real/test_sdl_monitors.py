# SPDX-License-Identifier: LGPL-2.1-or-later
"""What SDL's own sample prints of the monitors."""
import re

import pytest

from harness import edid
from harness.machines import gpu, machine, mode, plugged

pytestmark = pytest.mark.slow
DISPLAYPORT, HDMI = 10, 11


def test_sdl_prints_the_true_names_sizes_and_rates(start, programs, tmp_path):
    card = gpu("0000:01:00.0", [mode(1920, 1080, 60), mode(1280, 720, 144)], [mode(1280, 720, 50)])
    plugged(card["connectors"][0], DISPLAYPORT, edid.full_hd_edid("Desk 24"))
    plugged(card["connectors"][1], HDMI, edid.hdr_edid("Lounge 55"))
    desktop = start(options=["--topology", machine(tmp_path, card)])
    with open(tmp_path / "printed", "w") as log:
        desktop.wine("testsprite2.exe", "--info", "modes", cwd=programs, stdout=log, stderr=log)
    desktop.wait("window", "testsprite2")

    parts = re.split(r"Display \d+: ", (tmp_path / "printed").read_text())[1:]
    assert [part.splitlines()[0] for part in parts] == ["Desk 24", "Lounge 55"]
    for part, device in zip(parts, desktop.devices()):
        assert "Bounds: {width}x{height} at {x},{y}".format(**device["current"]) in part
        assert "Current mode: {width}x{height}@{hz}Hz".format(**device["current"]) in part
        assert set(re.findall(r"Mode \d+: (\d+x\d+@\d+)Hz", part)) == {
            "{width}x{height}@{hz}".format(**each) for each in device["modes"]}
