# SPDX-License-Identifier: LGPL-2.1-or-later
"""For test_32_bit.py, which brings 32-bit Wine to a prefix that was made without it."""
import os
import subprocess
from pathlib import Path

import pytest

from harness.base import program, winekms


@pytest.mark.core
def test_the_first_32_bit_program_completes_the_prefix():
    prefix = Path(os.environ["WINEPREFIX"])
    assert not (prefix / "drive_c/windows/syswow64/kernel32.dll").exists()
    with open(prefix / "user.reg", "a") as registry:
        registry.write('\n[Software\\\\Game]\n"Score"="9000"\n')

    run = ["run", "--backend", "virtual", "--monitor", "1024x768"]
    assert "adding 32-bit support" in winekms(*run, program("probe", "i386"), timeout=900).stderr
    subprocess.run(["wineserver", "-w"], check=True)
    assert '"Score"="9000"' in (prefix / "user.reg").read_text()

    again = winekms(*run, r"C:\windows\syswow64\reg.exe", "query", r"HKCU\Software\Game")
    assert "9000" in again.stdout and "adding" not in again.stderr
