# SPDX-License-Identifier: LGPL-2.1-or-later
"""Hardware that comes and goes under a running program."""
import os
import subprocess
import threading
from pathlib import Path

import pytest

from harness import win32 as w
from harness.base import eventually
from harness.desktop import BLUE, GREEN, RED

from . import host

REPLUGS = int(os.environ["WINEKMS_TEST_REPLUGS"])
pytestmark = pytest.mark.usefixtures("wineserver")


def monitors(probe):
    return probe.user32.GetSystemMetrics(w.SM_CMONITORS)


def descriptors(process):
    return len(os.listdir(f"/proc/{process.pid}/fd"))


def test_a_long_hard_day(kms):
    desktop = kms()
    probe = desktop.probe()
    probe.window((0, 0, 100, 100), RED)
    host.shows("gpu0.0", {(50, 50): RED})
    eventually(lambda: probe.rect(2), (1280, 0, 1024, 768))
    at_rest = descriptors(desktop.server)

    for _ in range(REPLUGS):
        host.plug("gpu0.2", 640, 480)
        eventually(lambda: monitors(probe), 4)
        host.unplug("gpu0.2")
        eventually(lambda: monitors(probe), 3)
    eventually(lambda: len(probe.messages(w.WM_DISPLAYCHANGE)) >= 2 * REPLUGS)

    stray = probe.window((probe.rect(4)[0] + 200, 200, 100, 100), GREEN)
    host.qmp("device_del", id="gpu1")
    eventually(lambda: monitors(probe), 2)
    eventually(lambda: probe.window_rect(stray), (200, 200, 100, 100))
    eventually(lambda: "gpu1" not in [child["name"] for child in host.qmp("qom-list", path="/machine/peripheral")])
    host.qmp("device_add", driver="bochs-display", id="gpu2", addr="0x10")
    eventually(lambda: monitors(probe), 3)
    probe.window((probe.rect(4)[0], 0, 100, 100), BLUE)
    host.shows("gpu2", {(50, 50): BLUE})

    home = host.active_vt()[3:]
    switcher = threading.Thread(target=lambda: [subprocess.run(["chvt", vt], check=True) for vt in 8 * ["3", home]])
    switcher.start()
    while switcher.is_alive():
        for width, height in (800, 600), (1024, 768):
            assert probe.change(1, w.CDS_FULLSCREEN, width=width, height=height) == 0
    eventually(lambda: host.screendump("gpu0.0").size, (1024, 768))
    host.shows("gpu0.0", {(50, 50): RED})

    eventually(lambda: descriptors(desktop.server), at_rest)
    assert probe.change(1, w.CDS_TEST, width=640, height=480) == 0
    # Two for each monitor. A test has one more while it lasts, as in the scan after the last switch of consoles.
    eventually(lambda: 1 <= host.framebuffers(0).count("winekms") <= 4)

    survivor = desktop.probe()
    probe.close()
    eventually(lambda: host.screendump("gpu0.0").size, (1280, 800))
    desktop.server.kill()
    assert survivor.process.wait(60) != 0
    desktop.close(-9)
    eventually(lambda: subprocess.run(["pgrep", "-r", "R,S,D", "probe|explorer.exe"], capture_output=True).stdout, b"")
    assert "winekms" not in host.framebuffers(0)
    assert host.console_works()


def test_the_only_gpu_hands_over_to_another(kms):
    """As the firmware's framebuffer does to the real driver: one card goes, and later another comes."""
    virtio = next(Path("/sys/bus/virtio/drivers/virtio_gpu").glob("virtio*")).name
    bochs = Path("/sys/bus/pci/drivers/bochs-drm")
    slot = next(bochs.glob("0000:*")).name
    (bochs / "unbind").write_text(slot)
    desktop = kms()
    probe = desktop.probe()
    probe.window((0, 0, 100, 100), RED)

    Path("/sys/bus/virtio/drivers/virtio_gpu/unbind").write_text(virtio)
    eventually(desktop.devices, [])
    eventually(lambda: monitors(probe), 1)
    assert probe.rect(1) == (0, 0, 1280, 800)
    (bochs / "bind").write_text(slot)
    eventually(lambda: [display["device_id"][:12] for display in probe.displays()], [r"PCI\VEN_1234"])
    host.shows("gpu2", {(50, 50): RED})
