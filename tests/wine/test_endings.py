# SPDX-License-Identifier: LGPL-2.1-or-later
"""How `run` and `exec` end, and what they leave. No wineserver is kept running here."""
import os
import re
import signal
import socket
import subprocess
from contextlib import closing
from pathlib import Path

import pytest

from harness.base import PATIENCE, WINEKMS, eventually, program, winekms
from harness.desktop import Desktop
from harness.processes import desktop_process, held_up_desktop, wine_process, wine_processes

VIRTUAL = ["--backend", "virtual"]
VICTIMS = {"desktop": desktop_process, "wineserver": lambda: wine_process(b"wineserver")}


@pytest.fixture(autouse=True)
def idle_prefix(prefix):
    subprocess.run(["wineserver", "-w"], check=True, timeout=60)


@pytest.fixture
def kiosk(tmp_path):
    """kiosk() runs a program, and gives its `winekms run` once it has the desktop."""
    def start(*command, **env):
        server = subprocess.Popen([WINEKMS, *(command or ["run", *VIRTUAL]), program("probe")], text=True,
                                  env={**os.environ, "XDG_RUNTIME_DIR": str(tmp_path), **env}, stdin=subprocess.PIPE,
                                  stdout=subprocess.PIPE, stderr=(tmp_path / "messages").open("w"))
        print("call user32 GetDesktopWindow", file=server.stdin, flush=True)
        assert int(server.stdout.readline())
        return server
    return start


@pytest.mark.parametrize("victim, command", [("desktop", []), ("wineserver", []),
                                             ("wineserver", ["exec", *VIRTUAL, "--", "wine"])])
def test_when_wine_dies_under_a_program_winekms_fails_and_leaves_nothing(kiosk, tmp_path, victim, command):
    server = kiosk(*command)
    [path] = tmp_path.glob("winekms-*/socket")
    os.kill(VICTIMS[victim](), signal.SIGKILL)
    eventually(desktop_process, None)
    winekms("input", "type", "x", env={"WINEKMS_SOCKET": str(path)}, status=1)
    assert server.wait(PATIENCE) == 1 and wine_processes() == {}
    assert "has died" in (tmp_path / "messages").read_text()


def test_a_wineserver_that_dies_as_wine_starts_is_named(tmp_path):
    with held_up_desktop(tmp_path, "run", *VIRTUAL, "notepad", stderr=(tmp_path / "messages").open("w")) as server:
        os.kill(VICTIMS["wineserver"](), signal.SIGKILL)
    assert server.wait(PATIENCE) == 1 and wine_processes() == {}
    assert "wineserver has died" in (tmp_path / "messages").read_text()


