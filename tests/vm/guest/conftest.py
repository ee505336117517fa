# SPDX-License-Identifier: LGPL-2.1-or-later
import contextlib
import os
import pwd
import signal
import subprocess
from pathlib import Path

import pytest

from harness.base import BUILD, eventually
from harness.desktop import Desktop
from harness.edid import full_hd_edid

from . import host
from .vkms import Vkms

USER = "player"


@pytest.fixture(scope="session")
def prefix():
    """The host has made it."""


@pytest.fixture(scope="session")
def wineserver():
    """One for all the files that a guest runs. It ends with the guest."""
    subprocess.run(["wineserver", "-p"], check=True)


@pytest.fixture
def nothing_outlives_a_failure():
    """The guest ends at its first failure."""


class Seatd:
    SOCKET = Path("/run/seatd.sock")

    def start(self):
        self.SOCKET.unlink(missing_ok=True)
        self.process = subprocess.Popen(["seatd", "-g", "video"], stderr=subprocess.DEVNULL)
        eventually(self.SOCKET.exists)

    def stop(self, ending=signal.SIGTERM):
        self.process.send_signal(ending)
        self.process.wait()


@pytest.fixture(scope="session")
def seatd():
    daemon = Seatd()
    daemon.start()
    yield daemon
    daemon.stop()


@pytest.fixture(scope="session")
def account():
    """An ordinary user, in the group video. The result starts a command as that user."""
    subprocess.run(["useradd", "--create-home", "--groups", "video", USER], check=True)
    entry = pwd.getpwnam(USER)
    for directory in {*BUILD.parents, *Path(os.environ["WINEPREFIX"]).parents}:
        directory.chmod(directory.stat().st_mode | 0o005)
    return ["setpriv", "--reuid", USER, "--regid", str(entry.pw_gid), "--init-groups", "env", f"HOME={entry.pw_dir}"]


@pytest.fixture(scope="session")
def user(account):
    """The same, once that user has been given the prefix."""
    prefix = Path(os.environ["WINEPREFIX"])
    for name in "Desktop", "Documents", "Temp":
        (prefix / "drive_c/users" / USER / name).mkdir(parents=True)
    # Not the other files: each would be copied into the guest's memory.
    subprocess.run(["find", prefix, "(", "-type", "d", "-o", "-name", "*.reg", "-o", "-name", "*.ini", "-o", "-name",
                    ".update-timestamp", ")", "-exec", "chown", USER, "{}", "+"], check=True)
    (prefix / "wineserver").unlink(missing_ok=True)
    return account


@pytest.fixture(scope="module")
def users_wineserver(user):
    subprocess.run(["modprobe", "uinput"], check=True)
    subprocess.run([*user, "wineserver", "-p"], check=True)
    yield
    subprocess.run([*user, "wineserver", "-k"])


@pytest.fixture(scope="module")
def second_edid(wineserver):
    """Gives the second head an EDID other than QEMU's, for one file's tests."""
    edid, override = full_hd_edid(), host.debugfs(0, "Virtual-2/edid_override")
    override.write_bytes(edid)
    host.plug("gpu0.1", 1920, 1080)
    yield edid
    override.write_text("reset")
    host.plug("gpu0.1", 1024, 768)


@pytest.fixture
def kms(seatd):
    """kms() gives a Desktop on the guest's real displays."""
    desktops = []

    def start_desktop(*options, **rest):
        desktops.append(Desktop("--backend", "kms", *options, **rest))
        return desktops[-1]

    yield start_desktop
    for desktop in desktops:
        if desktop.server.returncode is None:
            desktop.close()


@pytest.fixture(scope="session")
def vkms(wineserver):
    return Vkms()


@pytest.fixture
def on_vkms(vkms, kms, tmp_path):
    """on_vkms() gives a Desktop on vkms alone. That mixes its planes with the processor, so its mode is small."""
    def start(*options, **env):
        connectors = (path.name.split("-", 1) for path in Path("/sys/class/drm").glob("card*-Virtual-*"))
        (tmp_path / "config.toml").write_text("\n".join(
            f"monitor.{name}." + ("mode = '640x480'" if card == f"card{vkms.card}" else "enabled = false")
            for card, name in connectors))
        return kms("--config", tmp_path / "config.toml", *options, env=env)
    return start


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_call():
    """A failure leaves pictures of the first two heads."""
    if (yield).excinfo:
        for head in "gpu0.0", "gpu0.1":
            with contextlib.suppress(AssertionError):  # not every guest has two
                host.screendump(head, f"failure-{head}.png")
