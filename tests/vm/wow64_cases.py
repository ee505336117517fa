# SPDX-License-Identifier: LGPL-2.1-or-later
"""For test_32_bit.py: what sets new WoW64 apart."""
import subprocess
from pathlib import Path

import pytest

from harness.base import WINEKMS
from harness.desktop import BLUE, RED
from harness.drawing import begin
from harness.processes import wine_process


def is_32_bit_elf(path):
    with open(path, "rb") as file:
        return file.read(5) == b"\x7fELF\1"


@pytest.mark.core
def test_a_32_bit_game_draws_with_no_32_bit_linux_library(start):
    assert "by new WoW64" in subprocess.run([WINEKMS, "doctor"], stdout=subprocess.PIPE, text=True).stdout
    desktop = start("800x600")
    probe = desktop.probe(arch="i386")
    assert begin(probe, "d3d9", probe.window((0, 0, 200, 200), BLUE))(RED) == 0
    desktop.shows({(100, 100): RED})

    maps = Path(f"/proc/{wine_process(b'probe-i386.exe')}/maps").read_text().splitlines()
    files = {Path(line[line.index("/"):]) for line in maps if "/" in line}
    names = {f"{file.parent.name}/{file.name}" for file in files}
    assert {"i386-windows/winekms.drv", "x86_64-unix/winekms.so"} <= names
    assert not [file for file in files if file.is_file() and is_32_bit_elf(file)]
