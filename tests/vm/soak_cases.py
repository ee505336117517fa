# SPDX-License-Identifier: LGPL-2.1-or-later
"""For scripts/soak. pytest collects this file only when it is named."""
from harness.base import ROOT


def test_the_unit_outlasts_every_death(guest):
    print((guest(ROOT / "tests/vm/guest/soak_unit.py", systemd=True) / "rounds").read_text())


def test_fifty_replugs(guest):
    guest(ROOT / "tests/vm/guest/test_hotplug.py", WINEKMS_TEST_REPLUGS=50)
