# SPDX-License-Identifier: LGPL-2.1-or-later
"""Features in random pairs. WINEKMS_TEST_SEEDS=FIRST-LAST and WINEKMS_TEST_STEPS choose the runs."""
import os

import pytest

from harness.mixer import Mixer

FIRST, _, LAST = os.environ.get("WINEKMS_TEST_SEEDS", "1-2").partition("-")
STEPS = int(os.environ.get("WINEKMS_TEST_STEPS", 150))
ROUNDS = 3


@pytest.mark.parametrize("seed", range(int(FIRST), int(LAST or FIRST) + 1))
def test_nothing_is_lost(start, seed):
    mixer = Mixer(start("800x600", "800x600"), seed)
    used = []
    try:
        for number in range(1, STEPS + 1):
            mixer.take_step()
            if number * ROUNDS % STEPS < ROUNDS:
                used.append(mixer.rest())
    except BaseException:
        print(*mixer.log, f"The monitors were {mixer.layout}.",
              f"Replay these steps with WINEKMS_TEST_SEEDS={seed} WINEKMS_TEST_STEPS={STEPS}", sep="\n")
        raise
    (descriptors, mappings, memory), *_, last = used
    assert last[0] <= descriptors and last[1] <= mappings and last[2] < memory + 4096, used
