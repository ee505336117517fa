# SPDX-License-Identifier: LGPL-2.1-or-later
"""Where things are, running winekms, and waiting."""
import functools
import json
import os
import subprocess
import tempfile
import time
import warnings
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("WINEKMS_BUILD", ROOT / "build"))
WINEKMS = BUILD / "winekms"
SHARED = Path(os.environ.get("WINEKMS_SHARED", ROOT.parent / "shared"))
ARCH = os.environ.get("WINEKMS_TEST_ARCH", "x86_64")
# Only a failing test waits this long.
PATIENCE = float(os.environ.get("WINEKMS_TEST_PATIENCE", 40))


def program(name, arch=ARCH):
    return BUILD / f"tests/programs/{name}-{arch}.exe"


def cannot_run(reason):
    """A test that cannot run says so; in CI it fails."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


def report_skips(printed):
    """Those of a pytest that a test has run, which would otherwise go unseen."""
    for line in printed.splitlines():
        if line.startswith("SKIPPED "):
            warnings.warn(line)


def shared(pattern):
    """Public test files. The project stands without their folder, but not with only a part of it."""
    if not SHARED.exists():
        pytest.skip(f"{SHARED} is absent")
    files = sorted(SHARED.glob(pattern))
    if not files:
        cannot_run(f"{SHARED / pattern} is absent")
    return files


@functools.cache
def empty_directory():
    return tempfile.TemporaryDirectory(dir="/tmp")


def winekms(*arguments, status=0, env=None, timeout=180, **options):
    # Commands must not find the developer's own server, or another test's. Wine's files go by these variables too.
    if arguments[0] not in ("run", "exec", "selftest", "doctor") and not env:
        env = dict.fromkeys(["XDG_RUNTIME_DIR", "TMPDIR"], empty_directory().name)
    result = subprocess.run([WINEKMS, *map(str, arguments)], capture_output=True, text=True, timeout=timeout,
                            env={**os.environ, **(env or {})}, stdin=subprocess.DEVNULL, **options)
    assert result.returncode == status, result.stderr
    return result


def devices(*options, env=None):
    return json.loads(winekms("list", "--json", *options, env=env).stdout)["devices"]


def eventually(observe, expected=True):
    """Waits until observe() gives what is expected; for True, anything true."""
    start = time.monotonic()
    while True:
        began = time.monotonic()
        seen = observe()
        if seen == expected or (expected is True and seen):
            return seen
        now = time.monotonic()
        assert now < start + PATIENCE, f"expected {expected!r}, and saw {seen!r}"
        # A guest has one processor, and looking at its screen without a pause would take half of that.
        time.sleep(max(0.02, min(4 * (now - began), (now - start) / 10)))