def test_run_does_not_wait_for_a_console_program_that_has_lost_wineserver():
    """It has not loaded the driver, and the program that started it has ended."""
    server = subprocess.Popen([WINEKMS, "run", *VIRTUAL, "cmd", "/c", "start", "/b", "cmd", "/k", "echo", "alive"],
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    assert b"alive" in server.stdout.readline()
    eventually(lambda: wine_process(b"\0start\0") or wine_process(b"winekms-holder"), None)
    os.kill(VICTIMS["wineserver"](), signal.SIGKILL)
    assert server.wait(PATIENCE) == 1 and wine_processes() == {}
    assert b"wineserver has died" in server.stderr.read()


def test_a_script_may_end_wine_and_start_it_again():
    with closing(Desktop(*VIRTUAL)) as desktop:
        for _ in range(2):
            probe = desktop.probe()
            probe.window((0, 0, 100, 100), (255, 0, 0))
            desktop.input("type", "x")
            eventually(probe.typed, "x")
            subprocess.run(["wineserver", "-k"], check=True)
            desktop.input("key", "x")  # returns when the programs have followed their desktop


def test_the_service_manager_hears_of_life_and_a_stopped_wineserver_ends_the_run(kiosk, tmp_path):
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as manager:
        manager.bind(str(tmp_path / "notify"))
        manager.settimeout(PATIENCE)
        server = kiosk(NOTIFY_SOCKET=str(tmp_path / "notify"), WATCHDOG_USEC="3000000", SYSTEMD_EXEC_PID="")
        assert [manager.recv(99) for _ in range(8)] == [b"READY=1"] + 7 * [b"WATCHDOG=1"]
        os.kill(VICTIMS["wineserver"](), signal.SIGSTOP)
        assert server.wait(PATIENCE) == 1 and wine_processes() == {}
    assert "has stopped answering" in (tmp_path / "messages").read_text()


def test_when_run_returns_the_registry_is_on_disk_and_wine_has_ended(tmp_path):
    """From a script whose name is like that of Wine's own."""
    value = os.urandom(8).hex()
    (tmp_path / "wine-setup").write_text('"$@"\nexit $?\n')
    subprocess.run(["sh", tmp_path / "wine-setup", WINEKMS, "run", *VIRTUAL, "reg", "add",
                    r"HKCU\Software\winekms-test", "/v", "last", "/d", value, "/f"], check=True, timeout=180)
    assert wine_processes() == {} and value in Path(os.environ["WINEPREFIX"], "user.reg").read_text()


def test_a_prefix_has_one_server_even_before_wine_runs():
    with closing(Desktop(*VIRTUAL)):
        assert "another winekms is using" in winekms("exec", *VIRTUAL, "--", "true", status=1).stderr


def test_options_for_a_second_server_inside_exec_are_named_as_the_cause(tmp_path):
    (tmp_path / "x.toml").touch()
    with closing(Desktop(*VIRTUAL)) as desktop:
        for words in ["run", "--config", tmp_path / "x.toml", "notepad"], ["exec", "--", "true"]:
            said = desktop.run(*words, status=2).stderr
            assert "inside the `winekms exec`" in said and "end it" not in said


def test_short_lived_children_of_a_game_whose_launcher_has_ended_cost_the_server_little():
    server = subprocess.Popen([WINEKMS, "run", *VIRTUAL, "cmd", "/c", "start", "/b", "cmd", "/q", "/k", "echo",
                               "alive"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, bufsize=1)

    def reads_after(children):
        print(f"(for /l %i in (1,1,{children}) do cmd /c exit) & echo done", file=server.stdin)
        assert any("done" in line for line in server.stdout)
        return int(re.search(r"syscr: (\d+)", Path(f"/proc/{server.pid}/task/{server.pid}/io").read_text())[1])

    assert "alive" in server.stdout.readline()
    eventually(lambda: wine_process(b"\0start\0") or wine_process(b"winekms-holder"), None)
    eventually(lambda: reads_after(1) + 20 > reads_after(1))  # the server has found the game
    before = reads_after(1)
    assert reads_after(10) - before < 10 * 20
    server.communicate("exit\n", timeout=PATIENCE)
    assert server.returncode == 0


def test_the_socket_of_a_killed_server_is_cleared_and_nothing_else(tmp_path):
    env = {"XDG_RUNTIME_DIR": str(tmp_path)}
    (tmp_path / "winekms-report").mkdir()
    with closing(Desktop(*VIRTUAL, env={**env, "WINE": "/nonexistent"})) as other:
        killed = Desktop(*VIRTUAL, env=env)
        killed.server.kill()
        killed.close(-9)
        with closing(Desktop(*VIRTUAL, env=env)) as live:
            assert set(map(str, tmp_path.glob("winekms-*/socket"))) == {d.env["WINEKMS_SOCKET"] for d in (other, live)}
    assert (tmp_path / "winekms-report").exists()


def test_directory_is_where_the_program_starts_and_is_looked_for_first(tmp_path):
    (tmp_path / "a game").mkdir()
    (tmp_path / "a game/data.txt").write_text("level 1")
    for name in "a game/inside.bat", "beside.bat":
        (tmp_path / name).write_text("@type data.txt\r\n")
    for directory, name in ("a game", "inside.bat"), (f"Z:{tmp_path}/a game".replace("/", "\\"), "./beside.bat"):
        assert "level 1" in winekms("run", *VIRTUAL, "--directory", directory, name, cwd=tmp_path).stdout
    assert "level 1" in winekms("run", *VIRTUAL, "--directory", "", "inside.bat", cwd=tmp_path / "a game").stdout
    assert "--directory nowhere: No such file" in winekms("run", *VIRTUAL, "--directory", "nowhere", "notepad",
                                                          status=2).stderr


def test_a_path_whose_backslashes_systemd_has_dropped_is_explained():
    for words in ["C:Gamesg.exe"], ["--directory", "C:Gamesg", "notepad"]:
        assert "no backslashes" in winekms("run", *VIRTUAL, *words, status=2).stderr
    winekms("run", *VIRTUAL, "--directory", "C:/windows", "C:/windows/system32/cmd.exe", "/c", "exit", "7", status=7)
