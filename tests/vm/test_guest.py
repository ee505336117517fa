"""Each test here boots a guest, and runs a part of the test suite in it."""
import json
import os
import shutil
import sys
import tempfile
from pathlib import Path

import pytest

from harness.base import BUILD, ROOT, SHARED, cannot_run, devices, shared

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
        environment = dict(PATH="/usr/sbin:/usr/bin:/sbin:/bin", HOME="/root", CI="true", WINEKMS_BUILD=BUILD,
                           WINEKMS_SHARED=SHARED, WINEKMS_TEST_PATIENCE=90,
                           WINEKMS_TEST_PREFIX=os.environ["WINEPREFIX"], **variables)
        command = ["sh", "-c", f'{first} && exec "$@"', "-", sys.executable, "-m", "pytest", "-xq", "--tb=short",
                   "--durations=8", "--rootdir", ROOT, *arguments]
        # In /tmp, since a socket's path must be short.
        with tempfile.TemporaryDirectory(dir="/tmp") as share:
            status, output = run_in_guest(command, Path(share), GPUS, MONITORS, environment, systemd)
            shutil.rmtree(kept, ignore_errors=True)
            shutil.copytree(share, kept, ignore=shutil.ignore_patterns("*.vnc", "*.ppm"))
        if status != 0:
            pytest.fail(output, pytrace=False)
        return kept

    return run


def test_displays(guest):
    shared("edid/*.bin")
    left = guest(ROOT / "tests/vm/guest/test_displays.py")
    assert devices("--all", "--topology", left / "dump.json") == json.loads((left / "list.json").read_text())


def test_console(guest):
    guest(ROOT / "tests/vm/guest/test_console.py")


def test_hotplug(guest):
    guest(ROOT / "tests/vm/guest/test_hotplug.py")
