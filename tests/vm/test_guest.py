"""Each test here boots a guest, and runs a part of the test suite in it."""
import json
import os
import shutil
import subprocess

import pytest

from harness.base import ROOT, cannot_run, devices
from harness.chosen_wine import IS_DEBIANS

from .kernel import output
from .machine import VIRGL


def test_displays(guest):
    left = guest(ROOT / "tests/vm/guest/test_displays.py")
    assert devices("--all", "--topology", left / "dump.json") == json.loads((left / "list.json").read_text())


def test_console(guest):
    guest(ROOT / "tests/vm/guest/test_console.py")


@pytest.mark.slow
def test_touch(guest):
    guest(ROOT / "tests/vm/guest/test_touch.py")


def test_graphics(guest):
    guest(ROOT / "tests/vm/guest/test_graphics.py")


def test_3d_on_virgl(virgl):
    virgl("opengl-windowed or take_turns")


@pytest.mark.slow
def test_3d_under_xwayland(guest):
    guest(ROOT / "tests/vm/guest/test_xwayland.py", gpus=[VIRGL])


def test_hotplug(guest):
    guest(ROOT / "tests/vm/guest/test_hotplug.py", WINEKMS_TEST_REPLUGS=10)


@pytest.mark.slow
def test_the_package_and_its_unit(guest, fresh_clone):
    if not IS_DEBIANS:
        cannot_run("the packages are for Debian's own Wine")
    subprocess.run(["nice", "dpkg-buildpackage", "-b", "-us", "-uc", "-Ppkg.winekms.i386"], cwd=fresh_clone,
                   check=True, stdout=subprocess.DEVNULL,
                   env={**os.environ, "DEB_BUILD_OPTIONS": f"noopt noautodbgsym parallel={os.cpu_count()}",
                        "DEB_CXXFLAGS_APPEND": "-g0"})
    shutil.rmtree(fresh_clone)
    debs = fresh_clone.parent
    assert sorted(path.name.split("_")[0] for path in debs.glob("*.deb")) == ["libwinekms-dev", "libwinekms0",
                                                                              "winekms", "winekms-i386"]
    files = output("dpkg-deb", "--contents", *debs.glob("winekms-i386_*.deb"), text=True)
    assert "/i386-unix/winekms.so" in files and "/i386-windows/winekms.drv" in files
    wine = output("dpkg-query", "--show", "--showformat", "${Version}", "libwine:amd64", text=True)
    assert f"libwine (= {wine})" in output("dpkg-deb", "--field", *debs.glob("winekms_*.deb"), "Depends", text=True)
    guest(ROOT / "tests/vm/guest/test_systemd.py", systemd=True, WINEKMS_DEBS=debs)
