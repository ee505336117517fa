# SPDX-License-Identifier: LGPL-2.1-or-later
"""Two GPUs: virgl draws, and vkms shows with a real vertical blank."""
from harness.base import eventually
from harness.desktop import BLUE, RED, WHITE
from harness.dmabuf import DmabufClient
from harness.probe import colorref

from . import host


def test_another_gpus_program_shows_and_gets_at_most_a_frame_for_each_blank(vkms, on_vkms):
    desktop = on_vkms("--renderer", "pixman")
    DmabufClient(desktop, desktop.probe().window((0, 0, 640, 480), BLUE), (640, 480), card=vkms.node)
    desktop.shows({(0, 0): WHITE, (639, 479): RED}, device=None)
    desktop.idle()
    red_with_a_white_corner = vkms.checksum()
    desktop.close()

    for renderer in "gles", "pixman":
        desktop = on_vkms("--renderer", renderer)
        probe = desktop.probe()
        assert probe.graphics.gl_start(probe.window((0, 0, 640, 480), BLUE), True) == 0
        blanks, frames = host.vblank_count(vkms.card), desktop.status()["monitors"][0]["frames"]
        assert probe.graphics.gl_swap_often(0, 100) >= 0
        assert probe.graphics.gl_draw(colorref(RED), True) == 0
        eventually(vkms.checksum, red_with_a_white_corner)
        status = desktop.status()["monitors"][0]
        assert 0 < status["frames"] - frames <= host.vblank_count(vkms.card) - blanks + 1
        assert (status["path"], status["why"]) == (renderer, "it is drawn on another GPU than the monitor's")
        desktop.close()
