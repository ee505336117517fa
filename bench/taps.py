# SPDX-License-Identifier: LGPL-2.1-or-later
"""How soon a tap reaches a program, with gestures and without."""
import subprocess
from statistics import median

from contenders import WORK, log
from harness.base import WINEKMS
from report import Report

CONFIGS = {"gestures": "", "`gestures = false`": "gestures = false"}


def measure(rounds: int, title: str) -> None:
    report = Report(title)
    for name in rounds * list(CONFIGS):
        (WORK / "taps.toml").write_text(CONFIGS[name])
        lines = subprocess.run(
            [WINEKMS, "exec", "--backend", "virtual", "--config", WORK / "taps.toml", "--", "sh", "-c",
             'wine "$0"/tapped.exe | { "$0"/time-taps; wineserver -k; }', WORK],
            stdout=subprocess.PIPE, stderr=log(), text=True, check=True).stdout.splitlines()
        landings, lifts = zip(*(map(float, line.split()) for line in lines))
        report.add("from the landing to `WM_POINTERDOWN`, us", name, median(landings))
        report.add("from the lifting to `WM_LBUTTONUP`, us", name, median(lifts))
    report.print("gestures")
