# SPDX-License-Identifier: LGPL-2.1-or-later
"""A real suspend to RAM. The guest has bochs as its one GPU, since virtio-gpu's driver cannot resume.

Nor can virtio-9p, so whatever opens a file of the root or the share afterwards hangs. What is needed then is brought
into memory first, and the verdict goes through the serial port.
"""
import mmap
import os
import re
import shutil
import subprocess
import time
import traceback
from pathlib import Path

from harness.base import eventually
from harness.desktop import BLACK, GREEN, RED

from . import host

VK_SHIFT = 0x10


def prefix_in_memory():
    """wineserver saves the registry every half minute."""
    prefix = Path("/run/prefix")
    prefix.mkdir()
    for entry in Path(os.environ["WINEPREFIX"]).iterdir():
        if entry.is_dir():
            (prefix / entry.name).symlink_to(entry)
        elif entry.name != "wineserver":
            shutil.copy2(entry, prefix)
    return prefix


def cache_mapped_files(process_id):
    for name in set(re.findall(r" (/(?!dev/|memfd:)\S+)$", Path(f"/proc/{process_id}/maps").read_text(), re.M)):
        Path(name).read_bytes()


def lose_video_memory():
    """As a real card does without power. QEMU's keeps it."""
    with open("/sys/class/drm/card0/device/resource0", "r+b") as bar, mmap.mmap(bar.fileno(), 0) as memory:
        memory.write(b"\x55" * len(memory))


def suspend():
    Path("/sys/power/mem_sleep").write_text("deep")
    Path("/sys/class/rtc/rtc0/wakealarm").write_text("+6")
    Path("/sys/power/state").write_text("mem")


def test_the_picture_and_input_return_after_a_suspend(kms, capfd):
    # Without TZ, wineserver follows the link /etc/localtime whenever it looks at the date.
    desktop = kms("--verbose", env={"WINEPREFIX": str(prefix_in_memory()), "TZ": "UTC0"})
    probe = desktop.probe()
    probe.window((0, 0, 100, 100), GREEN)
    window = probe.window((200, 200, 100, 100), RED)

    def shift_is_down():
        return bool(probe.user32.GetAsyncKeyState(VK_SHIFT) & 0x8000)

    def all_works():
        host.shows("gpu0", {(50, 50): GREEN, (150, 150): BLACK, (250, 250): RED})
        eventually(shift_is_down, False)
        host.key("shift", False)
        probe.forget()  # and no `winekms wait`, since no program can start after a suspend
        host.press("x")
        eventually(probe.typed, "x")
        for x in 400, 200:
            probe.user32.MoveWindow(window, x, 200, 100, 100, True)
            host.shows("gpu0", {(x + 50, 250): RED, (650 - x, 250): BLACK})

    def hold_shift():
        host.key("shift", True)
        eventually(shift_is_down)

    # A VT switch takes the same paths through every program, and so loads their code.
    hold_shift()
    for vt in "3", host.active_vt()[3:]:
        subprocess.run(["chvt", vt], check=True)
    all_works()
    cache_mapped_files(desktop.server.pid)
    time.clock_settime(time.CLOCK_REALTIME, time.time() + 100)  # which is no resume

    try:
        for count in 1, 2:
            hold_shift()
            lose_video_memory()
            host.shows("gpu0", {(50, 50): (0x55, 0x55, 0x55)})
            suspend()
            assert Path("/sys/power/suspend_stats/success").read_text() == f"{count}\n"
            all_works()
            assert capfd.readouterr().err.count("the machine has resumed") == 1
    except Exception as error:  # pytest's own report would open files
        lines = [line for _, line in traceback.walk_tb(error.__traceback__)]
        host.ask("finish", 1, f"{error!r} at lines {lines}\n{capfd.readouterr().err}")
    host.ask("finish", 0, "")
