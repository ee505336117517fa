"""A desktop that takes longer than Wine waits for it."""
import os
import signal
import subprocess
import time

from harness.base import WINEKMS, eventually
from harness.desktop import WHITE
from harness.processes import desktop_process

from . import host


def test_the_program_reaches_the_screen_after_a_slow_start(seatd):
    server = subprocess.Popen([WINEKMS, "run", "notepad"])
    explorer = eventually(desktop_process)
    os.kill(explorer, signal.SIGSTOP)
    time.sleep(15)  # the fault itself: Wine waits for ten
    assert host.screendump("gpu0.0").getbbox() is None
    os.kill(explorer, signal.SIGCONT)
    host.shows("gpu0.0", {(300, 300): WHITE})
    host.screendump("gpu0.0", "slow-start.png")
    eventually(lambda: host.press("alt-f4") or server.poll() == 0)
