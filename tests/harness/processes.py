# SPDX-License-Identifier: LGPL-2.1-or-later
"""The processes of the tests' own prefix."""
import os
import re
import shutil
import signal
import subprocess
import time
from contextlib import contextmanager, suppress
from pathlib import Path

from .base import WINEKMS, eventually


def wine_processes():
    """Each one's id, and its command line with NULs. Zombies have none, and do not count."""
    mark = f"WINEPREFIX={os.environ['WINEPREFIX']}\0".encode()
    found = {}
    for process in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            line = (process / "cmdline").read_bytes()
            name = line.split(b"\0")[0]
            if (name.endswith(b".exe") or b"wineserver" in name) and mark in (process / "environ").read_bytes():
                found[int(process.name)] = line
    return found


def wine_process(part):
    return next((number for number, line in wine_processes().items() if part in line), None)


def desktop_process():
    """The id of explorer.exe, from the moment at which it has that name."""
    return wine_process(b"explorer.exe\0/desktop")


def children(process="self"):
    found = set()
    with suppress(OSError):  # it may end meanwhile
        for thread in Path(f"/proc/{process}/task").iterdir():
            found.update(map(int, (thread / "children").read_text().split()))
    return found


def usage(process):
    """Descriptors, shared mappings, and kilobytes of private memory."""
    directory = Path(f"/proc/{process.pid}")
    return (len(os.listdir(directory / "fd")), (directory / "maps").read_text().count("memfd:"),
            int(re.search(r"RssAnon:\s+(\d+)", (directory / "status").read_text())[1]))


def kill_with_descendants(processes):
    for process in processes:
        with suppress(ProcessLookupError):
            os.kill(process, signal.SIGSTOP)  # so that it starts no more
            kill_with_descendants(children(process))
            os.kill(process, signal.SIGKILL)


def reset_wine():
    """Ends the prefix's Wine, even a stopped one. A wineserver that was to be kept running starts again."""
    was_kept = wine_process(b"\0-p\0")
    eventually(lambda: kill_with_descendants(wine_processes()) or wine_processes(), {})
    if was_kept:
        subprocess.run(["wineserver", "-w"], check=True, timeout=60)
        subprocess.run(["wineserver", "-p"], check=True)


@contextmanager
def stopped(process, after=0):
    """Keeps a process from running, as a busy machine does."""
    time.sleep(after)
    os.kill(process, signal.SIGSTOP)
    try:
        yield
    finally:
        os.kill(process, signal.SIGCONT)


@contextmanager
def held_up_desktop(directory, *arguments, env=None, **options):
    """Starts winekms, and stops it as its first Wine starts, which holds the desktop up in the driver's start."""
    (directory / "wine").write_text(f"""#!/bin/sh
        [ -z "$WINEKMS_SOCKET" ] || ! mkdir "$0.stopped" 2>/dev/null || kill -STOP "$SERVER"
        exec {shutil.which("wine")} "$@"
        """)
    (directory / "wine").chmod(0o755)
    server = subprocess.Popen(["sh", "-c", 'SERVER=$$ exec "$@"', "-", WINEKMS, *arguments], text=True,
                              env={**os.environ, **(env or {}), "PATH": f"{directory}:{os.environ['PATH']}"}, **options)
    try:
        eventually(lambda: (directory / "wine.stopped").exists() and desktop_process())
        yield server
    finally:
        server.send_signal(signal.SIGCONT)
