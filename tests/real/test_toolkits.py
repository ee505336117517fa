# SPDX-License-Identifier: LGPL-2.1-or-later
"""Swing and Tk."""
import subprocess
from pathlib import Path

import pytest

from harness.base import WINEKMS, eventually
from harness.desktop import BLUE, GREEN, RED, WHITE, YELLOW
from harness.processes import stopped

pytestmark = pytest.mark.slow
HERE = Path(__file__).parent


def enter(desktop, text):
    desktop.input("type", text)
    desktop.input("key", "Return")


def minimise_and_recall(desktop, title, below):
    desktop.run("window", "minimize", title)
    desktop.shows({(200, 300): WHITE})
    desktop.input("type", "x")
    eventually(below.typed, "x")
    desktop.click(80, 758)
    desktop.shows({(200, 300): GREEN})


@pytest.fixture
def older(desktop):
    """A program that has the keyboard already."""
    probe = desktop.probe()
    probe.window((0, 0, 900, 700), WHITE)
    return probe


@pytest.mark.parametrize("pipeline", ["Win32", "D3D"])
def test_swing(desktop, java, older, pipeline):
    """Direct3D is not the default, and is here for its partial presents. It needs Wine's checked heap, which keeps
    freed blocks for a while; see "Swing on Direct3D" in docs/limits.md."""
    form = java(desktop, "Form", **({"J2D_D3D": "true", "WINEDEBUG": "-all,warn+heap"} if pipeline == "D3D" else {}))
    desktop.wait("window", f"Form on {pipeline}GraphicsConfig")
    desktop.shows({(200, 300): RED, (400, 300): BLUE})
    enter(desktop, "café")
    desktop.wait("window", "Form has café")

    # The menu overhangs the frame, and so is a window of its own. Its choice presents only the left half.
    desktop.click(400, 300, "right")
    desktop.shows({(650, 320): YELLOW})
    desktop.click(650, 320)
    desktop.shows({(200, 300): GREEN, (450, 320): BLUE, (620, 320): WHITE})

    minimise_and_recall(desktop, "Form", older)
    desktop.run("window", "maximize", "Form")
    desktop.shows({(500, 700): GREEN, (1000, 700): BLUE})
    desktop.input("key", "alt+F4")
    eventually(form.poll, 0)


def test_swing_outlasts_a_hundred_resizes(desktop, java):
    form = java(desktop, "Form")
    desktop.wait("window", "Form on Win32GraphicsConfig")
    for step in range(100):
        width, height = 400 + step * 137 % 500, 300 + step * 71 % 300
        desktop.run("window", "resize", "Form", f"{width}x{height}")
        middle, bottom = 100 + width // 2, 90 + height
        desktop.shows({(middle - 5, bottom): RED, (middle + 5, bottom): BLUE, (90 + width, bottom): BLUE})
    desktop.input("key", "alt+F4")
    eventually(form.poll, 0)


def test_tk_takes_keys_after_it_was_recalled_while_busy(desktop, programs, older):
    wish = desktop.wine(programs / "tk/bin/wish86t.exe", HERE / "form.tcl")
    desktop.wait("window", "Tk form")
    desktop.idle()
    desktop.run("window", "minimize", "Tk form")
    desktop.shows({(200, 300): WHITE})
    desktop.idle()
    below = older.user32.GetForegroundWindow()
    with stopped(wish.pid):
        click = subprocess.Popen([WINEKMS, "input", "click", "left", "80,758"], env=desktop.env)
        eventually(lambda: older.user32.GetForegroundWindow() != below)
    assert click.wait() == 0
    desktop.shows({(200, 300): RED})
    enter(desktop, "keys")
    desktop.wait("window", "Tk has keys")


def test_tk(desktop, programs, older):
    wish = desktop.wine(programs / "tk/bin/wish86t.exe", HERE / "form.tcl")
    desktop.wait("window", "Tk form")
    desktop.idle()
    enter(desktop, "café")
    desktop.wait("window", "Tk has café")

    desktop.click(300, 300, "right")
    desktop.shows({(410, 308): YELLOW})
    desktop.click(330, 310)
    desktop.shows({(200, 300): GREEN, (410, 308): GREEN})

    minimise_and_recall(desktop, "Tk has", older)
    enter(desktop, "s")
    desktop.wait("window", "Tk has cafés")
    desktop.input("key", "alt+F4")
    eventually(wish.poll, 0)
