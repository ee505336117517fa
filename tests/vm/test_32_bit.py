# SPDX-License-Identifier: LGPL-2.1-or-later
"""The core of the Wine tests, with 32-bit programs: in 32-bit Linux processes, and under new WoW64.

wine32 is not installed, because on a kernel that runs no i386 code it breaks Debian's `wine` whole. What each way needs
is laid in for these tests alone: in a mount namespace where the kernel allows, and else in the guest.
"""
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from harness.base import ROOT, report_skips
from harness.chosen_wine import HAS_NEW_WOW64, IS_DEBIANS, PARTS
from harness.wine import WINE_VERSION

from .kernel import download

LOADERS = "/usr/lib/wine"
ADDING = ROOT / "tests/vm/adding_32_bit_cases.py"
WOW64 = ROOT / "tests/vm/wow64_cases.py"
# The guest is emulated, and CI has no time for more there.
IN_GUEST = [ROOT / f"tests/wine/test_{name}.py" for name in ("3d", "questions", "input", "modes", "picture")]


def runs_i386_code(directory):
    subprocess.run(["cc", "-m32", "-nostdlib", "-static", "-xassembler", "-", "-o", directory / "exit"], text=True,
                   input=".globl _start\n_start: mov $1, %eax; mov $0, %ebx; int $0x80\n", check=True)
    try:
        return subprocess.run([directory / "exit"]).returncode == 0
    except OSError:
        return False


def run_here(directory, files, first, **variables):
    """As the guest does, this leaves Wine's folders and the prefix as they are."""
    prefix = directory / "prefix"
    subprocess.run(["wineserver", "-w"], check=True, timeout=60)
    subprocess.run(["cp", "-a", f"{os.environ['WINEPREFIX']}/.", prefix], check=True)
    within = ["unshare", "--mount", "sh", "-ec", f'{first}; exec "$@"', "-"] if first != "true" else []
    result = subprocess.run([*within, sys.executable, "-m", "pytest", "-q", "--tb=short", "-m", "core", *files,
                             ROOT / "tests/wine"],
                            env={**os.environ, "WINEKMS_TEST_PREFIX": prefix, **variables},
                            stdout=subprocess.PIPE, text=True)
    shutil.rmtree(prefix)
    print(result.stdout)
    assert result.returncode == 0
    report_skips(result.stdout)


@pytest.fixture
def run_core(prefix, tmp_path, request):
    """run_core(FILES, COMMAND) runs these tests and the core, after a shell command that may mount things."""
    def run(files, first="true", in_guest=IN_GUEST, **variables):
        if runs_i386_code(tmp_path):
            run_here(tmp_path, files, first, WINEKMS_TEST_ARCH="i386", **variables)
        else:
            request.getfixturevalue("guest")("-m", "core", *files, *in_guest, first=first, WINEKMS_TEST_ARCH="i386",
                                             **variables)
    return run


@pytest.mark.slow
@pytest.mark.skipif(not PARTS["i386_unix"], reason="this Wine has only new WoW64")
def test_32_bit_programs(run_core, tmp_path):
    # The 32-bit Vulkan loader cannot list a directory whose inode numbers have 64 bits, as the guest's have.
    drivers = ":".join(map(str, Path("/usr/share/vulkan/icd.d").glob("lvp_icd*.json")))
    if not IS_DEBIANS:
        return run_core([], VK_ICD_FILENAMES=drivers)
    download("wine32:i386", tmp_path)
    subprocess.run(["cp", "-a", f"{LOADERS}/.", f"{tmp_path}{LOADERS}"], check=True)
    run_core([ADDING], f"mount --bind {tmp_path}{LOADERS} {LOADERS}", VK_ICD_FILENAMES=drivers)


@pytest.mark.slow
@pytest.mark.skipif(WINE_VERSION == 8, reason="Wine 8 has only the beginnings of new WoW64")
def test_new_wow64(run_core):
    if HAS_NEW_WOW64:
        return run_core([WOW64], **dict(WINEARCH="wow64") if PARTS["i386_unix"] else {})
    # Debian 13 keeps the 32-bit Windows libraries where its 64-bit loader does not look.
    run_core([ADDING, WOW64], f"mount --bind {PARTS['i386_windows']} {PARTS['libdir']}/i386-windows",
             in_guest=IN_GUEST[:2])
