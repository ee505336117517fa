# SPDX-License-Identifier: LGPL-2.1-or-later
"""10,000 mode switches, 1,000 hotplugs and 500 killed programs on one server. scripts/soak runs it."""
import random
import subprocess
import time

from harness import win32 as w
from harness.base import BUILD, eventually, program
from harness.desktop import RED
from harness.processes import usage

ROUNDS = 100
SIZES = [(640, 480), (800, 600), (1024, 768)]


def kill_a_busy_program(desktop, chance):
    """Somewhere between its start and the middle of its windows and mode changes."""
    victim = subprocess.Popen(["wine", program("probe")], env=desktop.env, stdin=subprocess.PIPE,
                              stdout=subprocess.DEVNULL)
    name = "x" + "probe\0".encode("utf-16-le").hex()
    for width, height in 10 * SIZES:
        mode = bytes(w.DevMode(width=width, height=height)).hex()
        style = w.WS_POPUP | w.WS_VISIBLE
        victim.stdin.write(f"call user32 CreateWindowExW 0 {name} 0 {style} 200 200 300 200 0 0 0 255\n"
                           f"call user32 ChangeDisplaySettingsW x{mode} {w.CDS_FULLSCREEN}\n".encode())
    victim.stdin.flush()
    time.sleep(chance.uniform(0, 0.5))
    victim.kill()
    victim.communicate()


def test_nothing_grows_or_hangs(start):
    # A small quarantine, or freed memory would look like growth. A leak fails the server's exit.
    options = {"ASAN_OPTIONS": "quarantine_size_mb=4", "UBSAN_OPTIONS": "halt_on_error=1"}
    desktop = start("1024x768", "800x600", server=BUILD / "sanitize/winekms", env=options)
    probe = desktop.probe()
    probe.window((0, 0, 100, 100), RED)
    chance = random.Random(1)
    history = []
    for number in range(ROUNDS):
        for turn in range(100):
            width, height = SIZES[turn % 3]
            assert probe.change(1, w.CDS_FULLSCREEN, width=width, height=height) == 0
        assert probe.apply_registry() == 0
        for _ in range(5):
            desktop.run("plug", "Virtual-3", "{}x{}".format(*chance.choice(SIZES)))
            desktop.run("unplug", "Virtual-3")
            kill_a_busy_program(desktop, chance)
        eventually(desktop.layout, {"Virtual-1": (0, 0, 1024, 768), "Virtual-2": (1024, 0, 800, 600)})
        desktop.shows({(50, 50): RED, (300, 300): (0, 0, 0)})
        probe.forget()
        history.append(usage(desktop.server))
        if number % 10 == 9:
            print("round {}: {} descriptors, {} mappings, {} kB".format(number + 1, *history[-1]), flush=True)

    early, late = (list(map(min, zip(*part))) for part in (history[10:20], history[-10:]))
    assert late[:2] == early[:2] and late[2] < 1.1 * early[2]
