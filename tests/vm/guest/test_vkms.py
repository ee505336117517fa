# SPDX-License-Identifier: LGPL-2.1-or-later
"""Overlays, turned planes, gamma and the vertical blank on vkms.

As on a Raspberry Pi, the GPU is apart and not on PCI: vgem stands in.
"""
import re
import struct
import subprocess
from statistics import median

import pytest

from harness import blanks
from harness.base import eventually
from harness.desktop import BLUE, GREEN, RED
from harness.dmabuf import DmabufClient

from . import host


@pytest.fixture(scope="module", autouse=True)
def vgem(vkms):
    subprocess.run("modprobe vgem && udevadm settle", shell=True, check=True)


def monitor(desktop):
    return desktop.status()["monitors"][0]


def client_planes(vkms, width):
    """Only the client's buffer has rows of this length."""
    return [plane for plane in host.planes(vkms.card) if f"pitch[0]={(width + 64) * 4}\n" in plane]


def set_gamma(probe):
    ramp = [value for top in (0x8080, 0xffff, 0xc0c0) for value in (top * i // 255 for i in range(256))]
    assert probe.gdi32.SetDeviceGammaRamp(probe.user32.GetDC(None), struct.pack("<768H", *ramp))


def test_an_overlay_a_turned_plane_and_gamma_are_in_the_kernels_state_and_look_as_if_composed(vkms, on_vkms):
    seen = []
    for no_planes in "1", "0":
        desktop = on_vkms("--renderer", "pixman", WINEKMS_NO_PLANES=no_planes)
        uses_planes = no_planes == "0"
        probe = desktop.probe()
        probe.window((0, 0, 640, 480), GREEN)

        def settle(pixels, **status):
            desktop.shows(pixels, device=None)
            eventually(lambda: {key: monitor(desktop)[key] for key in status}, status)
            seen.append(vkms.checksum())

        client = DmabufClient(desktop, probe.window((100, 50, 256, 128), BLUE), (256, 128), card=vkms.node)
        settle({(200, 100): RED}, overlays=int(uses_planes))
        if uses_planes:
            assert len(host.planes(vkms.card)) == 2 and "crtc-pos=256x128+100+50" in client_planes(vkms, 256)[0]
        client.process.kill()

        desktop.run("set", "DISPLAY1", "--rotate", 180)
        DmabufClient(desktop, probe.window((0, 0, 640, 480), BLUE), (640, 480), card=vkms.node)
        settle({(639, 479): RED}, path="plane" if uses_planes else "pixman")
        if uses_planes:
            assert "rotation=4\n" in client_planes(vkms, 640)[0] and len(host.planes(vkms.card)) == 1

        set_gamma(probe)
        settle({}, gamma_table=True, path="plane" if uses_planes else "pixman")
        assert len(host.gamma_table(vkms.card)) == 256 and host.gamma_table(vkms.card)[-1] == (0x8080, 0xffff, 0xc0c0)
        desktop.close()
        assert host.gamma_table(vkms.card) == []
    assert seen[:3] == seen[3:] and len(set(seen)) == 3


def test_the_cursor_has_its_plane(vkms, on_vkms):
    desktop = on_vkms()
    desktop.probe().window((0, 0, 640, 480), GREEN)
    desktop.idle()
    desktop.move(201, 100)
    desktop.idle()
    assert monitor(desktop)["cursor_plane"]
    eventually(lambda: any(re.search(r"crtc-pos=\d+x\d+\+201\+100", plane) for plane in host.planes(vkms.card)))


def test_wl_drm_names_the_card_since_that_cannot_draw(vkms, on_vkms):
    client = DmabufClient(on_vkms(), 0, (64, 64), card=vkms.node,
                          launcher=["setpriv", "--bounding-set=-sys_admin"])  # with which any process is authenticated
    assert client.offer()[0] == vkms.node and client.ask("authenticate") == "1"


def test_each_wait_returns_once_for_each_blank_and_on_another_console(vkms, on_vkms):
    """`scripts/bench blanks` measures how soon they return."""
    desktop = on_vkms()
    for kind, (steps, offsets) in blanks.waits(desktop, vkms.node).items():
        assert median(steps) == 1 and 0 <= median(offsets) < 1000 / 60 / 4, (kind, steps, offsets)

    probe = desktop.probe()
    subprocess.run(["chvt", "6"], check=True)
    try:
        assert [probe.call("dwmapi", "DwmFlush") for _ in range(3)] == [0, 0, 0]
    finally:
        subprocess.run(["chvt", "1"], check=True)
