"""The core of the Wine tests, with 32-bit programs.

wine32 is not installed, because on a kernel that runs no i386 code it breaks Debian's `wine` whole. Its loader is laid
in for these tests alone: in a mount namespace where the kernel allows, and else in the guest.
"""
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from harness.base import ROOT

from .kernel import download

LOADERS = "/usr/lib/wine"
CORE = ["-m", "core", ROOT / "tests/vm/adding_32_bit_cases.py"]
# The guest is emulated, and CI has no time for more there.
IN_GUEST = [ROOT / f"tests/wine/test_{name}.py" for name in ("3d", "input", "modes", "picture")]


def runs_i386_code():
    try:
        return subprocess.run(["/lib/ld-linux.so.2", "--version"], stdout=subprocess.DEVNULL).returncode == 0
    except OSError:
        return False


def run_here(directory, first, **variables):
    """As the guest does, this leaves the loaders' folder and the prefix as they are."""
    prefix, loaders = directory / "prefix", directory / "loaders"
    subprocess.run(["wineserver", "-w"], check=True, timeout=60)
    for original, copy in (os.environ["WINEPREFIX"], prefix), (LOADERS, loaders):
        subprocess.run(["cp", "-a", f"{original}/.", copy], check=True)
    result = subprocess.run(["unshare", "--mount", "sh", "-ec", f'mount --bind "$0" {LOADERS}; {first}; exec "$@"',
                             loaders, sys.executable, "-m", "pytest", "-q", "--tb=short", *CORE, ROOT / "tests/wine"],
                            env={**os.environ, "WINEKMS_TEST_PREFIX": prefix, **variables},
                            stdout=subprocess.PIPE, text=True)
    shutil.rmtree(prefix)
    print(result.stdout)
    assert result.returncode == 0


@pytest.mark.slow
def test_32_bit_programs(prefix, tmp_path, request):
    download("wine32:i386", tmp_path)
    # The 32-bit Vulkan loader cannot list a directory whose inode numbers have 64 bits, as the guest's have.
    drivers = ":".join(map(str, Path("/usr/share/vulkan/icd.d").glob("lvp_icd*.json")))
    settings = dict(first=f"cp {tmp_path}{LOADERS}/wine {LOADERS}/", WINEKMS_TEST_ARCH="i386", VK_ICD_FILENAMES=drivers)
    if runs_i386_code():
        run_here(tmp_path, **settings)
    else:
        request.getfixturevalue("guest")(*CORE, *IN_GUEST, **settings)
