# SPDX-License-Identifier: LGPL-2.1-or-later
"""The kiosk unit, under the guest's systemd."""
import os
import subprocess
from pathlib import Path

from harness.base import eventually
from harness.desktop import WHITE

from . import host

NAME = "winekms@player"


def systemctl(*words):
    return subprocess.run(["systemctl", *words], capture_output=True, text=True, check=True).stdout.strip()


def boot_into_notepad(*settings):
    inherited = [f"{name}={os.environ[name]}" for name in ("WINEPREFIX", "WINEDEBUG", "WINEDLLOVERRIDES")]
    Path("/etc/winekms").mkdir(exist_ok=True)
    Path("/etc/winekms/player.conf").write_text("\n".join(["PROGRAM=notepad", *inherited, *settings, ""]))
    systemctl("daemon-reload")
    systemctl("enable", "--now", NAME)


def server_process():
    return int(systemctl("show", "--value", "-p", "MainPID", NAME))


def shows_notepad():
    host.shows("gpu0.0", {(300, 300): WHITE})


def await_restart(before):
    eventually(lambda: server_process() not in (before, 0))
    shows_notepad()


def messages():
    """By the kiosk page's command."""
    return subprocess.run(["journalctl", "-t", "winekms"], capture_output=True, text=True, check=True).stdout
