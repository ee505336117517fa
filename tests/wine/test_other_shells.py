# SPDX-License-Identifier: LGPL-2.1-or-later
"""Finding the running server without WINEKMS_SOCKET, attaching Wine to it, and the CI page's example."""
import os
import re
import shutil
import struct
import subprocess
import tempfile
from contextlib import closing

import pytest

from harness import ci_example
from harness.base import PATIENCE, ROOT, WINEKMS, devices, winekms
from harness.desktop import Desktop
from harness.library import Library

NO_WINE = {"WINE": "/nonexistent"}


@pytest.fixture
def shell(prefix):
    """Variables under which only this test's servers are found."""
    with tempfile.TemporaryDirectory(dir="/tmp") as runtime, tempfile.TemporaryDirectory(dir="/tmp") as temporary:
        yield {"XDG_RUNTIME_DIR": runtime, "TMPDIR": temporary}


def server(size, env):
    return closing(Desktop("--backend", "virtual", "--monitor", size, env={**NO_WINE, **env}))


def test_one_server_is_found_and_several_are_listed(shell, tmp_path):
    assert "no server is running for this user" in winekms("windows", env=shell, status=1).stderr
    assert "no server" in winekms("wait", "window", "x", "--timeout", "0", env=shell, status=124).stderr
    killed = Desktop("--backend", "virtual", env={**NO_WINE, **shell, "XDG_RUNTIME_DIR": "relative"})
    killed.server.kill()
    killed.close(-9)

    with server("700x500", shell) as first:
        assert devices(env=shell)[0]["current"]["width"] == 700
        winekms("set", "DISPLAY1", "--rotate", "left", env=shell)
        assert first.layout() == {"Virtual-1": (0, 0, 500, 700)}
        # This one has come from no login, as under cron.
        with server("640x480", {**shell, "XDG_RUNTIME_DIR": ""}) as second:
            for command in "list", "status", "wait idle", "wait gone x", "input key a", "env":
                listed = winekms(*command.split(), env=shell, status=2).stderr
                assert all(each.env["WINEKMS_SOCKET"] in listed for each in (first, second)) and "640x480" in listed
            assert second.layout() == {"Virtual-1": (0, 0, 640, 480)}


def test_what_is_told_of_its_own_monitors_looks_for_no_server(shell, tmp_path, monkeypatch):
    (tmp_path / "config.toml").touch()
    with server("700x500", shell):
        assert devices("--monitor", "640x480", env=shell)[0]["current"]["width"] == 640
        assert "700x500" not in winekms("list", "--config", tmp_path / "config.toml", env=shell).stdout
        assert "1920x1080" in winekms("exec", "--backend", "virtual", "--", WINEKMS, "list",
                                      env={**NO_WINE, **shell}).stdout
        for name, value in shell.items():
            monkeypatch.setenv(name, value)
        assert "winekms Virtual Display" not in str(Library("winekms_open").displays())


def test_a_script_in_another_shell_needs_no_sleep_from_start_to_end(shell):
    """That shell has another prefix and TMPDIR, and its first command comes before the server does."""
    subprocess.run(["wineserver", "-w"], check=True, timeout=60)
    steps = f"""
        winekms wait window notepad --timeout {PATIENCE}
        winekms env wine winemine &
        winekms wait window winemine
        winekms window close winemine
        wait $!
        eval "$(winekms env)"
        wine clock &
        winekms wait window clock
        winekms windows
        winekms window close notepad
        winekms wait gone notepad"""
    env = {**os.environ, **shell, "WINEPREFIX": "/nonexistent", "PATH": f"{WINEKMS.parent}:{os.environ['PATH']}"}
    script = subprocess.Popen(["sh", "-ec", steps], stdout=subprocess.PIPE, text=True, env=env)
    winekms("run", "--backend", "virtual", "notepad", env={"XDG_RUNTIME_DIR": shell["XDG_RUNTIME_DIR"]})
    listed = script.communicate(timeout=PATIENCE)[0]
    assert script.returncode == 0 and [line.split()[-1] for line in listed.splitlines()] == ["Clock", "Notepad"]


def test_wait_gone_tells_a_server_that_has_ended_from_a_mistyped_socket(shell):
    with server("700x500", shell) as ended:
        socket = ended.env["WINEKMS_SOCKET"]
        slips = [socket[:at] + ("0" if socket[at] != "0" else "1") + socket[at + 1:] for at in range(len(socket))]
        for slip in *slips, socket[:-1], os.path.dirname(socket), "/nonexistent":
            assert slip in winekms("wait", "gone", "x", env={"WINEKMS_SOCKET": slip}, status=1).stderr
    ended.run("wait", "gone", "x")


