# SPDX-License-Identifier: LGPL-2.1-or-later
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


def files(*names):
    return [ROOT / f"tests/vm/guest/test_{name}.py" for name in names]


def assert_the_dump_replays(left):
    assert devices("--all", "--topology", left / "dump.json") == json.loads((left / "list.json").read_text())


def test_displays_graphics_and_hotplug(guest):
    """They share a boot and a start of Wine. Hotplug is last, since it takes the GPUs away."""
    assert_the_dump_replays(guest(*files("displays", "graphics", "hotplug"), "-m", "not slow", WINEKMS_TEST_REPLUGS=10))


def test_console(guest):
    guest(*files("console"))


@pytest.mark.slow
def test_touch_and_the_slow_cases(guest):
    guest(*files("touch", "kiosk", "displays", "graphics", "hotplug"), "-m", "slow", WINEKMS_TEST_REPLUGS=10)


def test_3d_on_virgl(virgl):
    virgl("opengl-windowed or take_turns")


@pytest.mark.slow
def test_planes_and_gamma_on_vkms(guest):
    guest(*files("vkms"), gpus=[], vkms=True)


@pytest.mark.slow
def test_3d_under_xwayland(guest):
    guest(*files("xwayland"), gpus=[VIRGL])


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
    listing = output("dpkg-deb", "--contents", *debs.glob("winekms-i386_*.deb"), text=True)
    assert "/i386-unix/winekms.so" in listing and "/i386-windows/winekms.drv" in listing
    wine = output("dpkg-query", "--show", "--showformat", "${Version}", "libwine:amd64", text=True)
    assert f"libwine (= {wine})" in output("dpkg-deb", "--field", *debs.glob("winekms_*.deb"), "Depends", text=True)
    guest(*files("systemd"), systemd=True, WINEKMS_DEBS=debs)
