# SPDX-License-Identifier: LGPL-2.1-or-later
"""wvkbd, as a finger finds it."""
import subprocess

from .base import eventually


def helper_of(desktop, name):
    """The id of the server's living child with this name, or None."""
    found = subprocess.run(["pgrep", "-P", str(desktop.server.pid), "-r", "R,S,D,T", "-x", name], capture_output=True)
    return int(found.stdout.split()[0]) if found.stdout else None


def side_of(picture):
    """Where a monitor's picture has the keyboard's dark keys: "top", "bottom" or None."""
    for side, y in ("top", 6), ("bottom", picture.height - 6):
        if all(20 < min(pixel) and max(pixel) < 90 for pixel in (picture.getpixel((picture.width * x // 100, y))
                                                                 for x in (4, 36, 46, 96))):
            return side
    return None


def key_place(name, rect, side="bottom"):
    """On a monitor with that rectangle. These places lie on the same keys in wvkbd 0.12 and 0.15."""
    keys = {"ctrl": (0, 0.16), "shift": (4, 0.07), "backspace": (4, 0.93), " ": (5, 0.5), "enter": (5, 0.93)}
    keys |= {key: (2, (i + 0.8) / 10.3) for i, key in enumerate("qwertyuiop")}
    keys |= {key: (3, (i + 1.25) / 10.25) for i, key in enumerate("asdfghjkl")}
    keys |= {key: (4, (i + 2) / 10) for i, key in enumerate("zxcvbnm")}
    (row, across), (x, y, width, height) = keys[name], rect
    own = min(height * 3 // 8, width // 2)
    return x + int(across * width), y + (height - own if side == "bottom" else 0) + int((row + 0.5) * own / 6)


class ScreenKeyboard:
    def __init__(self, desktop, device="DISPLAY1"):
        self.desktop, self.device = desktop, device

    def side(self):
        return side_of(self.desktop.screenshot(self.device))

    def tap(self, *keys):
        rect, side = list(self.desktop.layout().values())[int(self.device[-1]) - 1], eventually(self.side)
        for key in keys:
            self.desktop.input("touch", "%d,%d" % key_place(key, rect, side))
