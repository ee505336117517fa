"""An X server, seen and used from outside."""
import os
import subprocess

from PIL import ImageGrab

from .base import eventually
from .desktop import shows


class XDisplay:
    def __init__(self, name):
        self.name = name
        self.env = {**os.environ, "DISPLAY": name}

    def xdotool(self, *words):
        return subprocess.run(["xdotool", *map(str, words)], env=self.env, capture_output=True,
                              text=True).stdout.strip()

    def window(self, title):
        return eventually(lambda: self.xdotool("search", "--onlyvisible", "--name", title)).split()[0]

    def geometry(self, window):
        values = dict(line.split("=") for line in self.xdotool("getwindowgeometry", "--shell", window).splitlines())
        return tuple(int(values[key]) for key in ("X", "Y", "WIDTH", "HEIGHT"))

    def shows(self, pixels, window=None):
        """Waits for these colours, at points that count from the window's corner."""
        def picture():
            x, y, width, height = self.geometry(window) if window else (0, 0, 1600, 900)
            return ImageGrab.grab((x, y, x + width, y + height), xdisplay=self.name)
        shows(picture, pixels)
