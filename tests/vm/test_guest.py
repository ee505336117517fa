"""Each test here boots a guest, and runs a part of the test suite in it."""
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from harness.base import BUILD, ROOT, SHARED, cannot_run, devices

from .kernel import download, output
from .machine import run_in_guest

GPUS = ["virtio-vga,max_outputs=3", "bochs-display"]
MONITORS = {"gpu0.0": (1280, 800), "gpu0.1": (1024, 768)}


@pytest.fixture
def guest(prefix, request):
    """guest(ARGUMENTS) runs pytest there, and returns a directory with what it left, pictures included."""
    if not shutil.which("qemu-system-x86_64"):
        cannot_run("QEMU is not installed")
    kept = BUILD / "guest" / request.node.name

    def run(*arguments, first="true", systemd=False, **variables):
        environment = dict(PATH="/usr/sbin:/usr/bin:/sbin:/bin", HOME="/root", CI=os.environ.get("CI", ""),
                           WINEKMS_BUILD=BUILD, WINEKMS_SHARED=SHARED, WINEKMS_TEST_PATIENCE=150,
                           WINEKMS_TEST_PREFIX=os.environ["WINEPREFIX"], **variables)
        command = ["sh", "-c", f'{first} && exec "$@"', "-", sys.executable, "-m", "pytest", "-xq", "--tb=short",
                   "--durations=8", "--rootdir", ROOT, *arguments]
        with tempfile.TemporaryDirectory(dir="/tmp") as share:  # a socket's path must be short
            status, printed = run_in_guest(command, Path(share), GPUS, MONITORS, environment, systemd)
            shutil.rmtree(kept, ignore_errors=True)
            shutil.copytree(share, kept, ignore=shutil.ignore_patterns("*.vnc", "*.ppm"))
        if status != 0:
            pytest.fail(printed, pytrace=False)
        return kept

    return run


def test_displays(guest):
    left = guest(ROOT / "tests/vm/guest/test_displays.py")
    assert devices("--all", "--topology", left / "dump.json") == json.loads((left / "list.json").read_text())


def test_console(guest):
    guest(ROOT / "tests/vm/guest/test_console.py")


def test_graphics(guest):
    guest(ROOT / "tests/vm/guest/test_graphics.py")


def test_hotplug(guest):
    guest(ROOT / "tests/vm/guest/test_hotplug.py")


@pytest.mark.slow
def test_32_bit_programs(guest, tmp_path):
    """In the guest: not every kernel runs i386 code, and on such a one wine32 breaks Debian's `wine` whole."""
    download("wine32:i386", tmp_path)
    # The 32-bit Vulkan loader cannot list a directory whose inode numbers have 64 bits, as the guest's have.
    drivers = ":".join(map(str, Path("/usr/share/vulkan/icd.d").glob("lvp_icd*.json")))
    guest("-m", "core", ROOT / "tests/vm/guest/test_adding_32_bit.py", ROOT / "tests/wine",
          first=f"cp {tmp_path}/usr/lib/wine/wine /usr/lib/wine/", WINEKMS_TEST_ARCH="i386", VK_ICD_FILENAMES=drivers)


@pytest.mark.slow
def test_the_package_and_its_unit(guest, fresh_clone):
    subprocess.run(["nice", "dpkg-buildpackage", "-b", "-us", "-uc", "-Ppkg.winekms.i386"], cwd=fresh_clone,
                   check=True, stdout=subprocess.DEVNULL,
                   env={**os.environ, "DEB_BUILD_OPTIONS": f"noopt noautodbgsym parallel={os.cpu_count()}",
                        "DEB_CXXFLAGS_APPEND": "-g0"})
    shutil.rmtree(fresh_clone)
    debs = fresh_clone.parent
    assert sorted(path.name.split("_")[0] for path in debs.glob("*.deb")) == ["libwinekms-dev", "libwinekms0",
                                                                              "winekms", "winekms-i386"]
    files = output("dpkg-deb", "--contents", *debs.glob("winekms-i386_*.deb"), text=True)
    assert "/winekms/i386-unix/winekms.so" in files and "/winekms/i386-windows/winekms.drv" in files
    wine = output("dpkg-query", "--show", "--showformat", "${Version}", "libwine:amd64", text=True)
    assert f"libwine (= {wine})" in output("dpkg-deb", "--field", *debs.glob("winekms_*.deb"), "Depends", text=True)
    guest(ROOT / "tests/vm/guest/test_systemd.py", systemd=True, WINEKMS_DEBS=debs)
