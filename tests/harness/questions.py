# SPDX-License-Identifier: LGPL-2.1-or-later
"""The other end of tests/programs/questions."""
import json
import os
import select
import subprocess
from pathlib import Path

from .base import ARCH, PATIENCE, cannot_run, program

DXVK = Path(os.environ.get("WINEKMS_TEST_DXVK", "/usr/lib/dxvk"))


class Asker:
    """Each question gets a process of its own. With a `dxvk` folder, the program lies there beside DXVK."""

    def __init__(self, desktop, dxvk=None, **env):
        self.desktop, self.exe = desktop, program("questions")
        self.env = {**env, "WINEDLLOVERRIDES": desktop.env["WINEDLLOVERRIDES"] + ";winedbg.exe="}
        if dxvk:
            libraries = DXVK / ("wine64" if ARCH == "x86_64" else "wine32")
            if not libraries.exists():
                cannot_run("DXVK is not installed")
            for name in "dxgi", "d3d11", "d3d9", "d3d8":
                (dxvk / f"{name}.dll").write_bytes((libraries / f"{name}.dll.so").read_bytes())
            self.exe = dxvk / self.exe.name
            self.exe.write_bytes(program("questions").read_bytes())
            self.env.update(DXVK_LOG_PATH=str(dxvk), DXVK_STATE_CACHE="0")
            self.env["WINEDLLOVERRIDES"] += ";dxgi,d3d11,d3d9,d3d8=n"

    def start(self, question):
        return self.desktop.wine(self.exe, question, env=self.env, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                 bufsize=0)

    def __call__(self, question):
        process = self.start(question)
        printed = process.communicate(timeout=3 * PATIENCE)[0]
        self.desktop.started.remove(process)
        assert process.returncode == 0, printed
        return json.loads(printed)


def next_lines(process, count=1, patience=PATIENCE):
    """Of a question that goes on printing."""
    lines = []
    while len(lines) < count:
        assert select.select([process.stdout], [], [], patience)[0], f"only {lines} came"
        lines.append(json.loads(process.stdout.readline()))
    return lines
