# SPDX-License-Identifier: LGPL-2.1-or-later
"""The installed package, under real systemd and logind."""
import os
import subprocess
from pathlib import Path

import pytest

from harness.processes import wine_process

from . import host, unit


@pytest.fixture(autouse=True)
def journal():
    """Leaves what the unit said, and its processes, beside the screendumps."""
    yield
    subprocess.run("(journalctl -b -t winekms -t systemd; ps -u player -o pid,ppid,etime,stat,wchan:20,args) "
                   f">{host.SHARE}/journal 2>&1", shell=True)


def test_the_package_runs_the_demo_and_its_unit_boots_into_a_program(user):
    subprocess.run(["dpkg", "-i", "--no-triggers", *Path(os.environ["WINEKMS_DEBS"]).glob("winekms_*.deb")], check=True)
    demo = subprocess.run([*user, "/usr/bin/winekms", "run", "--monitor", "1024x768",
                           "/usr/share/winekms/winekms-demo.exe"],
                          capture_output=True, text=True, check=True)
    assert "Switched back to 1024x768" in demo.stdout

    unit.boot_into_notepad("DIRECTORY=/usr/share/winekms", "OPTIONS=--verbose")
    unit.shows_notepad()
    host.screendump("gpu0.0", "unit.png")
    first = unit.server_process()
    assert Path(f"/proc/{first}").owner() == "player" and host.active_vt() == "tty7"
    assert os.readlink(f"/proc/{wine_process(b'notepad')}/cwd") == "/usr/share/winekms"
    assert "/dev/dri/card0" in unit.messages()
    [socket] = Path("/run/user").glob("*/winekms-*/socket")
    subprocess.run(["winekms", "screenshot", host.SHARE / "asked.png"], env={**os.environ, "WINEKMS_SOCKET": socket},
                   check=True)

    host.press("alt-f4")
    unit.await_restart(first)

    unit.systemctl("stop", unit.NAME)
    subprocess.run(["chvt", "20"], check=True)
    assert host.console_works()
