# SPDX-License-Identifier: LGPL-2.1-or-later
"""Features in random pairs. WINEKMS_TEST_SEEDS=FIRST-LAST and WINEKMS_TEST_STEPS choose the runs."""
import os

import pytest

from harness.base import eventually
from harness.mixer import Mixer
from harness.processes import usage

FIRST, _, LAST = os.environ.get("WINEKMS_TEST_SEEDS", "1-2").partition("-")
STEPS = int(os.environ.get("WINEKMS_TEST_STEPS", 150))
ROUNDS = 3


def growth(before, after):
    allowed = {"descriptors": 0, "mappings": 0, "kB of memory": 4096}
    return [f"{new - old} more {name}" for (name, most), old, new in zip(allowed.items(), before, after)
            if new - old > most]


@pytest.mark.parametrize("seed", range(int(FIRST), int(LAST or FIRST) + 1))
def test_nothing_is_lost(start, seed):
    mixer = Mixer(start("800x600", "800x600"), seed)
    first = None
    try:
        for number in range(1, STEPS + 1):
            mixer.take_step()
            if number * ROUNDS % STEPS < ROUNDS:
                mixer.rest()
                first = first or usage(mixer.desktop.server)
                # The last command's connection is open until the server has noticed its end.
                eventually(lambda: growth(first, usage(mixer.desktop.server)), [])
    except BaseException:
        print(*mixer.log, f"The monitors were {mixer.layout}, and the windows {mixer.windows}.",
              f"Replay these steps with WINEKMS_TEST_SEEDS={seed} WINEKMS_TEST_STEPS={STEPS}", sep="\n")
        raise
