# SPDX-License-Identifier: LGPL-2.1-or-later
"""`winekms selftest` on the virgl GPU."""
import re

from harness.base import winekms
from harness.selftest import rows_of

from . import host


def selftest(name, status, **env):
    table = winekms("selftest", "--output", host.SHARE / name, status=status, env=env, timeout=1200).stdout
    assert host.console_works()
    return rows_of(table)


def test_selftest_passes(wineserver, seatd):
    rows = selftest("passed", 0)
    assert {verdict for verdict, _ in rows.values()} == {"ok"}
    assert rows["renderer"][1] == "gles on virgl" and rows["Virtual-1 to 640x480"][1].startswith("640x480")
    for interface in "OpenGL", "Direct3D 9", "Direct3D 11":
        assert (rows[f"{interface} window"][1], rows[f"{interface} full screen"][1]) == ("path gles", "path plane")
    assert "software renderer" in rows["Vulkan full screen"][1]
    assert "draws its 3D in software, and not on virgl" in (host.SHARE / "passed/server.log").read_text()
    assert "virgl draws a frame" in (host.SHARE / "passed/doctor.txt").read_text()
    assert re.search("trace:kms:.* on virgl", (host.SHARE / "passed/opengl.log").read_text())


def test_selftest_names_a_missing_library(wineserver, seatd, tmp_path):
    (tmp_path / "libEGL.so.1").touch()
    rows = selftest("failed", 1, LD_LIBRARY_PATH=str(tmp_path))
    assert "libEGL.so.1 is missing" in rows["doctor"][1] and "libEGL.so.1 is missing" in rows["renderer"][1]
    assert rows["OpenGL window"][0] == "FAILED" and "apt-get install libegl1" in rows["OpenGL window"][1]
    assert rows["GDI full screen"] == ("ok", "path pixman")
