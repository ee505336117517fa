# SPDX-License-Identifier: LGPL-2.1-or-later
"""Chocolate Doom, on SDL 2."""
import struct
import subprocess

import pytest
from PIL import ImageChops

from harness.base import eventually

pytestmark = pytest.mark.slow
SETTINGS = "fullscreen 1\nfullscreen_width 640\nfullscreen_height 480\nstartup_delay 0\n"
DEMO_HEADER, FIRE = 13, 1


def hold(desktop, name):
    """Doom looks at the keys once in each tic."""
    desktop.input("down", name)
    desktop.idle()
    desktop.input("up", name)


def test_doom_changes_the_mode_takes_the_mouse_and_gives_both_back(desktop, programs, tmp_path):
    (tmp_path / "extra.cfg").write_text(SETTINGS)
    doom = desktop.wine(programs / "chocolate-doom.exe", "-iwad", programs / "freedoom1.wad", "-nogui", "-nosound",
                        "-nomonsters", "-warp", 1, 1, "-extraconfig", "extra.cfg", "-config", "main.cfg",
                        "-record", "moves", cwd=tmp_path, stdout=subprocess.DEVNULL)
    eventually(desktop.layout, {"Virtual-1": (0, 0, 640, 480)})

    def floor():
        return desktop.screenshot().crop((60, 280, 250, 350))
    eventually(lambda: len(floor().getcolors(1 << 16)) > 10)
    desktop.idle()
    before = floor()
    for _ in range(4):  # further than the screen is wide
        desktop.input("nudge", "300,0")
        desktop.idle()
    assert ImageChops.difference(before, floor()).getbbox()
    hold(desktop, "key:up")
    hold(desktop, "left")
    desktop.input("down", "q")  # which ends the recording, and the game
    eventually(lambda: doom.poll() is not None)
    eventually(desktop.layout, {"Virtual-1": (0, 0, 1024, 768)})

    forward, _, turns, buttons = zip(*struct.iter_unpack("4b", (tmp_path / "moves.lmp").read_bytes()[DEMO_HEADER:-1]))
    assert max(forward) > 0 and any(each & FIRE for each in buttons)
    assert max(turns) == 0 and sum(turns) == pytest.approx(4 * min(turns), abs=2) != 0
