# SPDX-License-Identifier: LGPL-2.1-or-later
"""For scripts/test-cabinet. pytest collects this file only when it is named."""
from harness.base import ROOT

GUEST_TESTS = ROOT / "tests/vm/guest"


def test_the_seat_under_logind(guest):
    guest(GUEST_TESTS / "test_seat.py", systemd=True, gpus=["bochs-display"])


def test_input_devices(guest):
    guest(GUEST_TESTS / "test_devices.py")


def test_suspend(guest):
    guest(GUEST_TESTS / "test_suspend.py", gpus=["bochs-display"], suspends=True)


def test_slow_start(guest):
    guest(GUEST_TESTS / "test_slow_start.py")
