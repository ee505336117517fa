# SPDX-License-Identifier: LGPL-2.1-or-later
"""For scripts/test-gpus. pytest collects this file only when it is named."""
from harness.base import ROOT

from .machine import VIRGL


def test_virgl_draws_for_vkms(guest):
    guest(ROOT / "tests/vm/guest/test_vkms_beside_virgl.py", gpus=[VIRGL], vkms=True)