def test_a_colon_in_the_runtime_directory_keeps_neither_the_starter_nor_the_server_from_being_found(shell):
    os.mkdir(runtime := shell["XDG_RUNTIME_DIR"] + "/a:b")
    env = {**shell, "XDG_RUNTIME_DIR": runtime}
    with closing(Desktop("--backend", "virtual", "--monitor", "700x500", env=env)) as desktop:
        assert os.path.samefile(shutil.which("wine", path=desktop.env["PATH"]), WINEKMS)
        assert devices(env=env)[0]["current"]["width"] == 700


@pytest.mark.parametrize("name, cause", [("a:b", "has a colon"), ("a" * 60, "more than 71 bytes"),
                                         ("absent/below", "No such file")])
def test_a_runtime_directory_that_is_passed_over_is_named(shell, name, cause):
    runtime = f"{shell['XDG_RUNTIME_DIR']}/{name}"
    result = winekms("exec", "--backend", "virtual", "--", "printenv", "WINEKMS_SOCKET",
                     env={**NO_WINE, **shell, "XDG_RUNTIME_DIR": runtime})
    assert result.stdout.startswith(shell["TMPDIR"]) and re.search(f"cannot be in {runtime}: .*{cause}", result.stderr)


@pytest.mark.parametrize("named_by", ["WINE", "PATH"])
def test_wines_commands_are_those_of_the_servers_wine(shell, tmp_path, named_by):
    for name, text in ("x/wine", f'exec {shutil.which("wine")} "$@"'), ("other/wine", "echo wine-7.0; exit 9"):
        (tmp_path / name).parent.mkdir()
        (tmp_path / name).write_text(f'#!/bin/sh\necho "$*" >>"$0.calls"\n{text}\n')
        (tmp_path / name).chmod(0o755)
    env = {**shell, "PATH": f"{tmp_path}/other:{os.environ['PATH']}"}
    own = {"WINE": str(tmp_path / "x/wine")} if named_by == "WINE" else {"PATH": f"{tmp_path}/x:{env['PATH']}"}
    subprocess.run(["wineserver", "-w"], check=True, timeout=60)
    with closing(Desktop("--backend", "virtual", env={**env, **own})):
        winekms("env", "wine", "cmd", "/c", "exit", "7", env=env, status=7)
        winekms("env", "regsvr32", "/s", "winmm.dll", env=env, status=4)  # it has nothing to register
    winekms("exec", "--backend", "virtual", "--", "wine", "cmd", "/c", "exit", "8", env={**env, **own}, status=8)
    assert "regsvr32.exe /s winmm.dll" in (tmp_path / "x/wine.calls").read_text()
    assert set((tmp_path / "other/wine.calls").read_text().split()) == {"--version"}


def il_only_library():
    """Like each library of .NET's: a header that says that there is no machine code, and nothing else."""
    optional = struct.pack("<H22xQII6H4xII4xHH4Q4xI", 0x20b, 1 << 32, 0x1000, 0x200, 4, 0, 0, 0, 4, 0, 0x2000, 0x200,
                           3, 0x140, *4 * [0x1000], 16) + struct.pack("<112xII8x", 0x1000, 72)
    headers = (struct.pack("<2s58xI4sHH12xHH", b"MZ", 64, b"PE", 0x8664, 1, len(optional), 0x2022) + optional +
               struct.pack("<8s4I12xI", b".text", 72, 0x1000, 0x200, 0x200, 0x40000040))
    return headers.ljust(0x200, b"\0") + struct.pack("<IHH8xI", 72, 2, 5, 1).ljust(0x200, b"\0")


def test_the_overrides_on_the_ci_page_let_dotnet_load(prefix, tmp_path):
    [advice] = re.findall('WINEDLLOVERRIDES="(.*?)"', (ROOT / "docs/ci.md").read_text())
    (library := tmp_path / "System.Example.dll").write_bytes(il_only_library())
    with closing(Desktop("--backend", "virtual")) as desktop:
        for overrides, loads in ("mscoree=", False), (advice, True):
            probe = desktop.probe("x86_64", WINEDLLOVERRIDES=overrides)
            assert bool(probe.call("kernel32", "LoadLibraryW", f"Z:{library}", wide=True)) == loads


def test_the_example_on_the_ci_page(prefix, tmp_path):
    ci_example.run_and_check(tmp_path)
