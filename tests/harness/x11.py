# SPDX-License-Identifier: LGPL-2.1-or-later
"""An X server, seen and used from outside."""
import os
import subprocess

from PIL import ImageGrab

from .base import eventually
from .desktop import shows


class XDisplay:
    def __init__(self, *command):
        self.server = subprocess.Popen([*command, "-displayfd", "1", "-nolisten", "tcp", "-noreset"],
                                       stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
        self.name = ":" + self.server.stdout.readline().strip()
        assert self.name != ":", f"{command[0]} did not start"
        self.env = {**os.environ, "DISPLAY": self.name}

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.server.terminate()
        self.server.communicate()

    def xdotool(self, *words):
        return subprocess.run(["xdotool", *map(str, words)], env=self.env, capture_output=True,
                              text=True).stdout.strip()

    def window(self, title):
        return eventually(lambda: self.xdotool("search", "--onlyvisible", "--name", title)).split()[0]

    def geometry(self, window):
        values = dict(line.split("=") for line in self.xdotool("getwindowgeometry", "--shell", window).splitlines())
        return tuple(int(values[key]) for key in ("X", "Y", "WIDTH", "HEIGHT"))

    def picture(self, window=None):
        x, y, width, height = self.geometry(window) if window else (0, 0, 1600, 900)
        return ImageGrab.grab((x, y, x + width, y + height), xdisplay=self.name)

    def shows(self, pixels, window=None):
        """Waits for these colours, at points that count from the window's corner."""
        shows(lambda: self.picture(window), pixels)
