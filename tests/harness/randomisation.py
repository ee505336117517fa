# SPDX-License-Identifier: LGPL-2.1-or-later
"""Address randomisation stays on, except in Wine 8's processes, which now and then cannot start with it.

docs/limits.md has the cause. The guest's kernel spreads the heap as widely as a newer one, so the same holds there.
"""
import functools
import os
import shlex
import shutil
import subprocess
from pathlib import Path

from .base import BUILD
from .wine import WINE_VERSION

ADDR_NO_RANDOMIZE = 0x40000
FOLDER = BUILD / "unrandomised"


def is_randomised(process="self"):
    return (Path("/proc/sys/kernel/randomize_va_space").read_text() != "0\n"
            and not int(Path(f"/proc/{process}/personality").read_text(), 16) & ADDR_NO_RANDOMIZE)


@functools.cache
def launcher():
    """The words to put before a Wine command that is not the `wine` on the PATH. A container may forbid them."""
    words = ["setarch", "-R"]
    return words if WINE_VERSION == 8 and subprocess.run([*words, "true"], capture_output=True).returncode == 0 else []


def turn_off_for_wine_8():
    """Puts a `wine` on the PATH that does so for itself and its children."""
    if not launcher():
        return
    path = ":".join(folder for folder in os.environ["PATH"].split(":") if folder != str(FOLDER))
    text = f'#!/bin/sh\nexec {shlex.join([*launcher(), shutil.which("wine", path=path)])} "$@"\n'
    if not (FOLDER / "wine").exists() or (FOLDER / "wine").read_text() != text:
        FOLDER.mkdir(parents=True, exist_ok=True)
        draft = FOLDER / f"draft-{os.getpid()}"
        draft.write_text(text)
        draft.chmod(0o755)
        draft.replace(FOLDER / "wine")
    os.environ["PATH"] = f"{FOLDER}:{path}"


def summary():
    if not is_randomised():
        return "address randomisation: off, as it was when the tests began"
    if launcher():
        return "address randomisation: on, but off in Wine 8's own processes, whose loader needs that"
    return "address randomisation: on, in Wine too"
