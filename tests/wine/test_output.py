# SPDX-License-Identifier: LGPL-2.1-or-later
"""What commands write: files, and standard output."""
import os
import subprocess

import pytest

from harness.base import WINEKMS, cannot_run


def shell(desktop, folder, script, within=()):
    return subprocess.run([*within, "sh", "-c", script.replace("winekms", str(WINEKMS))], env=desktop.env, cwd=folder,
                          capture_output=True, text=True)


def test_a_screenshot_onto_a_full_disk_keeps_the_earlier_file(start, tmp_path):
    within = ["unshare", "--mount", *(["--map-root-user"] if os.geteuid() else [])]
    if subprocess.run([*within, "mount", "-t", "tmpfs", "disk", tmp_path]).returncode:
        cannot_run("this user cannot mount a small disk")
    result = shell(start("1920x1080"), tmp_path, """
        mount -t tmpfs -o size=4k disk "$PWD" && cd "$PWD" && echo earlier >shot.png || exit
        winekms screenshot shot.png
        echo $? $(ls -A) $(cat shot.png)""", within)
    assert result.stdout == "1 shot.png earlier\n"
    assert "cannot write shot.png: No space left on device" in result.stderr


def test_a_screenshot_goes_to_standard_output_by_either_name(start, tmp_path):
    desktop = start("64x48")
    result = shell(desktop, tmp_path, """winekms screenshot file && winekms screenshot - >dash &&
        winekms screenshot /dev/stdout >redirected && winekms screenshot /dev/stdout | cat >piped""")
    assert (result.returncode, result.stderr) == (0, "")
    pictures = {path.name: path.read_bytes() for path in tmp_path.iterdir()}
    assert pictures == dict.fromkeys(["file", "dash", "redirected", "piped"], pictures["file"])
    assert pictures["file"].startswith(b"\x89PNG")

    with open((ends := os.openpty())[0]), open(ends[1]) as terminal:
        assert subprocess.run([WINEKMS, "screenshot", "-"], env=desktop.env, stdout=terminal).returncode == 2


@pytest.mark.parametrize("redirection, cause", [(">/dev/full", "No space left"), (">&-", "Bad file descriptor")])
def test_a_command_that_cannot_print_its_result_fails(start, tmp_path, redirection, cause):
    desktop = start("64x48")
    desktop.run("clipboard", "set", "text")
    for command in ["--version", "--help", "set --help", "doctor", "list", "list --draw", "modes DISPLAY1", "dump",
                    "status", "env", "windows --json", "pointer", "pixel 1,1", "clipboard get", "screenshot -"]:
        result = shell(desktop, tmp_path, f"winekms {command} {redirection}")
        assert result.returncode == 1 and cause in result.stderr, command
