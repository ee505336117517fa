# SPDX-License-Identifier: LGPL-2.1-or-later
"""Runs one of Wine's tests under winekms, or under winex11 on Xorg's dummy driver with openbox."""
import os
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from harness.base import BUILD, WINEKMS, eventually
from harness.environment import isolate
from harness.x11 import XDisplay

WORK = BUILD / "conformance"
SCREEN = "1280x960"
LONGEST_TEST = 1200

XORG_CONFIG = f"""
Section "Device"
    Identifier "card"
    Driver "dummy"
    VideoRam 65536
EndSection
Section "Monitor"
    Identifier "monitor"
    HorizSync 30-65
    VertRefresh 59-61
EndSection
Section "Screen"
    Identifier "screen"
    Device "card"
    Monitor "monitor"
    DefaultDepth 24
    SubSection "Display"
        Depth 24
        Virtual {SCREEN.replace("x", " ")}
    EndSubSection
EndSection
"""


def stop_wine() -> None:
    subprocess.run(["wineserver", "-k"])
    subprocess.run(["wineserver", "-w"])


def use_prefix(driver: str) -> None:
    """Each driver has its own, because tests leave settings behind."""
    prefix = WORK / driver / "prefix"
    isolate(prefix)
    if not prefix.exists():
        subprocess.run([WINEKMS, "exec", "--backend", "virtual", "--", "true"], check=True)
        stop_wine()


@contextmanager
def x_desktop() -> Iterator[XDisplay]:
    config = WORK / "winex11/xorg.conf"
    config.write_text(XORG_CONFIG)
    with XDisplay("/usr/lib/xorg/Xorg", "-config", config, "-logfile", config.with_suffix(".log"), "-novtswitch",
                  "-sharevts") as x:
        manager = subprocess.Popen(["openbox"], env=x.env, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        try:
            eventually(lambda: x.xdotool("get_num_desktops"))
            yield x
        finally:
            manager.kill()
            manager.wait()


def run_logged(command: list[str | Path], log: Path, **variables: str) -> None:
    """A test that hangs or crashes leaves a log without its closing line."""
    draft = log.with_suffix(".part")
    with open(draft, "w") as output:
        process = subprocess.Popen(command, env={**os.environ, "WINETEST_PLATFORM": "wine", **variables},
                                   cwd=log.parent, stdin=subprocess.DEVNULL, stdout=output, stderr=output)
        try:
            process.wait(LONGEST_TEST)
        except subprocess.TimeoutExpired:
            pass
        finally:
            stop_wine()
            process.wait()
    draft.rename(log)


def run_test(driver: str, program: Path, test: str, log: Path, **variables: str) -> None:
    log.parent.mkdir(parents=True, exist_ok=True)
    use_prefix(driver)
    if driver == "winekms":
        run_logged([WINEKMS, "run", "--backend", "virtual", "--monitor", SCREEN, program, test], log, **variables)
    else:
        with x_desktop() as x:
            run_logged(["wine", program, test], log, DISPLAY=x.name, **variables)
