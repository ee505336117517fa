# SPDX-License-Identifier: LGPL-2.1-or-later
# SPDX-License-Identifier: LGPL-2.1-or-later
"""What the shims cost a program's start and its queries, beside the same Wine and driver without them."""
import os
import subprocess
import sys
import time
from pathlib import Path
from statistics import median

from contenders import WORK, Running, pin_to_one_processor, threads
from harness.base import WINEKMS
from report import Report

ASK = str(WORK / "ask.exe")
SWITCH = {"shims": "1", "Wine's own": "0"}
QUERIES = {"`EnumDisplayDevices`, a display": "device", "`EnumDisplayDevices`, a monitor": "monitor",
           "`EnumDisplaySettings`, a listed mode": "listed", "`EnumDisplaySettings`, the current mode": "current",
           "`QueryDisplayConfig`": "config", "`DisplayConfigGetDeviceInfo`, a target's name": "target",
           "`GetDeviceCaps`, millimetres": "millimetres", "`SendMessage` to `DefWindowProc`": "message",
           "`GetWindowRect`": "rect", "`GetCursorPos`": "cursor"}
AT_192_DPI = {"`GetWindowRect`, at 192 DPI": "rect", "`GetCursorPos`, at 192 DPI": "cursor"}
STARTS = 100


def start(name: str, dpi: int = 96) -> Running:
    return Running([str(WINEKMS), "run", "--backend", "virtual", "--monitor", f"1920x1080,dpi={dpi}",
                    "--monitor", "1280x1024", ASK], WINEKMS_SHIMS=SWITCH[name])


def program_s_environment() -> dict[str, str]:
    """Without what Wine hands to one process alone."""
    program = next(thread for thread in threads() if (thread / "comm").read_text() == "ask.exe\n")
    pairs = (each.split("=", 1) for each in Path(program, "environ").read_text().split("\0") if each)
    return {name: value for name, value in pairs
            if name not in ("WINESERVERSOCKET", "WINELOADERNOEXEC", "WINEPRELOADRESERVE")}


def time_start(environment: dict[str, str], name: str) -> float:
    """Wine's loader is called directly, so that no script or starter in front of it thins the difference."""
    has_shims = name == "shims"
    if not has_shims:
        environment = {**environment, "LD_PRELOAD": "", "LD_LIBRARY_PATH": "", "WINEKMS_SHIMS": "0"}
    began = time.monotonic()
    status = subprocess.call([environment["WINELOADER"], ASK, "window"], env=environment,
                             preexec_fn=lambda: os.sched_setaffinity(0, {min(os.sched_getaffinity(0))}))
    if status != has_shims:
        sys.exit(f"The program ended with {status} under '{name}'")
    return 1000 * (time.monotonic() - began)


def measure(rounds: int, title: str) -> None:
    report = Report(title)

    def time_queries(running: Running, queries: dict[str, str], name: str) -> None:
        running.ask("config")
        pin_to_one_processor()
        for words, command in queries.items():
            report.add(f"{words}, us", name, median(running.number(command) for _ in range(5)))

    for name in rounds * list(SWITCH):
        with start(name) as running:
            time_queries(running, QUERIES, name)
            if name == "shims":  # the two kinds of start take turns, because the machine's speed wanders
                environment = program_s_environment()
                times = [[time_start(environment, kind) for kind in SWITCH] for _ in range(STARTS)]
                for kind, column in zip(SWITCH, zip(*times)):
                    report.add("a small program's whole life, ms", kind, median(column))
        with start(name, 192) as running:
            time_queries(running, AT_192_DPI, name)
    report.print("shims")
