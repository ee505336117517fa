# SPDX-License-Identifier: LGPL-2.1-or-later
"""Inside a guest with vkms alone: from a key press to the vertical blank that shows the program's answer."""
import subprocess
import time
from collections.abc import Iterator
from statistics import fmean

import contenders
from contenders import WORK, Running
from report import Report

REFRESH = 1 / 60
# Each press of a round comes at another point of the refresh, so that luck with the blank evens out.
PRESSES = 24
RED, BLUE = "ff0000", "0000ff"


class Keyboard:
    def __init__(self) -> None:
        import evdev

        subprocess.run(["modprobe", "uinput"], check=True)
        self.codes = evdev.ecodes
        self.device = evdev.UInput({self.codes.EV_KEY: range(1, 100)})

    def set(self, pressed: bool) -> None:
        self.device.write(self.codes.EV_KEY, self.codes.KEY_A, int(pressed))
        self.device.syn()


def presses(keyboard: Keyboard, screen: Running, running: Running) -> Iterator[tuple[float, float, float]]:
    """For each, in milliseconds: until the program has the key, until it has drawn, and until that shows."""
    for number in range(PRESSES):
        before, after = (BLUE, RED) if number % 2 else (RED, BLUE)
        time.sleep(0.15)
        blank = screen.number(before)
        time.sleep(max(0, blank + REFRESH * (1 + (number + 0.5) / PRESSES) - time.time()))
        began = time.time()
        keyboard.set(True)
        shown = screen.number(after)
        keyboard.set(False)
        yield 1000 * (running.number("key") - began), 1000 * (running.number("drawn") - began), 1000 * (shown - began)


def measure(rounds: int, title: str) -> None:
    subprocess.run(["modprobe", "vkms", "enable_cursor=1"], check=True)
    subprocess.run(["udevadm", "settle"], check=True)
    keyboard = Keyboard()
    subprocess.Popen(["seatd"], stderr=subprocess.DEVNULL)
    screen = Running(["chrt", "--fifo", "50", str(WORK / "watch-screen"), "vblank"])
    screen.ask("")
    report = Report(title)
    for name, start in contenders.on_kms(contenders.VKMS).items():
        with start() as running:
            running.ask("show")
            screen.number(RED)
            time.sleep(2)
            list(presses(keyboard, screen, running))
            for _ in range(rounds):
                delivered, drawn, shown = zip(*presses(keyboard, screen, running))
                waits = [end - begin for begin, end in zip(drawn, shown)]
                report.add("key press to pixels, ms", name, fmean(shown))
                report.add("of that, to WM_KEYDOWN, ms", name, fmean(delivered))
                report.add("of that, after the drawing, ms", name, fmean(waits))
                report.add("the longest after the drawing, ms", name, max(waits))
    report.print("winekms")
