# SPDX-License-Identifier: LGPL-2.1-or-later
import os
import re
import shutil
import sys
import tempfile
from pathlib import Path

import pytest

from harness.base import BUILD, ROOT, SHARED, cannot_run, report_skips

from .kernel import output
from .machine import VIRGL, run_in_guest

GPUS = ["virtio-vga,max_outputs=3", "bochs-display"]
MONITORS = {"gpu0.0": (1280, 800), "gpu0.1": (1024, 768)}


@pytest.fixture
def guest(prefix, request):
    """guest(ARGUMENTS) runs pytest there, and returns a directory with what it left, pictures included."""
    if not shutil.which("qemu-system-x86_64"):
        cannot_run("QEMU is not installed")
    kept = BUILD / "guest" / request.node.name

    def run(*arguments, first="true", systemd=False, gpus=GPUS, vkms=False, suspends=False, **variables):
        path = os.environ.get("WINEKMS_WINE_PATH", "/usr/bin") + ":/usr/sbin:/usr/bin:/sbin:/bin"
        environment = dict(PATH=path, HOME="/root", CI=os.environ.get("CI", ""),
                           WINEKMS_BUILD=BUILD, WINEKMS_SHARED=SHARED, WINEKMS_TEST_PATIENCE=150,
                           WINEKMS_TEST_PREFIX=os.environ["WINEPREFIX"], PYTEST_DISABLE_PLUGIN_AUTOLOAD=1, **variables)
        command = ["sh", "-c", f'{first} && exec "$@"', "-", sys.executable, "-m", "pytest", "-xq", "--tb=short",
                   "--durations=8", "--rootdir", ROOT, *arguments]
        with tempfile.TemporaryDirectory(dir="/tmp") as share:  # a socket's path must be short
            status, printed = run_in_guest(command, Path(share), gpus, MONITORS if gpus is GPUS else {}, environment,
                                           systemd, vkms, suspends=suspends)
            shutil.rmtree(kept, ignore_errors=True)
            shutil.copytree(share, kept, ignore=shutil.ignore_patterns("*.vnc", "*.ppm"))
        if status != 0:
            pytest.fail(printed, pytrace=False)
        report_skips(printed)
        return kept

    return run


@pytest.fixture
def virgl(guest):
    """virgl(EXPRESSION) runs the tests of the guest with that GPU that pytest's -k chooses."""
    def run(expression, **rest):
        programs = output(ROOT / "scripts/sdl-programs", text=True).strip() if "sprite" in expression else ""
        files = (ROOT / f"tests/vm/guest/test_{name}.py" for name in ("selftest", "virgl"))
        left = guest(*files, "-rap", "-k", expression, gpus=[VIRGL], WINEKMS_SDL_PROGRAMS=programs, **rest)
        passed = re.findall(r"^PASSED .*", (left / "output").read_text(errors="replace"), re.M)
        for word in expression.split(" or "):
            assert word.startswith("not ") or any(word in line for line in passed), f"no test has {word} in its name"
    return run
