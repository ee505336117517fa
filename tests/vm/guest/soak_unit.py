# SPDX-License-Identifier: LGPL-2.1-or-later
"""A kiosk whose Wine, or whose server, dies or hangs again and again. tests/vm/soak_cases.py runs it."""
import os
import signal
import time
from pathlib import Path

from harness.base import BUILD, ROOT, eventually
from harness.processes import desktop_process, wine_process, wine_processes

from . import host, unit

VICTIMS = {"desktop": desktop_process, "wineserver": lambda: wine_process(b"wineserver"),
           "server": unit.server_process}
FAULTS = [*3 * [("desktop", signal.SIGKILL), ("wineserver", signal.SIGKILL)], ("server", signal.SIGKILL),
          ("wineserver", signal.SIGSTOP), ("server", signal.SIGSTOP)]


def shows_letters():
    """More dark pixels than a caret has, around Notepad's third line. The first is too near the frame."""
    return sum(host.screendump("gpu0.0").crop((10, 65, 200, 110)).convert("L").histogram()[:128]) > 50


def test_every_round_ends_with_a_picture_and_working_input(user):
    text = (ROOT / "data/winekms@.service.in").read_text().replace("@bindir@", str(BUILD))
    Path("/etc/systemd/system/winekms@.service").write_text(text)
    unit.boot_into_notepad()
    unit.shows_notepad()
    try:
        for number, (victim, fault) in enumerate(FAULTS):
            server, wine, began = unit.server_process(), set(wine_processes()), time.monotonic()
            os.kill(VICTIMS[victim](), fault)
            unit.await_restart(server)
            assert not shows_letters()
            host.press("ret", "ret", *8 * "w")
            eventually(shows_letters)
            assert victim == "server" or not wine & set(wine_processes())
            assert len(list(Path("/run/user").glob("*/winekms-*/socket"))) == 1
            host.screendump("gpu0.0", f"round-{number}.png")
            with open(host.SHARE / "rounds", "a") as rounds:
                print(f"{fault.name} to the {victim}: back after {time.monotonic() - began:.0f} s", file=rounds)
    finally:
        (host.SHARE / "journal").write_text(unit.messages())
    assert unit.messages().count("has died") == 6 and unit.messages().count("has stopped answering") == 1
