# SPDX-License-Identifier: LGPL-2.1-or-later
"""What `meson install` leaves works without the checkout."""
import os
import re
import shutil
import subprocess

import pytest

from harness.base import ROOT
from harness.chosen_wine import PARTS


def run(*command, **env):
    return subprocess.run(command, env={**os.environ, **env}, stdout=subprocess.PIPE, text=True, check=True).stdout


def refusal(*command, **env):
    result = subprocess.run(command, env={**os.environ, **env}, stderr=subprocess.PIPE, text=True)
    assert result.returncode != 0
    return result.stderr


@pytest.mark.slow
def test_an_install_from_a_fresh_clone(prefix, fresh_clone, tmp_path):
    home = tmp_path / "installed here"
    run("meson", "setup", fresh_clone / "build", fresh_clone, f"--prefix={home}", "--libdir=lib", "--buildtype=plain",
        "-Di386=disabled", "-Dx11=disabled", "-Dvnc=disabled", "-Dtests=disabled")
    run("nice", "meson", "install", "-C", fresh_clone / "build")
    shutil.rmtree(fresh_clone)

    demo = [home / "bin/winekms", "run", "--monitor", "1024x768", home / "share/winekms/winekms-demo.exe"]
    assert "Switched back" in run(*demo)

    assert "built without the x11 back end" in refusal(*demo, DISPLAY=":0")
    assert "built without VNC" in refusal(*demo[:2], "--vnc", f"unix:{tmp_path}/vnc", *demo[2:])
    assert "xcb" not in run("readelf", "-d", home / "bin/winekms")

    # As after an upgrade of Wine: the command that the error names is all that it takes.
    shutil.rmtree(home / "lib/winekms" / PARTS["name"])
    run("nice", "sh", "-c", re.search("has no driver; run `(.*)`", refusal(*demo))[1])
    assert "Switched back" in run(*demo)

    for path in ("share/man/man1/winekms.1", "share/bash-completion/completions/winekms",
                 "lib/systemd/system/winekms@.service"):
        assert (home / path).exists()

    run("sh", "-c",
        'eval "cc -std=c11 -pedantic -Wall -Werror \\"\\$0\\" -o \\"\\$1\\" $(pkg-config --cflags --libs winekms)"',
        ROOT / "demo/list-displays.c", tmp_path / "list", PKG_CONFIG_PATH=str(home / "lib/pkgconfig"))
    assert run(tmp_path / "list", "800x600@75", LD_LIBRARY_PATH=str(home / "lib")).splitlines() == [
        r"\\.\DISPLAY1 800x600@75", r"\Device\Video0 0x5", r"\Device\Disc 0x2000000"]
    assert "wine" not in run("readelf", "-d", home / "lib/libwinekms.so").replace("winekms", "")
