# SPDX-License-Identifier: LGPL-2.1-or-later
"""For scripts/test-wine-10. pytest collects this file only when it is named."""
from harness.base import ROOT

from .test_guest import assert_the_dump_replays, files


def test_displays_and_a_kiosk(guest):
    assert_the_dump_replays(guest(*files("displays", "kiosk")))


def test_3d_on_virgl(virgl):
    virgl("opengl-plane or d3d9-turned or grew")


def test_explicit_synchronisation(guest):
    guest(ROOT / "tests/vm/guest/test_explicit_sync.py")
