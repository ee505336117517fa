# SPDX-License-Identifier: LGPL-2.1-or-later
"""Touch screens and a pen, through the kernel and libinput. The monitors have 1280x800 and 1024x768."""
import subprocess
from pathlib import Path

import pytest

from harness import win32 as w
from harness.base import WINEKMS, eventually
from harness.desktop import BLUE, RED
from harness.touch import Wintab, place, places

from . import host, uinput

pytestmark = pytest.mark.slow
CONFIG = Path("/tmp/touch.toml")


@pytest.fixture(autouse=True)
def uinput_driver(wineserver):
    subprocess.run(["modprobe", "uinput"], check=True)


def near(points, by=1):
    return [pytest.approx(point, abs=by) for point in points]


def cover(desktop):
    probe = desktop.probe()
    window = probe.window((0, 0, 4000, 2000), BLUE)
    desktop.idle()
    return probe, window


def test_fingers_and_a_pen_on_a_turned_a_flipped_and_a_scaled_monitor(kms):
    CONFIG.write_text('gestures = false\nmonitor.Virtual-1.rotate = 90\n'
                      'monitor.Virtual-2 = {flip = "horizontal", mode = "512x384", touch = "Second"}')
    with (uinput.touch_screen("First", slots=10) as first, uinput.touch_screen("Second") as second,
          uinput.pen_display() as pen):
        probe, window = cover(kms("--config", CONFIG))
        hand = [(50 + 100 * finger, 250) for finger in range(10)]
        first.hold(hand)
        turned = [(600, x * 1.28) for x, _ in hand]
        eventually(lambda: places(probe, w.WM_POINTERDOWN), near(turned))
        second.hold([(250, 250), (750, 500)])
        eventually(lambda: places(probe, w.WM_POINTERDOWN)[10:], near([(800 + 384, 96), (800 + 128, 192)]))
        first.hold([(x, 500) for x, _ in hand])
        eventually(lambda: places(probe, w.WM_POINTERUPDATE), near([(400, y) for _, y in turned]))
        first.hold([None] * 10)
        second.hold([None] * 2)
        eventually(lambda: len(probe.messages(w.WM_POINTERUP)), 12)
        eventually(lambda: [place(m) for m in probe.messages(w.WM_LBUTTONDOWN, w.WM_LBUTTONUP)],
                   near([(600, 64), (400, 64)]))

        tablet, packets = Wintab(probe, window), []
        for tool, cursor in ("BTN_TOOL_PEN", 1), ("BTN_TOOL_RUBBER", 2):
            pen.report(ABS_X=500, ABS_Y=250, ABS_TILT_X=30, ABS_PRESSURE=0, **{tool: 1})
            pen.report(ABS_PRESSURE=2048, BTN_TOUCH=1)
            pen.report(ABS_PRESSURE=0, BTN_TOUCH=0, **{tool: 0})
            eventually(lambda: packets.extend(tablet.packets()) or [p for p in packets if p[:2] == (cursor, 1)])
            x, y, pressure, azimuth, altitude = [p[2:] for p in packets if p[:2] == (cursor, 1)][0]
            assert (x, y) == pytest.approx((600, 640), abs=2) and 450 < pressure < 530
            assert (azimuth, altitude) == (1800, 600 if cursor == 1 else -600)  # it leans to the picture's bottom


def test_a_calibration_holds_at_once_and_from_the_lines_that_it_prints(kms):
    def crooked(x, y):
        """The glass has its axes swapped, one of them reversed, and is larger than the picture."""
        return round(900 - 700 * y / 768), round(100 + 800 * x / 1024)

    def check(desktop):
        probe, _ = cover(desktop)
        glass.stroke(crooked(300, 700))
        eventually(lambda: places(probe, w.WM_POINTERDOWN), near([(1280 + 300, 700)], 2))

    with uinput.touch_screen("Crooked") as glass:
        desktop = kms()
        command = subprocess.Popen([WINEKMS, "calibrate", "Virtual-2", "--timeout", "300"], env=desktop.env,
                                   stdout=subprocess.PIPE, text=True)
        for target in (128, 96), (896, 96), (896, 672), (128, 672), (512, 384):
            host.shows("gpu0.1", {target: RED})
            glass.stroke(crooked(*target))
            if target == (128, 96):
                glass.stroke(crooked(*target))  # a bounce
                host.screendump("gpu0.1", "calibration.png")
        CONFIG.write_text(command.communicate()[0])
        assert command.returncode == 0 and 'touch = "Crooked"' in CONFIG.read_text()
        check(desktop)
        desktop.close()
        check(kms("--config", CONFIG))
