# SPDX-License-Identifier: LGPL-2.1-or-later
"""A signal ends `run` and `exec` at any moment, with its status and no process left."""
import os
import signal
import subprocess
import time
from contextlib import suppress
from pathlib import Path

import pytest

from harness.base import PATIENCE, WINEKMS, eventually, winekms
from harness.processes import stopped, wine_process

VIRTUAL = ["--backend", "virtual"]
COMMANDS = {"run": ["run", *VIRTUAL, "notepad"],
            "exec": ["exec", *VIRTUAL, "--", "sh", "-c", "wine notepad & sleep 1000 & wait"]}


def wait_for_notepad(directory):
    """On the server whose socket is in that directory. Other tests' servers are in /tmp."""
    only_there = dict.fromkeys(["XDG_RUNTIME_DIR", "TMPDIR"], str(directory))
    winekms("wait", "window", "Notepad", "--timeout", PATIENCE, env=only_there)


@pytest.fixture(autouse=True)
def idle_prefix(prefix):
    subprocess.run(["wineserver", "-w"], check=True, timeout=60)


class Started:
    """A winekms in a process group of its own, as a shell starts it."""
    def __init__(self, directory, *arguments, env=None, **options):
        self.directory, self.mark = directory, os.urandom(8).hex()
        self.process = subprocess.Popen(
            [WINEKMS, *arguments], start_new_session=True, **options,
            env={**os.environ, "XDG_RUNTIME_DIR": str(directory), "TEST_MARK": self.mark, **(env or {})})

    def processes(self):
        found = []
        for process in Path("/proc").glob("[0-9]*"):
            with suppress(OSError):
                if self.mark.encode() in (process / "environ").read_bytes():
                    found.append((process / "cmdline").read_bytes())
        return found

    def end_with(self, number):
        """SIGINT goes to the whole group, like Ctrl+C."""
        (os.killpg if number == signal.SIGINT else os.kill)(self.process.pid, number)
        # The signal may come before main() does. A shell gives the same status for both.
        assert self.process.wait(PATIENCE) in (128 + number, -number)
        assert self.processes() == [] and not list(self.directory.glob("winekms-*"))


@pytest.mark.parametrize("command", COMMANDS)
def test_a_signal_at_any_moment_of_the_start(tmp_path, command):
    for step, delay in enumerate([0, .01, .02, .035, .05, .07, .09, .12, .16, .22, .3, .5, .9]):
        started = Started(tmp_path, *COMMANDS[command])
        time.sleep(delay)
        started.end_with(signal.SIGINT if step % 2 else signal.SIGTERM)
    started = Started(tmp_path, *COMMANDS[command])
    wait_for_notepad(tmp_path)
    started.end_with(signal.SIGHUP)


def test_a_wineserver_that_never_had_a_program_is_ended(tmp_path):
    """As when the signal comes just after Wine has started it. Left alone, it would stay for ever."""
    (tmp_path / "wine").write_text('#!/bin/sh\n[ "$1" != --version ] || exec wine "$1"\n'
                                   'wineserver && touch "$0.started" && sleep 1000\n')
    (tmp_path / "wine").chmod(0o755)
    started = Started(tmp_path, *COMMANDS["run"], env={"WINE": str(tmp_path / "wine")})
    eventually((tmp_path / "wine.started").exists)
    started.end_with(signal.SIGTERM)


def test_a_signal_while_the_prefix_is_made(tmp_path):
    started = Started(tmp_path, *COMMANDS["run"], env={"WINEPREFIX": str(tmp_path / "new")})
    eventually((tmp_path / "new/drive_c/windows/system32").exists)
    started.end_with(signal.SIGTERM)
    assert (tmp_path / "new/.winekms-unfinished").exists()


def test_a_signal_while_the_back_end_waits_for_its_x_server(tmp_path, x):
    with stopped(x.server.pid):
        started = Started(tmp_path, "exec", "--backend", "x11", "--", "true", env={"DISPLAY": x.env["DISPLAY"]})
        eventually(lambda: any(os.readlink(fd).startswith("socket:") and "poll" in
                               Path(f"/proc/{started.process.pid}/wchan").read_text()
                               for fd in Path(f"/proc/{started.process.pid}/fd").iterdir()))
        started.end_with(signal.SIGTERM)


def test_a_signal_while_exec_winds_down_ends_what_was_left_and_keeps_the_registry(tmp_path):
    value = os.urandom(8).hex()
    script = rf"""wine reg add 'HKCU\Software\winekms-test' /v last /d {value} /f
        exec 3<&0; wine cmd /k echo alive <&3 >out &
        until grep -q alive out; do sleep 0.1; done; touch ended"""
    started = Started(tmp_path, "exec", *VIRTUAL, "--", "sh", "-c", script, stdin=subprocess.PIPE, cwd=tmp_path)
    eventually(lambda: (tmp_path / "ended").exists() and not list(tmp_path.glob("winekms-*")))
    started.end_with(signal.SIGTERM)
    assert value in Path(os.environ["WINEPREFIX"], "user.reg").read_text()


def test_a_signal_while_exec_waits_for_a_stopped_wineserver(tmp_path):
    started = Started(tmp_path, "exec", *VIRTUAL, "--", "sh", "-c", "wine notepad & read -r _", stdin=subprocess.PIPE)
    wait_for_notepad(tmp_path)
    os.kill(wine_process(b"wineserver"), signal.SIGSTOP)
    started.process.stdin.close()
    eventually(lambda: not list(tmp_path.glob("winekms-*")))
    started.end_with(signal.SIGTERM)


def test_a_script_has_the_server_for_its_trap_and_its_daemon_stays(tmp_path):
    script = f"""trap '"{WINEKMS}" list >listed; exit 3' TERM
        exec 3<&0; setsid sh -c 'touch ready; exec cat' <&3 & wait"""
    started = Started(tmp_path, "exec", *VIRTUAL, "--monitor", "700x500", "--", "sh", "-c", script, cwd=tmp_path,
                      stdin=subprocess.PIPE)
    eventually((tmp_path / "ready").exists)
    started.process.terminate()
    assert started.process.wait(PATIENCE) == 143 and "700x500" in (tmp_path / "listed").read_text()
    eventually(started.processes, [b"cat\0"])
    started.process.stdin.close()
