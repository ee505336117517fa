# SPDX-License-Identifier: LGPL-2.1-or-later
"""Wayland desktops with Xwayland."""
import getpass
import os
import pwd
import re
import subprocess
import tempfile
from pathlib import Path

from PIL import ImageChops

from .base import eventually


class Compositor:
    def __init__(self):
        self.directory = tempfile.TemporaryDirectory(dir="/tmp")
        self.home = Path(self.directory.name)
        Path("/tmp/.X11-unix").mkdir(exist_ok=True)

    def start(self, command, env, **options):
        """The command says which X display it has."""
        def x_display():
            said = (self.home / "log").read_text()
            assert self.process.poll() is None, said
            found = re.search(r"on display (:\d+)", said)
            return found and found[1]

        with open(self.home / "log", "w") as log:
            self.process = subprocess.Popen(command, env={**env, "XDG_RUNTIME_DIR": self.home, "HOME": self.home},
                                            stdout=log, stderr=log, **options)
        self.display = eventually(x_display)
        self.own = {"XDG_RUNTIME_DIR": self.home, "WAYLAND_DISPLAY": next(self.home.glob("wayland-?")).name}

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.terminate()
        self.process.wait()
        self.directory.cleanup()

    def title(self):
        """Of winekms's window."""
        return subprocess.run(["xdotool", "search", "--class", "winekms", "getwindowname"], capture_output=True,
                              text=True, env={**os.environ, "DISPLAY": self.display}).stdout.strip()


class Weston(Compositor):
    def __init__(self, *options, env=os.environ):
        super().__init__()
        (self.home / "weston.ini").write_text("[shell]\npanel-position=none\nstartup-animation=none\n")
        self.start(["weston", "--xwayland", "--idle-time=0", f"--config={self.home}/weston.ini", *options], env)


class Sway(Compositor):
    """Two monitors of 800x400, which are windows on an X server."""

    def __init__(self, x):
        super().__init__()
        (self.home / "config").write_text(
            "output X11-1 mode --custom 800x400 position 0 0\noutput X11-2 mode --custom 800x400 position 800 0\n"
            f"exec xhost +si:localuser:{getpass.getuser()} && echo on display $DISPLAY\n")
        user = {}
        if os.getuid() == 0:  # it refuses root
            entry = pwd.getpwnam("nobody")
            user = dict(user=entry.pw_uid, group=entry.pw_gid)
            os.chown(self.home, entry.pw_uid, entry.pw_gid)
            os.chmod("/tmp/.X11-unix", 0o1777)
        env = {**x.env, "WLR_BACKENDS": "x11", "WLR_X11_OUTPUTS": "2", "WLR_RENDERER": "pixman"}
        self.start(["sway", "--config", self.home / "config"], env, **user)


def box_of(picture, color):
    """The rectangle around the pixels of this colour, as (left, top, right, bottom)."""
    red, green, blue = (band.point(lambda value, wanted=wanted: 255 * (value == wanted))
                        for band, wanted in zip(picture.convert("RGB").split(), color))
    return ImageChops.darker(ImageChops.darker(red, green), blue).getbbox()
