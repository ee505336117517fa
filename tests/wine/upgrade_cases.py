# SPDX-License-Identifier: LGPL-2.1-or-later
"""A prefix from the first release on Debian 12's Wine 8, under the Wine that WINE names. pytest collects this file only
when it is named, since it builds that release."""
import os
import shutil
import subprocess
from contextlib import closing
from pathlib import Path

from harness.base import BUILD, cannot_run, winekms
from harness.chosen_wine import HAS_NEW_WOW64
from harness.desktop import BLUE, RED, Desktop
from harness.drawing import begin
from harness.wine import WINE_VERSION

FIRST_RELEASE = "c8702bb"
MONITORS = ["--backend", "virtual", "--monitor", "1024x768", "--monitor", "800x600"]


def test_a_prefix_of_the_first_release_works_after_wine_upgrades_it(fresh_clone, tmp_path, monkeypatch):
    prefix = tmp_path / "prefix"
    monkeypatch.setenv("WINEPREFIX", str(prefix))

    def on_wine_8(*command):
        return subprocess.run(["setarch", "-R", *command], cwd=fresh_clone, env={**os.environ, "PATH": "/usr/bin:/bin"},
                              check=True, stdout=subprocess.PIPE, text=True).stdout
    if WINE_VERSION == 8 or not on_wine_8("wine", "--version").startswith("wine-8.0"):
        cannot_run("this needs Debian 12's Wine 8, and a later one in WINE")
    on_wine_8("git", "checkout", "--quiet", FIRST_RELEASE)
    on_wine_8("scripts/build", "build", "-Dbuildtype=plain", "-Di386=disabled", "-Dtests=disabled")
    assert "Switched back" in on_wine_8("build/winekms", "run", *MONITORS, "build/demo/winekms-demo.exe")
    on_wine_8("build/winekms", "run", *MONITORS, "reg", "add", r"HKCU\Software\Game", "/v", "Score", "/d", "9000")
    on_wine_8("wineserver", "-w")
    Path(prefix, "drive_c/saved.txt").write_text("level 3")

    # As a user has it, so that Wine would ask about Mono if it had a screen.
    monkeypatch.delenv("WINEDLLOVERRIDES")
    demo = winekms("run", *MONITORS, BUILD / "demo/winekms-demo.exe")
    assert "updating the Wine prefix" in demo.stderr
    assert "800x600@60, 32 bits, at 1024,0" in demo.stdout and "Switched back to 1024x768" in demo.stdout
    assert "9000" in winekms("run", *MONITORS, "reg", "query", r"HKCU\Software\Game").stdout
    assert winekms("run", *MONITORS, "cmd", "/c", r"type C:\saved.txt").stdout == "level 3"

    with closing(Desktop(*MONITORS)) as desktop:
        for arch in ["x86_64", "i386"][:1 + HAS_NEW_WOW64]:
            probe = desktop.probe(arch=arch)
            assert begin(probe, "d3d9", probe.window((0, 0, 200, 200), BLUE))(RED) == 0
            desktop.shows({(100, 100): RED})
            probe.close()
            desktop.shows({(100, 100): (0, 0, 0)})
    shutil.rmtree(prefix)
