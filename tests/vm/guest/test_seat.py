# SPDX-License-Identifier: LGPL-2.1-or-later
"""A session under real logind, whose only card is replaced. The guest has systemd, and bochs as its one GPU."""
import os
import shutil
import subprocess
from pathlib import Path

import pytest

from harness.base import eventually
from harness.desktop import BLACK, RED, Desktop

from . import host
from .conftest import USER

HOME, AWAY = "7", "20"
LOG = Path("/tmp/server.log")
DRIVER = Path("/sys/bus/pci/drivers/bochs-drm")


def switch(vt):
    subprocess.run(["chvt", vt], check=True)
    eventually(lambda: "ACTIVE=" in Path("/run/systemd/seats/seat0").read_text(), vt == HOME)


@pytest.fixture(scope="module")
def session(user):
    """Its server runs in a session like the unit's."""
    subprocess.run(["chvt", HOME], check=True)
    login = ["systemd-run", "--quiet", "--pipe", "--uid", USER, "-pPAMName=login", f"-pTTYPath=/dev/tty{HOME}",
             *(f"--setenv={name}" for name in os.environ if name.startswith(("WINE", "XKB", "PATH"))),
             "--setenv=LIBSEAT_BACKEND=logind", "sh", "-c", f'exec "$@" 2>>{LOG}', "-"]
    desktop = Desktop("--backend", "kms", "--verbose", launcher=login)
    desktop.launcher = user
    yield desktop, desktop.probe()
    shutil.copy(LOG, host.SHARE)
    desktop.close()


def server_has_a_card():
    server = subprocess.run(["pgrep", "-ox", "winekms"], capture_output=True, text=True, check=True).stdout.strip()
    return "/dev/dri/card" in host.open_files(server)


def picture_and_input_work(desktop, probe):
    window = probe.window((0, 0, 100, 100), RED)
    host.shows("gpu0", {(50, 50): RED})
    host.assert_a_key_arrives(desktop, probe)
    probe.user32.DestroyWindow(window)
    host.shows("gpu0", {(50, 50): BLACK})


@pytest.mark.parametrize("order", ["leave unplug plug return", "leave unplug return plug", "unplug leave plug return",
                                   "unplug leave return plug"])
def test_the_only_card_is_replaced_around_a_vt_switch(session, order):
    desktop, probe = session
    picture_and_input_work(desktop, probe)
    slot = next(DRIVER.glob("0000:*")).name
    for step in order.split():
        if step in ("leave", "return"):
            switch(AWAY if step == "leave" else HOME)
        else:
            (DRIVER / ("bind" if step == "plug" else "unbind")).write_text(slot)
            eventually(server_has_a_card, step == "plug")
    picture_and_input_work(desktop, probe)

    # libseat may now be one switch behind.
    switch(AWAY)
    eventually(lambda: LOG.read_text().split("the seat is ")[-1].split()[0], "inactive")
    switch(HOME)
    picture_and_input_work(desktop, probe)
    assert "warning" not in LOG.read_text()
