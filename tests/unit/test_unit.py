# SPDX-License-Identifier: LGPL-2.1-or-later
"""Runs the cmocka programs, as scripts/test built them with AddressSanitizer and UBSan."""
import os
import subprocess
from pathlib import Path

import pytest

from harness.base import BUILD


@pytest.mark.parametrize("name", sorted(path.stem[5:] for path in Path(__file__).parent.glob("test_*.cpp")))
def test_under_sanitizers(name):
    result = subprocess.run([BUILD / f"sanitize/tests/unit/test-{name}"], capture_output=True, text=True, timeout=600,
                            env={**os.environ, "UBSAN_OPTIONS": "halt_on_error=1:print_stacktrace=1"})
    assert result.returncode == 0 and "PASSED" in result.stdout + result.stderr, result.stdout + result.stderr
