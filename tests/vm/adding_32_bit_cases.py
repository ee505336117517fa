# SPDX-License-Identifier: LGPL-2.1-or-later
"""For test_32_bit.py, which brings 32-bit Wine to a prefix that was made without it."""
import os
import shutil
import subprocess
from pathlib import Path

import pytest

from harness.base import BUILD, PATIENCE, program, winekms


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


@pytest.mark.core
def test_without_the_32_bit_driver_wines_own_programs_show_and_a_32_bit_one_is_named(tmp_path):
    """As with the winekms package alone."""
    (driver := tmp_path / "dlls/winekms.drv").mkdir(parents=True)
    for name in "x86_64-unix", "x86_64-windows", "built-for":
        (driver / name).symlink_to(BUILD / "dlls/winekms.drv" / name)
    for name in "winekms", "source-id":
        shutil.copy(BUILD / name, tmp_path)
    subprocess.run(["wineserver", "-w"], check=True)
    script = f"""
        "$0" run notepad &
        "$0" wait window Notepad --timeout {PATIENCE}
        "$0" window close Notepad
        wait $!
        wine winemine &
        "$0" wait window WineMine --timeout {PATIENCE}
        wine "$1" </dev/null"""
    said = subprocess.run([tmp_path / "winekms", "exec", "--backend", "virtual", "--", "sh", "-ec", script,
                           tmp_path / "winekms", program("probe", "i386")], stderr=subprocess.PIPE, text=True)
    assert said.returncode == 0 and "is a 32-bit program, and winekms has no 32-bit driver" in said.stderr, said.stderr
