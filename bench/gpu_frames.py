# SPDX-License-Identifier: LGPL-2.1-or-later
"""Inside the virgl guest: what a 3D frame costs each display server."""
import shutil
import subprocess
from collections.abc import Callable
from itertools import pairwise, product

import contenders
from contenders import WORK, Running, cpu_milliseconds
from harness.base import WINEKMS
from report import Report
from vm.guest import host

LOAD = str(WORK / "load-gl.exe")
FRAMES = 30
# After a CRTC was off, QEMU 10's window often stays black until the next flip, and Xorg makes none.
TRIES = 3
# Each case, with the command that shows the program's window.
CASES = {"windowed": "window", "scaled": "small", "turned": "full"}
RED, WHITE = (255, 0, 0), (255, 255, 255)


def winekms(case: str) -> tuple[Running, str]:
    """Each contender gives the running program, and the command that shows its window."""
    (WORK / "config.toml").write_text("monitor.Virtual-1.rotate = 90" if case == "turned" else "")
    running = Running([str(WINEKMS), "run", "--backend", "kms", "--config", str(WORK / "config.toml"), LOAD])
    return running, CASES[case]


def xorg(case: str) -> tuple[Running, str]:
    """Xorg cannot scale for a program, so RandR is told to beforehand."""
    x = contenders.start_xorg(contenders.GLAMOR)
    if "glamor X acceleration enabled" not in (WORK / "xorg.log").read_text():
        raise RuntimeError("Xorg runs without glamor")
    change = {"windowed": "--auto", "scaled": "--scale-from 320x240", "turned": "--rotate left"}[case]
    subprocess.run(["xrandr", "--output", "Virtual-1", *change.split()], env=x.env, check=True)
    return Running(["wine", LOAD], x.server, DISPLAY=x.name), "window" if case == "windowed" else "full"


def cage(case: str) -> tuple[Running, str]:
    (WORK / "run").mkdir(mode=0o700, exist_ok=True)
    turn = "wlr-randr --output Virtual-1 --transform 90 && " if case == "turned" else ""
    return Running(["cage", "--", "sh", "-c", turn + 'exec env -u DISPLAY wine "$0"', LOAD], WLR_RENDERER="gles2",
                   XDG_RUNTIME_DIR=str(WORK / "run")), CASES[case]


def shows(case: str) -> bool:
    """Whether the monitor has the last frame, at the right size and the right way up."""
    picture = host.screendump("gpu0.0")
    if case == "windowed":  # each server places it elsewhere
        return bool(dict((color, count) for count, color in picture.getcolors(1 << 20)).get(RED, 0) > 600 * 480)
    corner = (150, 150) if case == "scaled" else (10, 757)
    return [picture.getpixel(point) for point in (corner, (170, 170), (1020, 764), (1020, 3))] == [WHITE, *3 * [RED]]


def time_frames(name: str, case: str, running: Running, show: str, rounds: int) -> list[float]:
    """Microseconds for a frame, in each round. None at all if the monitor does not show the frames."""
    with running:
        if running.number(show) < 0 or running.number("frames 40") < 0 or not shows(case):
            print(f"{name} does not show the {case} frame", flush=True)
            host.screendump("gpu0.0", f"{name}-{case}.png")
            return []
        spent = [cpu_milliseconds(running.server_threads())]
        for _ in range(rounds):
            running.ask(f"frames {FRAMES}")
            spent.append(cpu_milliseconds(running.server_threads()))
        return [1000 * (after - before) / FRAMES for before, after in pairwise(spent)]


def measure(rounds: int, title: str) -> None:
    subprocess.Popen(["seatd"], stderr=subprocess.DEVNULL)
    starters: dict[str, Callable[[str], tuple[Running, str]]] = {"winekms": winekms, "Xorg": xorg}
    if shutil.which("cage"):
        starters["cage"] = cage
    report = Report(title)
    for case, (name, start) in product(CASES, starters.items()):
        tries = (time_frames(name, case, *start(case), rounds) for _ in range(TRIES))
        for taken in next(filter(None, tries), []):
            report.add(f"server's processor time for a {case} frame, us", name, taken)
    report.print("winekms")
