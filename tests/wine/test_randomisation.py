# SPDX-License-Identifier: LGPL-2.1-or-later
"""The tests run with address randomisation as their summary says."""
import subprocess
from pathlib import Path

import pytest

from harness import randomisation
from harness.base import cannot_run
from harness.processes import desktop_process
from harness.randomisation import is_randomised
from harness.wine import WINE_VERSION


@pytest.fixture(autouse=True)
def machine_that_randomises():
    if Path("/proc/sys/kernel/randomize_va_space").read_text() == "0\n":
        cannot_run("this machine has address randomisation off")


def test_a_command_has_its_stack_elsewhere_each_time():
    maps = [subprocess.check_output(["grep", "stack", "/proc/self/maps"]) for _ in range(3)]
    assert len(set(maps)) == 3


def test_the_server_is_randomised_and_so_is_each_wine_but_8(start):
    if WINE_VERSION == 8 and not randomisation.launcher():
        cannot_run("this machine does not let setarch turn address randomisation off")
    desktop = start("800x600")
    probe = desktop.probe()
    assert is_randomised(desktop.server.pid)
    assert is_randomised(probe.process.pid) == is_randomised(desktop_process()) == (WINE_VERSION != 8)
    assert ("on, but off in Wine 8" if WINE_VERSION == 8 else "on, in Wine too") in randomisation.summary()
