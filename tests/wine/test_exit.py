# SPDX-License-Identifier: LGPL-2.1-or-later
"""A program that exits while its other threads are at work. Wine kills them, and does not wait until they have gone."""
import uuid

import pytest

from harness.base import BUILD, PATIENCE, eventually
from harness.desktop import BLUE, RED
from harness.probe import colorref

DISPLAY_STATE = uuid.UUID("6fe69556-704a-47a0-8f24-c28d936fda47").bytes_le
WM_POWERBROADCAST = 0x218


def draws(desktop, probe, window):
    probe.graphics.gl_thread(window, True)
    desktop.shows({(100, 100): RED})


def has_direct3d(desktop, probe, window):
    assert probe.graphics.d3d9_start(window, 0, 0) == 0 and probe.graphics.d3d9_draw(colorref(RED), 0) == 0
    desktop.shows({(100, 100): RED})


def awaits_notices(desktop, probe, window):
    assert probe.user32.RegisterPowerSettingNotification(window, DISPLAY_STATE, 0)
    eventually(lambda: probe.messages(WM_POWERBROADCAST))


@pytest.mark.parametrize("work", [draws, has_direct3d, awaits_notices])
def test_its_status_is_its_own_and_nothing_is_printed(start, tmp_path, work):
    desktop = start("800x600")
    with open(tmp_path / "log", "w") as log:
        probe = desktop.probe(stderr=log, LD_PRELOAD=str(BUILD / "tests/programs/slow-exit.so"),
                              GLIBC_TUNABLES="glibc.malloc.tcache_count=0")  # the cache would hide a double free
    work(desktop, probe, probe.window((0, 0, 200, 200), BLUE))
    probe.start("kernel32", "ExitProcess", 7)
    assert (probe.process.wait(PATIENCE), (tmp_path / "log").read_text()) == (7, "")
