# SPDX-License-Identifier: LGPL-2.1-or-later
"""What a user can send in about a machine: status, the traces and selftest."""
import json
import os
import re
import signal
import subprocess
from pathlib import Path

import pytest
from PIL import Image, ImageChops

from harness import win32 as w
from harness.base import PATIENCE, WINEKMS, devices, eventually, winekms
from harness.desktop import BLUE, GREEN, RED, WHITE
from harness.probe import colorref
from harness.selftest import rows_of

MONITORS = ["--monitor", "1024x768", "--monitor", "800x600"]


def test_status_and_the_traces_say_what_happens(start, capfd):
    desktop = start("800x600", options=["--verbose", "--renderer", "pixman"])
    probe = desktop.probe(WINEDEBUG="-all,+kms")
    assert probe.graphics.gl_start(probe.window((0, 0, 800, 600), BLUE), True) == 0
    before = desktop.status()["monitors"][0]["frames"]
    assert probe.graphics.gl_draw(colorref(RED), True) == 0
    desktop.shows({(400, 300): RED})

    status = desktop.status()
    monitor, = status["monitors"]
    assert (status["backend"], status["renderer"], status["why"]) == ("virtual", "pixman", "--renderer asks for it")
    assert (monitor["connector"], monitor["path"]) == ("Virtual-1", "pixman")
    assert monitor["why"] == "this back end has no planes"
    assert monitor["frames"] > before and monitor["missed"] == 0
    assert re.search(r"renderer +pixman\n(.|\n)*Virtual-1\n +path +pixman", desktop.run("status").stdout)
    printed = capfd.readouterr().err
    assert re.search(r"winekms: \[[\d.]+\] Virtual-1: path pixman", printed)
    assert re.search(r"trace:kms:.*DISPLAY1 is Virtual-1, 800x600 at 0,0", printed)
    assert re.search("trace:kms:.* is OpenGL .* on ", printed)


def test_status_needs_a_server():
    assert "no server is running" in winekms("status", status=1).stderr


def test_a_programs_windows_look_the_same_with_either_renderer(start):
    pictures = []
    for renderer in "gles", "pixman":
        desktop = start("800x600", options=["--renderer", renderer], config="monitor.Virtual-1.rotate = 270")
        probe = desktop.probe()
        assert probe.graphics.gl_start(probe.window((0, 0, 300, 300), BLUE), True) == 0
        assert probe.graphics.gl_draw(colorref(RED), True) == 0
        glass = probe.window((200, 200, 200, 200), GREEN, ex_style=w.WS_EX_LAYERED)
        probe.user32.SetLayeredWindowAttributes(glass, 0, 51, 2)
        probe.user32.SetWindowRgn(glass, probe.gdi32.CreateEllipticRgn(0, 0, 200, 200), True)
        desktop.shows({(799, 0): WHITE, (799 - 205, 205): RED, (799 - 280, 280): (204, 51, 0)})
        assert desktop.status()["monitors"][0]["path"] == renderer
        pictures.append(desktop.screenshot("DISPLAY1"))
        desktop.close()
    assert max(most for _, most in ImageChops.difference(*pictures).getextrema()) <= 2


def test_gles_that_does_not_start_is_said_and_pixman_carries_on(start, tmp_path, capfd):
    (tmp_path / "libEGL.so.1").touch()
    desktop = start("800x600", options=["--renderer", "gles"], env={"LD_LIBRARY_PATH": str(tmp_path)})
    desktop.probe().window((0, 0, 100, 100), RED)
    desktop.shows({(50, 50): RED})
    assert re.search("composing with pixman: .*GLES does not start.*: libEGL.so.1 is missing", capfd.readouterr().err)


def test_doctor_reads_the_config_that_it_is_given(tmp_path):
    (tmp_path / "broken.toml").write_text("monitor.DP-1.rotate = 45")
    assert "broken.toml" in winekms("doctor", "--config", tmp_path / "broken.toml", status=1).stdout


def test_selftest_leaves_a_folder_whose_dump_replays(wineserver, tmp_path):
    test = subprocess.Popen(["nohup", WINEKMS, "selftest", *MONITORS], stdout=subprocess.PIPE, text=True, cwd=tmp_path)
    eventually(lambda: list(tmp_path.glob("*/virtual-1.png")))
    test.send_signal(signal.SIGHUP)  # as when the ssh session that started it ends
    table = test.communicate(timeout=5 * PATIENCE)[0]
    assert test.returncode == 0, table
    folder, = tmp_path.iterdir()
    rows = rows_of(table)
    assert table.endswith(f"{folder}\n") and rows == rows_of((folder / "report.txt").read_text())
    for step in "Virtual-1 to 640x480", "Virtual-2 back", "GDI window", "Direct3D 11 full screen", "Vulkan window":
        assert rows[step][0] == "ok"
    listed = json.loads((folder / "list.json").read_text())["devices"]
    assert devices("--all", "--topology", folder / "dump.json") == listed
    assert Image.open(folder / "opengl-full-screen.png").convert("RGB").getpixel((10, 10)) == WHITE

    assert "is not empty" in winekms("selftest", "--output", folder, status=2).stderr
    assert rows == rows_of((folder / "report.txt").read_text())


@pytest.mark.slow
def test_selftest_names_a_program_that_hangs_and_a_driver_that_draws_nothing(wineserver, tmp_path):
    wine = tmp_path / "wine"
    wine.write_text('#!/bin/sh\ncase $1 in *selftest-opengl.exe) kill -STOP $$ ;; esac\nexec wine "$@"\n')
    wine.chmod(0o755)
    test = subprocess.Popen([WINEKMS, "selftest", "--monitor", "640x480", "--output", tmp_path / "report"], text=True,
                            stdout=subprocess.PIPE, env={**os.environ, "LP_NO_RAST": "1", "WINE": str(wine)})
    rows = rows_of(test.communicate(timeout=10 * PATIENCE)[0])
    assert test.returncode == 1 and rows["GDI full screen"][0] == "ok"
    assert rows["OpenGL window"][0] == "FAILED" and "the program hangs" in rows["OpenGL window"][1]
    assert rows["Direct3D 9 window"] == ("FAILED", "the pixel at 164,124 is #000000, and should be #ffffff")


@pytest.mark.parametrize("victim, blow, finding", [
    ("server", signal.SIGSEGV, "the server crashed: Segmentation fault"),
    ("selftest", signal.SIGINT, "the test was interrupted"),
    pytest.param("server", signal.SIGSTOP, "the server hung for 60 s, and was killed",
                 marks=[pytest.mark.slow, pytest.mark.one_wine])])
def test_selftest_reports_however_it_ends(wineserver, tmp_path, victim, blow, finding):
    test = subprocess.Popen([WINEKMS, "selftest", *MONITORS, "--output", tmp_path], stdout=subprocess.PIPE, text=True)
    eventually((tmp_path / "virtual-1.png").exists)
    server, = map(int, Path(f"/proc/{test.pid}/task/{test.pid}/children").read_text().split())
    os.kill(server if victim == "server" else test.pid, blow)
    rows = rows_of(test.communicate(timeout=60 + PATIENCE)[0])
    assert test.returncode == 1 and not Path(f"/proc/{server}").exists()
    assert rows["Wine"][0] == "ok" and ("FAILED", finding) in rows.values()  # between two steps, in the server's row
    assert (tmp_path / "dump.json").exists()
