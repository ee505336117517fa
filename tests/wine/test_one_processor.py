# SPDX-License-Identifier: LGPL-2.1-or-later
"""On one processor, a process that wineserver wakes tends to run before the one that caused it goes on."""
import os

import pytest

from harness import win32 as w
from harness.desktop import BLACK, BLUE, GREEN


@pytest.fixture(scope="module", autouse=True)
def one_processor():
    allowed = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(allowed)})
    yield
    os.sched_setaffinity(0, allowed)


def test_a_child_window_of_another_process_appears_with_its_parent(start):
    desktop = start("800x600")
    host = desktop.probe()
    parent = host.window((100, 100, 300, 200), BLUE, w.WS_POPUP | w.WS_CLIPCHILDREN)
    desktop.probe().window((100, 50, 100, 100), GREEN, w.WS_CHILD | w.WS_VISIBLE, parent=parent)
    for _ in range(10):
        host.user32.ShowWindow(parent, w.SW_SHOW)
        desktop.shows({(250, 200): GREEN, (199, 200): BLUE})
        host.user32.ShowWindow(parent, w.SW_HIDE)
        desktop.shows({(250, 200): BLACK})
