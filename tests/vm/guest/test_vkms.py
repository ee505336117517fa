# SPDX-License-Identifier: LGPL-2.1-or-later
"""Overlays, turned planes, gamma and real vertical blanks, on vkms. The virgl GPU beside it draws."""
import re
import struct
import subprocess
from pathlib import Path

import pytest

from harness.base import eventually
from harness.desktop import BLUE, GREEN, RED
from harness.dmabuf import DmabufClient
from harness.probe import colorref

from . import host

CARD = 1


@pytest.fixture(scope="module", autouse=True)
def vkms_module(wineserver):
    subprocess.run(["modprobe", "vkms", "enable_overlay=1", "enable_cursor=1"], check=True)
    subprocess.run(["udevadm", "settle"], check=True)


@pytest.fixture
def on_vkms(kms, tmp_path):
    """vkms mixes its planes with the processor, so its mode is small."""
    def start(*options, **env):
        (tmp_path / "config.toml").write_text("monitor.Virtual-1.enabled = false\nmonitor.Virtual-2.mode = '640x480'")
        return kms("--config", tmp_path / "config.toml", *options, env=env)
    return start


def monitor(desktop):
    return desktop.status()["monitors"][0]


def client_planes(width):
    """Only the client's buffer has rows of this length."""
    return [plane for plane in host.planes(CARD) if f"pitch[0]={(width + 64) * 4}\n" in plane]


def checksum():
    """Of the picture that the kernel has mixed from the planes and passed through the gamma table."""
    host.debugfs(CARD, "crtc-0/crc/control").write_text("auto")
    with open(host.debugfs(CARD, "crtc-0/crc/data")) as frames:
        return [frames.readline() for _ in range(3)][-1].split()[1]


def set_gamma(probe):
    ramp = [value for top in (0x8080, 0xffff, 0xc0c0) for value in (top * i // 255 for i in range(256))]
    assert probe.gdi32.SetDeviceGammaRamp(probe.user32.GetDC(None), struct.pack("<768H", *ramp))


def test_an_overlay_a_turned_plane_and_gamma_are_in_the_kernels_state_and_look_as_if_composed(on_vkms):
    seen = []
    for no_planes in "1", "0":
        desktop = on_vkms("--renderer", "pixman", WINEKMS_NO_PLANES=no_planes)
        uses_planes = no_planes == "0"
        probe = desktop.probe()
        probe.window((0, 0, 640, 480), GREEN)

        def settle(pixels, **status):
            desktop.shows(pixels, device=None)
            eventually(lambda: {key: monitor(desktop)[key] for key in status}, status)
            seen.append(checksum())

        client = DmabufClient(desktop, probe.window((100, 50, 256, 128), BLUE), (256, 128), card=f"/dev/dri/card{CARD}")
        settle({(200, 100): RED}, overlays=int(uses_planes))
        if uses_planes:
            assert len(host.planes(CARD)) == 2 and "crtc-pos=256x128+100+50" in client_planes(256)[0]
        client.process.kill()

        desktop.run("set", "DISPLAY1", "--rotate", 180)
        DmabufClient(desktop, probe.window((0, 0, 640, 480), BLUE), (640, 480), card=f"/dev/dri/card{CARD}")
        settle({(639, 479): RED}, path="plane" if uses_planes else "pixman")
        if uses_planes:
            assert "rotation=4\n" in client_planes(640)[0] and len(host.planes(CARD)) == 1

        set_gamma(probe)
        settle({}, gamma_table=True, path="plane" if uses_planes else "pixman")
        assert len(host.gamma_table(CARD)) == 256 and host.gamma_table(CARD)[-1] == (0x8080, 0xffff, 0xc0c0)
        desktop.close()
        assert host.gamma_table(CARD) == []
    assert seen[:3] == seen[3:] and len(set(seen)) == 3


def test_the_cursor_has_its_plane(on_vkms):
    desktop = on_vkms()
    desktop.probe().window((0, 0, 640, 480), GREEN)
    desktop.idle()
    desktop.move(201, 100)
    desktop.idle()
    assert monitor(desktop)["cursor_plane"]
    eventually(lambda: any(re.search(r"crtc-pos=\d+x\d+\+201\+100", plane) for plane in host.planes(CARD)))


def test_another_gpus_program_shows_and_gets_at_most_a_frame_for_each_blank(on_vkms):
    desktop = on_vkms("--renderer", "pixman")
    DmabufClient(desktop, desktop.probe().window((0, 0, 640, 480), BLUE), (640, 480), card=f"/dev/dri/card{CARD}")
    eventually(lambda: monitor(desktop)["path"], "plane")
    red_with_a_white_corner = checksum()
    desktop.close()

    for renderer in "gles", "pixman":
        desktop = on_vkms("--renderer", renderer)
        probe = desktop.probe()
        assert probe.graphics.gl_start(probe.window((0, 0, 640, 480), BLUE), True) == 0
        blanks, frames = host.vblank_count(CARD), monitor(desktop)["frames"]
        assert probe.graphics.gl_swap_often(0, 100) >= 0
        assert probe.graphics.gl_draw(colorref(RED), True) == 0
        eventually(checksum, red_with_a_white_corner)
        status = monitor(desktop)
        assert 0 < status["frames"] - frames <= host.vblank_count(CARD) - blanks + 1
        assert (status["path"], status["why"]) == (renderer, "it is drawn on another GPU than the monitor's")
        desktop.close()


def test_on_a_board_whose_display_cannot_draw_wl_drm_names_that_card(kms):
    """As on a Raspberry Pi. vgem stands in for the GPU that is not on PCI. This takes the virgl GPU away."""
    driver = Path("/sys/bus/virtio/drivers/virtio_gpu")
    (driver / "unbind").write_text(next(driver.glob("virtio*")).name)
    subprocess.run("modprobe vgem && udevadm settle", shell=True, check=True)
    client = DmabufClient(kms(), 0, (64, 64), card=f"/dev/dri/card{CARD}",
                          launcher=["setpriv", "--bounding-set=-sys_admin"])  # with which any process is authenticated
    assert client.offer()[0] == f"/dev/dri/card{CARD}" and client.ask("authenticate") == "1"
