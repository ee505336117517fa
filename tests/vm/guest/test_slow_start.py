# SPDX-License-Identifier: LGPL-2.1-or-later
"""A desktop that takes longer than Wine waits for it."""
import subprocess
import time

from harness.base import PATIENCE, WINEKMS, eventually
from harness.desktop import WHITE
from harness.processes import desktop_process, stopped

from . import host


def test_the_program_reaches_the_screen_after_a_slow_start(seatd):
    server = subprocess.Popen([WINEKMS, "run", "notepad"])
    with stopped(eventually(desktop_process)):
        time.sleep(15)  # the fault itself: Wine waits for ten
        assert host.screendump("gpu0.0").getbbox() is None
    subprocess.run([WINEKMS, "wait", "window", "Notepad", "--timeout", str(PATIENCE)], check=True)
    subprocess.run([WINEKMS, "wait", "idle", "--timeout", str(PATIENCE)], check=True)
    assert host.screendump("gpu0.0", "slow-start.png").getpixel((300, 300)) == WHITE
    host.press("alt-f4")
    assert server.wait(PATIENCE) == 0
