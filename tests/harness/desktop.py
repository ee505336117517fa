# SPDX-License-Identifier: LGPL-2.1-or-later
"""A running server, with Windows programs on it."""
import io
import json
import os
import subprocess

from PIL import Image

from .base import ARCH, PATIENCE, WINEKMS, devices, eventually, winekms
from .probe import Probe

BLACK, WHITE = (0, 0, 0), (255, 255, 255)
RED, GREEN, BLUE, YELLOW = (255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 0)
FROM_THE_SERVER = "WINEKMS_SOCKET", "WINEDLLPATH", "PATH", "WINEKMS_WINE", "WINEKMS_HIDE_TMPDIR", "WINEKMS_AVOID_32_BIT"


def rect_of(entry):
    return tuple(entry[key] for key in ("x", "y", "width", "height"))


def contains(outer, inner, slack=0):
    return all(outer[i] - slack <= inner[i] and inner[i] + inner[i + 2] <= outer[i] + outer[i + 2] + slack
               for i in (0, 1))


class Desktop:
    def __init__(self, *options, env=None, launcher=(), server=WINEKMS, stderr=None):
        self.launcher = launcher
        self.env = {**os.environ, **(env or {})}
        self.server = subprocess.Popen(
            [*launcher, server, "exec", *map(str, options), "--", "sh", "-c",
             'printf "%s\\n" ' + " ".join(f'"${name}"' for name in FROM_THE_SERVER) + "; read -r _ || :"],
            env=self.env, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=stderr, text=True)
        told = {name: self.server.stdout.readline().strip() for name in FROM_THE_SERVER}
        assert told["WINEKMS_SOCKET"], f"the server ended with {self.server.wait()}"
        self.env.update({name: value for name, value in told.items() if value})
        self.started = []

    def close(self, status=0):
        for process in self.started:
            process.kill()
            process.communicate()
        try:
            self.server.communicate(timeout=PATIENCE)
        finally:
            self.server.kill()
        assert self.server.returncode == status

    def probe(self, arch=ARCH, stderr=None, within=(), **env):
        probe = Probe({**self.env, **env}, arch, self.launcher, stderr, within)
        self.started.append(probe.process)
        probe.user32.GetDesktopWindow()
        return probe

    def wine(self, *arguments, env=None, **options):
        command = [*self.launcher, "wine", *map(str, arguments)]
        self.started.append(subprocess.Popen(command, env={**self.env, **(env or {})}, **options))
        return self.started[-1]

    def run(self, *arguments, status=0):
        return winekms(*arguments, status=status, env=self.env)

    def devices(self, *options):
        return devices(*options, env=self.env)

    def status(self):
        return json.loads(self.run("status", "--json").stdout)

    def layout(self):
        """Each lit connector's rectangle, with the primary first."""
        return {d["connector"]: tuple(d["current"][key] for key in ("x", "y", "width", "height"))
                for d in self.devices() if d["current"]}

    def input(self, *words):
        self.run("input", *words)

    def move(self, x, y):
        self.input("move", f"{x},{y}")

    def click(self, x, y, button="left"):
        self.input("click", button, f"{x},{y}")

    def wait(self, *words):
        self.run("wait", *words, "--timeout", PATIENCE)

    def idle(self):
        self.wait("idle")

    def windows(self):
        return json.loads(self.run("windows", "--json").stdout)["windows"]

    def screenshot(self, device=None, options=()):
        options = [*options, "--device", device] if device else options
        png = subprocess.run([WINEKMS, "screenshot", *options, "-"], env=self.env, stdout=subprocess.PIPE, check=True)
        return Image.open(io.BytesIO(png.stdout)).convert("RGB")

    def shows(self, pixels, device="DISPLAY1"):
        """Waits for these colours at these points of what a monitor scans out."""
        return shows(lambda: self.screenshot(device), pixels)


def shows(take_picture, pixels):
    def observe():
        picture = take_picture()
        return {(x, y): x < picture.width and y < picture.height and picture.getpixel((x, y)) for x, y in pixels}
    eventually(observe, pixels)
