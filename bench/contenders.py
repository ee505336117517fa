# SPDX-License-Identifier: LGPL-2.1-or-later
"""Starts the benchmark's program under each display server, and reads what the kernel counts of them."""
import os
import shutil
import subprocess
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import IO, Any

from harness.base import BUILD, WINEKMS
from harness.environment import isolate
from harness.x11 import XDisplay

WORK = BUILD / "bench"
LOAD = str(WORK / "load.exe")
OTHER_BUILD = os.environ.get("WINEKMS_BENCH_OTHER", "")

XORG_CONFIG = """
Section "Device"
    Identifier "card"
    {device}
EndSection
Section "Monitor"
    Identifier "monitor"
    {monitor}
EndSection
Section "Screen"
    Identifier "screen"
    Device "card"
    Monitor "monitor"
    DefaultDepth 24
EndSection
"""
NO_GLX = 'Section "Module"\n    Disable "glx"\nEndSection\n'
DUMMY = dict(device='Driver "dummy"\nVideoRam 65536', monitor="""HorizSync 15-100\nVertRefresh 50-75
    Modeline "1920x1080" 148.5 1920 2008 2052 2200 1080 1084 1089 1125 +hsync +vsync
    Modeline "1280x720" 74.25 1280 1390 1430 1650 720 725 730 750 +hsync +vsync
    Option "PreferredMode" "1920x1080\"""")
MODESETTING = dict(device='Driver "modesetting"\nOption "AccelMethod" "none"', monitor="")
VKMS = dict(MODESETTING, device=MODESETTING["device"] + '\nOption "kmsdev" "/dev/dri/card0"')
GLAMOR = dict(device='Driver "modesetting"\nOption "AccelMethod" "glamor"', monitor="")


def log() -> IO[str]:
    return open(WORK / "stderr.log", "w")


class Running:
    """The program, and the display server that it runs on. Leaving the `with` ends all of Wine too."""

    def __init__(self, command: list[str], server: "subprocess.Popen[str] | None" = None, **variables: str) -> None:
        self.process = subprocess.Popen(command, env={**os.environ, **variables}, stdin=subprocess.PIPE,
                                        stdout=subprocess.PIPE, stderr=log(), text=True)
        self.server = server or self.process

    def __enter__(self) -> "Running":
        return self

    def __exit__(self, *_: Any) -> None:
        self.process.communicate()
        stop_wine()
        self.server.terminate()
        self.server.wait()

    def ask(self, command: str) -> list[str]:
        print(command, file=self.process.stdin, flush=True)
        answer = self.process.stdout.readline().split() if self.process.stdout else []
        if not answer:
            raise RuntimeError(f"the program ended at '{command}':\n{(WORK / 'stderr.log').read_text()}")
        return answer

    def number(self, command: str) -> float:
        return float(self.ask(command)[-1])

    def server_megabytes(self) -> float:
        return field(Path(f"/proc/{self.server.pid}/smaps_rollup"), "Pss:") / 1024

    def server_threads(self) -> list[Path]:
        return list(Path(f"/proc/{self.server.pid}").glob("task/*"))

    def server_wakeups(self, seconds: float) -> float:
        def switches() -> int:
            return sum(field(thread / "status", "voluntary_ctxt_switches:") for thread in self.server_threads())
        before = switches()
        time.sleep(seconds)
        return (switches() - before) / seconds


def threads() -> list[Path]:
    """Of the display server, and of every process of the prefix."""
    mark = f"WINEPREFIX={os.environ['WINEPREFIX']}\0".encode()
    found: list[Path] = []
    for process in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            if int(process.name) != os.getpid() and mark in (process / "environ").read_bytes():
                found += process.glob("task/*")
    return found


def cpu_milliseconds(chosen: list[Path]) -> float:
    return sum(int((thread / "schedstat").read_text().split()[0]) for thread in chosen) / 1e6


def pin_to_one_processor() -> None:
    """A call to wineserver takes twice as long across processors, and the scheduler's choice is chance."""
    for thread in threads():
        with suppress(ProcessLookupError):
            os.sched_setaffinity(int(thread.name), {min(os.sched_getaffinity(0))})


def field(path: Path, name: str) -> int:
    return next(int(line.split()[1]) for line in path.read_text().splitlines() if line.startswith(name))


def stop_wine() -> None:
    subprocess.run(["wineserver", "-k"])
    subprocess.run(["wineserver", "-w"])


def prepare() -> None:
    isolate(WORK / "prefix")
    subprocess.run([WINEKMS, "run", "--backend", "virtual", "reg", "add", r"HKCU\Software\Wine\Drivers", "/v",
                    "Graphics", "/d", "kms,x11,wayland,null", "/f"], stdout=subprocess.DEVNULL, check=True)
    stop_wine()


def no_display() -> Running:
    """Wine's null driver, which shows nothing. What it costs, no driver can save."""
    return Running(["wine", LOAD])


def winekms(*options: str, program: str = str(WINEKMS)) -> Running:
    return Running([program, "run", *options, LOAD])


def start_xorg(driver: dict[str, str]) -> XDisplay:
    """As a kiosk builder would have it: no window manager, and no GLX unless there is a GPU."""
    (WORK / "xorg.conf").write_text(XORG_CONFIG.format(**driver) + ("" if driver is GLAMOR else NO_GLX))
    console = ["-novtswitch", "-sharevts"] if driver is DUMMY else ["vt5"]
    return XDisplay("/usr/lib/xorg/Xorg", "-config", WORK / "xorg.conf", "-logfile", WORK / "xorg.log",
                    *([] if driver is GLAMOR else ["-extension", "GLX"]), *console)


def xorg(driver: dict[str, str]) -> Running:
    x = start_xorg(driver)
    return Running(["wine", LOAD], x.server, DISPLAY=x.name)


def cage_pixel() -> bytes:
    """Red, green and blue at 300,300. winewayland cannot read the screen."""
    return subprocess.run(["grim", "-t", "ppm", "-g", "300,300 1x1", "-"], stdout=subprocess.PIPE, check=True,
                          env={"XDG_RUNTIME_DIR": str(WORK / "run"), "WAYLAND_DISPLAY": "wayland-0"}).stdout[-3:]


def cage(headless: bool) -> Running:
    (WORK / "run").mkdir(mode=0o700, exist_ok=True)
    resize = "wlr-randr --output HEADLESS-1 --custom-mode 1920x1080@60Hz && " if headless else ""
    return Running(["cage", "--", "sh", "-c", resize + 'exec env -u DISPLAY wine "$0"', LOAD], WLR_RENDERER="pixman",
                   XDG_RUNTIME_DIR=str(WORK / "run"), WLR_BACKENDS="headless" if headless else "drm,libinput")


def on_kms(xorg_driver: dict[str, str]) -> dict[str, Callable[[], Running]]:
    """The contenders for a card without a GPU."""
    starters: dict[str, Callable[[], Running]] = {
        "winekms": partial(winekms, "--backend", "kms", "--renderer", "pixman"), "Xorg": partial(xorg, xorg_driver)}
    if OTHER_BUILD:
        starters["other build"] = partial(winekms, "--backend", "kms", program=OTHER_BUILD)
    if shutil.which("cage"):
        starters["cage"] = partial(cage, headless=False)
    return starters
