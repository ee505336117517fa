# SPDX-License-Identifier: LGPL-2.1-or-later
"""The x11 back end on a Wayland desktop with a real Mesa driver and real input devices."""
import os
import subprocess
from pathlib import Path

import pytest

from harness import win32 as w
from harness.base import eventually
from harness.desktop import BLUE, GREEN, RED, WHITE, Desktop
from harness.probe import colorref
from harness.touch import places
from harness.wayland import Weston

from . import host, uinput

pytestmark = pytest.mark.usefixtures("wineserver", "seatd")


def test_a_game_under_xwayland_draws_on_the_gpu_fills_the_screen_and_has_fingers_and_the_mouse():
    subprocess.run(["modprobe", "uinput"], check=True)
    with uinput.touch_screen("Glass") as glass, Weston("--backend=drm-backend.so", "--tty=2") as weston:
        desktop = Desktop("--backend", "x11", "--fullscreen", env={"DISPLAY": weston.display})
        probe = desktop.probe()
        window = probe.window((0, 0, 320, 240), BLUE)
        assert probe.graphics.d3d9_start(window, 320, 240) == 0
        for color in GREEN, RED:
            assert probe.graphics.d3d9_draw(colorref(color)) == 0
            host.shows("gpu0.0", {(0, 0): WHITE, (170, 170): color, (1023, 767): color})
        host.screendump("gpu0.0", "xwayland.png")
        status = desktop.status()
        assert (status["renderer"], status["gpu"], status["why"]) == ("gles", "virgl", None)
        held = [os.readlink(each) for each in Path(f"/proc/{desktop.server.pid}/fd").iterdir()]
        assert any("dmabuf" in name for name in held)  # the program's buffers

        glass.hold([(251, 253), (751, 503)])
        eventually(lambda: places(probe, w.WM_POINTERDOWN), [(80, 60), (240, 120)])
        glass.hold([None, None])
        eventually(lambda: len(probe.messages(w.WM_POINTERUP, w.WM_LBUTTONUP)), 3)
        probe.forget()

        probe.want_raw_mouse(window)
        host.move(16384, 16384, "abs")
        eventually(probe.cursor, (160, 120))
        host.button("left", True)
        host.button("left", False)
        eventually(lambda: probe.messages(w.WM_LBUTTONUP))
        probe.user32.ShowCursor(False)
        probe.user32.ClipCursor(w.Rect(100, 100, 200, 200))
        eventually(lambda: "Ctrl+Alt+G releases" in weston.title())
        probe.forget()
        for step in range(1, 31):  # three times the screen's width
            host.move(100, 0)
            eventually(lambda: sum(message.wparam for message in probe.messages(w.WM_INPUT)), 100 * step)
        desktop.close()
