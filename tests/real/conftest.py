# SPDX-License-Identifier: LGPL-2.1-or-later
"""Programs that nobody here wrote, from scripts/real-programs."""
import os
import subprocess
from pathlib import Path

import pytest

from harness.base import ROOT


@pytest.fixture(scope="session")
def programs():
    return Path(os.environ.get("WINEKMS_REAL_PROGRAMS") or subprocess.run(
        [ROOT / "scripts/real-programs"], stdout=subprocess.PIPE, text=True, check=True).stdout.strip())


@pytest.fixture
def desktop(start):
    return start("1024x768")
