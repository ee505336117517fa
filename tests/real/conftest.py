# SPDX-License-Identifier: LGPL-2.1-or-later
"""Programs that nobody here wrote, from scripts/real-programs."""
import os
import subprocess
from pathlib import Path

import pytest

from harness.base import PATIENCE, ROOT, WINEKMS


@pytest.fixture(scope="session")
def programs():
    return Path(os.environ.get("WINEKMS_REAL_PROGRAMS") or subprocess.run(
        [ROOT / "scripts/real-programs"], stdout=subprocess.PIPE, text=True, check=True).stdout.strip())


@pytest.fixture
def desktop(start):
    return start("1024x768")


@pytest.fixture
def java(programs, tmp_path):
    """Compiles a class of this folder and then starts it, so that no wait for its window includes the compiler."""
    def compile_and_start(desktop, name, *options, **env):
        source = Path(__file__).with_name(f"{name}.java")
        assert desktop.wine(programs / "java/bin/javac.exe", "-d", tmp_path, source).wait(10 * PATIENCE) == 0
        command = [WINEKMS, "env", "wine", programs / "java/bin/java.exe", *options, "-cp", tmp_path, name]
        desktop.started.append(subprocess.Popen(command, env={**desktop.env, **env}))
        return desktop.started[-1]
    return compile_and_start
