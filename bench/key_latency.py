# SPDX-License-Identifier: LGPL-2.1-or-later
"""Inside a guest with vkms alone: from a key press to the vertical blank that shows the program's answer."""
import subprocess
import time
from statistics import fmean

import contenders
from contenders import WORK, Running
from report import Report

REFRESH = 1 / 60
# Each press of a round comes at another point of the refresh, so that luck with the blank evens out.
PRESSES = 24
BISECTIONS = 10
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


class Typist:
    """Presses a key at a chosen point of the refresh. Each press turns the program's window red or blue."""

    def __init__(self, keyboard: Keyboard, screen: Running, running: Running) -> None:
        self.keyboard, self.screen, self.running = keyboard, screen, running
        self.color, self.next_color = RED, BLUE

    def press(self, lead: float) -> tuple[float, float, float]:
        """`lead` is the part of a refresh that is left until the blank. Returns the milliseconds until the program
        has the key, until it has drawn, and until that shows."""
        time.sleep(0.15)
        blank = self.screen.number(self.color)
        time.sleep(max(0, blank + REFRESH * (2 - lead) - time.time()))
        began = time.time()
        self.keyboard.set(True)
        shown = self.screen.number(self.next_color)
        self.keyboard.set(False)
        self.color, self.next_color = self.next_color, self.color
        delivered, drawn = self.running.number("key"), self.running.number("drawn")
        return 1000 * (delivered - began), 1000 * (drawn - began), 1000 * (shown - began)

    def press_evenly(self) -> list[tuple[float, float, float]]:
        return [self.press((number + 0.5) / PRESSES) for number in range(PRESSES)]

    def shortest(self) -> float:
        """Milliseconds to pixels of the latest press that the next blank still shows, found by bisection."""
        too_late, in_time = 0.0, 1.0
        times = []
        for _ in range(BISECTIONS):
            lead = (too_late + in_time) / 2
            times.append(self.press(lead)[2])
            if times[-1] < 1000 * REFRESH * (lead + 0.5):
                in_time = lead
            else:
                too_late = lead
        return min(times)


def load_vkms() -> None:
    subprocess.run(["modprobe", "vkms", "enable_cursor=1"], check=True)
    subprocess.Popen(["seatd"], stderr=subprocess.DEVNULL)
    subprocess.run(["udevadm", "settle"], check=True)


def measure(rounds: int, title: str) -> None:
    load_vkms()
    keyboard = Keyboard()
    screen = Running(["chrt", "--fifo", "50", str(WORK / "watch-screen"), "vblank"])
    screen.ask("")
    report = Report(title)
    for name, start in contenders.on_kms(contenders.VKMS).items():
        with start() as running:
            running.ask("show")
            screen.number(RED)
            time.sleep(2)
            typist = Typist(keyboard, screen, running)
            typist.press_evenly()
            for _ in range(rounds):
                delivered, drawn, shown = zip(*typist.press_evenly())
                waits = [end - begin for begin, end in zip(drawn, shown)]
                report.add("key press to pixels, ms", name, fmean(shown))
                report.add("of that, to WM_KEYDOWN, ms", name, fmean(delivered))
                report.add("of that, after the drawing, ms", name, fmean(waits))
                report.add("the longest after the drawing, ms", name, max(waits))
                report.add("the shortest from key press to pixels, ms", name, typist.shortest())
    report.print("winekms")
