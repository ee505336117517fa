# SPDX-License-Identifier: LGPL-2.1-or-later
"""run and exec: the prefix, the program's arguments and status, and the ways that it can go wrong."""
import ctypes
import os
import re
import resource
import shutil
import signal
import subprocess
import time
from contextlib import closing
from pathlib import Path

import pytest

from harness import randomisation
from harness.base import BUILD, WINEKMS, cannot_run, eventually, program, winekms
from harness.chosen_wine import HAS_NEW_WOW64, IS_DEBIANS, PARTS, WINDOWS_LIBRARIES
from harness.desktop import Desktop
from harness.probe import Probe
from harness.processes import desktop_process, held_up_desktop, stopped
from harness.wine import WINE_VERSION

VIRTUAL = ["--backend", "virtual"]
SHELL_LINK = "{00021401-0000-0000-C000-000000000046}"  # a class that Wine registers late
PROCESS_ALL_ACCESS = 0x1fffff
pytestmark = pytest.mark.usefixtures("prefix")


def test_a_prefix_is_adopted_with_its_settings_and_the_demo_runs(tmp_path):
    env = {**os.environ, "WINEPREFIX": str(tmp_path / "a prefix")}
    subprocess.run(["wineserver", "-w"], check=True, timeout=60)
    subprocess.run(["cp", "-a", os.environ["WINEPREFIX"], env["WINEPREFIX"]], check=True)
    Path(env["WINEPREFIX"], "drive_c/windows/system32/winekms.drv").unlink()
    for name, value in ("Graphics", "null,x11"), ("Audio", "alsa"):
        subprocess.run(["wine", "reg", "add", r"HKCU\Software\Wine\Drivers", "/v", name, "/d", value, "/f"], env=env,
                       check=True)
    subprocess.run(["wineserver", "-w"], env=env, check=True)

    result = winekms("run", "--monitor", "1280x800", "--monitor", "1024x768", BUILD / "demo/winekms-demo.exe", env=env)
    assert "using the virtual back end" in result.stderr and "adding the winekms driver" in result.stderr
    for line in "1024x768@60, 32 bits, at 1280,0", "Switched to 800x600", "Switched back to 1280x800":
        assert line in result.stdout
    subprocess.run(["wineserver", "-w"], env=env, check=True)
    registry = Path(env["WINEPREFIX"], "user.reg").read_text()
    assert '"Graphics"="kms,null,x11"' in registry and '"Audio"="alsa"' in registry
    subprocess.run(["rm", "-r", env["WINEPREFIX"]], check=True)


def test_arguments_and_status_pass_through_untouched():
    words = ["two words", "$HOME", "*", "--help", "--monitor", "", "a\"b", "é"]
    assert winekms("exec", *VIRTUAL, "--", "sh", "-c", 'printf "%s\n" "$@"; exit 7', "-", *words,
                   status=7).stdout.splitlines() == words
    assert winekms("run", *VIRTUAL, "cmd", "/c", "echo", "$HOME", "--help", "*").stdout.strip() == "$HOME --help *"
    winekms("run", *VIRTUAL, "cmd", "/c", "exit", "42", status=42)


@pytest.mark.parametrize("contents, cause", [
    (b"\xef\xbb\xbf\n<!DOCTYPE html>", "a web page"), (b"", "it is empty"), (b"PK\3\4", "a ZIP archive"),
    (lambda whole: whole[:2000], "cut off after 2000 bytes"),
    (lambda whole: re.sub(b"PE\0\0..", b"PE\0\0\x64\xaa", whole, count=1), "Windows on Arm"),
], ids=["html", "empty", "zip", "cut", "arm"])
def test_a_file_that_is_no_program_is_named_for_what_it_is(tmp_path, contents, cause):
    (tmp_path / "setup.exe").write_bytes(contents(program("probe").read_bytes()) if callable(contents) else contents)
    assert cause in winekms("run", *VIRTUAL, "setup", cwd=tmp_path, status=2).stderr


def test_a_path_that_windows_cannot_name_is_refused_with_the_character(tmp_path):
    folder = tmp_path / 'the "game"'
    folder.mkdir()
    (folder / "game.bat").write_text("@exit 7\r\n")
    for words, place in ([folder / "game.bat"], None), (["game.bat"], folder), (["--directory", folder, "cmd"], None):
        assert 'cannot hold the character ", and \'the "game"\' does' in winekms("run", *VIRTUAL, *words, cwd=place,
                                                                                 status=2).stderr
    (tmp_path / "link").symlink_to(folder)
    winekms("run", *VIRTUAL, "--directory", tmp_path / "link", "game.bat", status=7)


def test_a_wine_that_lacks_memory_is_not_blamed_on_the_driver():
    megabytes = 50 if WINE_VERSION >= 11 else 400  # Wine 11 starts without the addresses that it cannot reserve

    def limit():
        resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20, megabytes << 20))
    message = winekms("run", *VIRTUAL, "cmd", "/c", "exit", preexec_fn=limit, status=1).stderr
    assert f"out of memory: `ulimit -v` allows {megabytes} MiB" in message and "driver" not in message


def test_a_disk_that_fills_up_under_a_new_prefix_is_named(tmp_path):
    unshare = ["unshare", "--mount", *(["--map-root-user"] if os.geteuid() else [])]
    if subprocess.run([*unshare, "true"]).returncode:
        cannot_run("a small disk needs a mount namespace")
    script = """mount -t tmpfs -o size=40m small "$WINEPREFIX" && "$0" run --backend virtual cmd /c exit
        echo "status $?" >&2; ls -A "$WINEPREFIX"; wineserver -k; wineserver -w"""
    result = subprocess.run([*unshare, "sh", "-c", script, WINEKMS], env={**os.environ, "WINEPREFIX": str(tmp_path)},
                            capture_output=True, text=True, timeout=300)
    assert "the disk is full" in result.stderr and "status 1" in result.stderr
    assert ".winekms-unfinished" in result.stdout


def test_run_waits_for_what_the_program_started(tmp_path):
    (tmp_path / "late.bat").write_text("ping -n 3 localhost >nul\r\necho done >late.txt\r\n")
    winekms("run", *VIRTUAL, "cmd", "/c", "start", "/b", "cmd", "/c", "late.bat", cwd=tmp_path)
    assert (tmp_path / "late.txt").read_text().strip() == "done"


def test_run_does_not_wait_for_a_child_that_it_was_born_with():
    """As under systemd with PAM."""
    shell = subprocess.Popen(["sh", "-c", 'exec 3<&0; cat <&3 & exec "$@"', "-",
                              WINEKMS, "run", *VIRTUAL, "cmd", "/c", "exit", "7"], stdin=subprocess.PIPE)
    assert shell.wait(60) == 7
    shell.stdin.close()


def test_run_does_not_wait_for_a_linux_daemon_that_the_program_started(tmp_path):
    daemon, wait = tmp_path / "daemon", tmp_path / "wait"
    os.mkfifo(wait)
    daemon.write_text(f'#!/bin/sh\nexec 3<>"{wait}"\ntouch "$0.started"\nread -r _ <&3\n')
    daemon.chmod(0o755)
    try:
        # Into a pipe, the output would last as long as the daemon.
        subprocess.run([WINEKMS, "run", *VIRTUAL, "start", "/unix", daemon], stdout=subprocess.DEVNULL,
                       stderr=subprocess.DEVNULL, check=True, timeout=120)
    finally:
        eventually((tmp_path / "daemon.started").exists)
        wait.write_text("end\n")


@pytest.mark.parametrize("command", [["run"], ["exec", "--", "wine"]], ids=["run", "exec"])
def test_a_program_gets_the_real_displays_when_the_desktop_takes_over_ten_seconds(command, tmp_path):
    subprocess.run(["wineserver", "-w"], check=True, timeout=60)
    overrides = "mscoree,mshtml,winedbg.exe="  # with winemenubuilder, as users have it
    with held_up_desktop(tmp_path, command[0], "--monitor", "1234x700", *command[1:], BUILD / "demo/winekms-demo.exe",
                         env={"WINEDLLOVERRIDES": overrides}, stdout=subprocess.PIPE) as server:
        time.sleep(12)  # the fault itself: Wine waits for ten
    assert "1234x700@60" in server.communicate(timeout=120)[0] and server.returncode == 0


def test_a_program_that_did_not_wait_for_the_desktop_is_reported(tmp_path):
    """As one that RunOnce starts, or a Wine that is called by its full path."""
    subprocess.run(["wineserver", "-w"], check=True, timeout=60)
    with (tmp_path / "messages").open("w") as messages, closing(Desktop(*VIRTUAL, stderr=messages)) as desktop:
        with stopped(desktop.server.pid):
            probe = Probe({**desktop.env, "PATH": os.environ["PATH"]})
            assert probe.user32.GetDesktopWindow() and not probe.kernel32.GetModuleHandleW("winekms.drv")
        eventually(lambda: "null driver" in (tmp_path / "messages").read_text())
        probe.close()


def test_the_holder_alone_keeps_the_desktop_when_a_thread_of_explorer_ends():
    """One ends as explorer.exe starts, and on a slow machine the next begins over a second later."""
    with closing(Desktop(*VIRTUAL)) as desktop:
        desktop.env["PATH"] = os.environ["PATH"]  # no starter, and so no second holder
        holder = desktop.wine(BUILD / "dlls/winekms.drv/x86_64-windows/winekms-holder.exe",
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        assert holder.stdout.readline() == b"ready\n"
        explorer = desktop_process()
        threads = Path(f"/proc/{explorer}/task")
        before = set(threads.iterdir())
        probe = desktop.probe("x86_64")
        probe.user32.GetWindowThreadProcessId(probe.user32.GetDesktopWindow(), owner := ctypes.c_uint32())
        kernel32 = probe.call("kernel32", "GetModuleHandleW", "kernel32.dll", wide=True)
        sleep = probe.call("kernel32", "GetProcAddress", kernel32, b"Sleep\0", wide=True)
        process = probe.kernel32.OpenProcess(PROCESS_ALL_ACCESS, False, owner.value)
        assert probe.kernel32.CreateRemoteThread(process, None, 0, sleep, 1000, 0, None)
        probe.close()
        eventually(lambda: set(threads.iterdir()) <= before)
        time.sleep(2)  # the fault itself: wineserver closes the desktop after one
        assert desktop_process() == explorer


def test_a_driver_that_does_not_load_is_an_error_for_run_and_a_warning_in_exec():
    subprocess.run(["wineserver", "-w"], check=True, timeout=60)
    env = {"WINEDLLOVERRIDES": os.environ["WINEDLLOVERRIDES"] + ";winekms.drv="}
    message = "Wine does not use the winekms driver"
    assert message in winekms("run", *VIRTUAL, "cmd", "/c", "exit", "7", env=env, status=1).stderr
    assert message in winekms("exec", *VIRTUAL, "--", "wine", "cmd", "/c", "exit", "7", env=env, status=7).stderr


@pytest.mark.parametrize("command, waits", [("wine-stable cmd /c exit", True), ("regsvr32-stable /s no.dll", True),
                                            ("wineboot --help", True), ("$WINE cmd /c exit", True),
                                            ("wine --version", False), ("notepad", False)])
def test_each_of_wines_commands_waits_for_the_driver_inside_exec(command, waits, tmp_path):
    """The warning shows that it has. This `notepad` is no tool of Wine's."""
    if "-stable" in command and not IS_DEBIANS:
        cannot_run("that name is Debian's Wine, which is not the one under test")
    subprocess.run(["wineserver", "-w"], check=True, timeout=60)
    for directory, name, text in ("a", "wine-own", f'exec {shutil.which("wine")} "$@"'), ("b", "notepad", "true"):
        (tmp_path / directory).mkdir()
        (tmp_path / directory / name).write_text(f"#!/bin/sh\n{text}\n")
        (tmp_path / directory / name).chmod(0o755)
    env = {"WINEDLLOVERRIDES": os.environ["WINEDLLOVERRIDES"] + ";winekms.drv=", "WINE": "wine-own",
           "PATH": f"{tmp_path}/a:{tmp_path}/b:{os.environ['PATH']}"}
    said = winekms("exec", *VIRTUAL, "--", *randomisation.launcher(), "sh", "-c", f"{command}; true", env=env).stderr
    assert ("Wine does not use the winekms driver" in said) == waits and "cannot run" not in said


def test_a_script_can_wait_for_wine_to_end():
    winekms("exec", *VIRTUAL, "--", "sh", "-ec", "wine cmd /c exit; wineserver -w; wine --version")


def test_wine_can_be_a_script_that_does_not_exec(tmp_path):
    (tmp_path / "wrapper").write_text('#!/bin/sh\nwine "$@"\nexit $?\n')
    (tmp_path / "wrapper").chmod(0o755)
    winekms("run", *VIRTUAL, "cmd", "/c", "exit", "7", env={"WINE": str(tmp_path / "wrapper")}, status=7)
    subprocess.run(["wineserver", "-w"], check=True, timeout=60)


def test_the_command_works_under_another_name():
    copy = Path(shutil.copy(WINEKMS, BUILD / f"renamed-{os.getpid()}"))  # there, it finds the driver
    try:
        assert subprocess.run([copy, "exec", *VIRTUAL, "--", "wine", "--version"], timeout=60).returncode == 0
    finally:
        copy.unlink()


def test_a_program_can_end_with_its_last_thread():
    winekms("run", *VIRTUAL, program("last-thread"), status=7)


def test_a_prefix_whose_making_was_interrupted_is_finished(tmp_path):
    env = {**os.environ, "WINEPREFIX": str(tmp_path / "new")}
    first = subprocess.Popen([WINEKMS, "run", *VIRTUAL, "notepad"], env=env)
    eventually((tmp_path / "new/drive_c/windows/system32/kernel32.dll").exists)
    first.kill()
    first.wait()
    subprocess.run(["wineserver", "-k"], env=env, check=True)
    subprocess.run(["wineserver", "-w"], env=env, check=True)
    assert (tmp_path / "new/system.reg").exists() and SHELL_LINK not in (tmp_path / "new/system.reg").read_text()
    # Wherever the copying was stopped, it may have cut a file short.
    system = tmp_path / "new/drive_c/windows/system32"
    cut = {"kernelbase.dll": 0, "kernel32.dll": 8192, "winmm.dll": 30}
    for name, size in cut.items():
        (system / name).write_bytes((WINDOWS_LIBRARIES / name).read_bytes()[:size])
    (system / "d3d9.dll").write_bytes(b"MZ, and the user's own")

    winekms("run", *VIRTUAL, "reg", "query", rf"HKCR\CLSID\{SHELL_LINK}", env=env, timeout=600)
    assert all((system / name).read_bytes() == (WINDOWS_LIBRARIES / name).read_bytes() for name in cut)
    assert (system / "d3d9.dll").read_bytes() == b"MZ, and the user's own"
    assert "making" not in winekms("run", *VIRTUAL, "cmd", "/c", "exit", env=env).stderr
    subprocess.run(["wineserver", "-w"], env=env, check=True)
    shutil.rmtree(tmp_path / "new")


def test_a_signal_ends_the_program_and_removes_the_socket(tmp_path):
    server = subprocess.Popen([WINEKMS, "run", *VIRTUAL, "notepad"],
                              env={**os.environ, "XDG_RUNTIME_DIR": str(tmp_path)})
    notepad = eventually(lambda: subprocess.run(["pgrep", "-P", str(server.pid), "notepad"],
                                                capture_output=True).stdout)
    [directory] = tmp_path.glob("winekms-*")
    assert directory.stat().st_mode & 0o777 == 0o700
    assert "another winekms" in winekms("run", *VIRTUAL, "notepad", status=1).stderr
    server.send_signal(signal.SIGTERM)
    assert server.wait(30) == 143 and not directory.exists()
    eventually(lambda: not Path(f"/proc/{int(notepad)}/cwd").exists())


def test_straight_after_run_the_prefix_works_with_winex11_and_is_then_refused(x):
    subprocess.run(["wineserver", "-w"], check=True, timeout=60)
    assert "1234x700@60" in winekms("run", "--monitor", "1234x700", BUILD / "demo/winekms-demo.exe").stdout
    probe = Probe({**x.env, "WINEDLLPATH": str(BUILD / "dlls/winekms.drv")})
    probe.window((0, 0, 100, 100), (255, 0, 0))
    assert probe.rect(1) == (0, 0, 1600, 900)
    assert probe.kernel32.GetModuleHandleW("winex11.drv") and not probe.kernel32.GetModuleHandleW("winekms.drv")
    assert "already running under another graphics driver" in winekms("run", *VIRTUAL, "notepad", status=1).stderr
    probe.close()


@pytest.mark.slow
def test_a_containers_wine_with_the_same_prefix_path_is_not_in_the_way():
    script = 'mount -t tmpfs none "$WINEPREFIX" && exec -a explorer.exe yes /desktop'
    with subprocess.Popen(["unshare", "--mount", "bash", "-c", script], stdout=subprocess.PIPE) as other:
        assert other.stdout.readline() == b"/desktop\n"
        winekms("run", *VIRTUAL, "cmd", "/c", "exit", "7", status=7)


def test_programs_end_when_the_server_is_killed():
    desktop = Desktop(*VIRTUAL)
    probe = desktop.probe()
    probe.window((0, 0, 100, 100), (255, 0, 0))
    desktop.server.kill()
    assert probe.process.wait(30) == 1
    desktop.close(-9)


def test_eight_servers_run_side_by_side(tmp_path):
    """Each has a prefix of its own, as far as Wine's registry and lock go."""
    original = Path(os.environ["WINEPREFIX"])
    subprocess.run(["wineserver", "-w"], check=True, timeout=60)
    desktops = []
    for number in range(8):
        prefix = tmp_path / str(number)
        shutil.copytree(original, prefix, symlinks=True, ignore=shutil.ignore_patterns("drive_c", "wineserver"))
        (prefix / "drive_c").symlink_to(original / "drive_c")
        desktops.append(Desktop(*VIRTUAL, "--monitor", f"{800 + number}x600", env={"WINEPREFIX": str(prefix)}))
    probes = [desktop.probe() for desktop in desktops]
    for number, probe in enumerate(probes):
        probe.window((0, 0, 100, 100), (number, 0, 255))
        desktops[number].input("type", str(number))
    for number, (desktop, probe) in enumerate(zip(desktops, probes)):
        assert probe.rect(1) == (0, 0, 800 + number, 600) and probe.typed() == str(number)
        desktop.shows({(50, 50): (number, 0, 255)})
        desktop.close()
        subprocess.run(["wineserver", "-k"], env=desktop.env)


def test_a_wine_that_does_not_run_is_named():
    assert "Wine does not run" in winekms("run", *VIRTUAL, "notepad", env={"WINE": "/nonexistent"}, status=1).stderr


def test_a_driver_refuses_another_wine_than_its_own(tmp_path):
    """As when a script under `exec` calls a second Wine."""
    subprocess.run(["wineserver", "-w"], check=True, timeout=60)
    shutil.copytree(BUILD / "dlls/winekms.drv/x86_64-windows", tmp_path / "x86_64-windows")
    shutil.copy(BUILD / "tests/programs/for-wine-7.drv", tmp_path / "x86_64-windows/winekms.drv")
    (tmp_path / "x86_64-unix").symlink_to(BUILD / "dlls/winekms.drv/x86_64-unix")
    result = winekms("exec", *VIRTUAL, "--", "sh", "-c", 'WINEDLLPATH=$0:$WINEDLLPATH wine cmd /c exit 7', tmp_path,
                     status=7)
    assert f"this driver is for Wine 7.0, and cannot run on Wine {PARTS['release']}" in result.stderr


def test_a_prefix_of_an_older_wine_is_updated_before_the_screen_is_taken():
    subprocess.run(["wineserver", "-w"], check=True, timeout=60)
    stamp = Path(os.environ["WINEPREFIX"], ".update-timestamp")
    current = stamp.read_text()
    stamp.write_text("1674000000\n")
    assert "updating the Wine prefix" in winekms("exec", *VIRTUAL, "--", "true").stderr
    assert stamp.read_text() == current
    assert "updating" not in winekms("run", *VIRTUAL, "cmd", "/c", "exit").stderr


def test_a_missing_program_is_named():
    assert "./nothing.exe: no such program" in winekms("run", *VIRTUAL, "./nothing.exe", status=2).stderr


def test_a_32_bit_program_gets_the_command_that_installs_32_bit_wine(tmp_path):
    header = bytearray(program("probe", "x86_64").read_bytes()[:0x200])
    start = int.from_bytes(header[0x3c:0x40], "little")
    header[start + 4:] = b"\x4c\x01" + bytes(300)
    (tmp_path / "old.exe").write_bytes(header)
    if Path("/usr/lib/wine/wine").exists() or HAS_NEW_WOW64 or not IS_DEBIANS:
        cannot_run("this needs Debian's Wine without its 32-bit part")
    for name in tmp_path / "old.exe", tmp_path / "old", f"Z:{tmp_path}/old.exe".replace("/", "\\"):
        result = winekms("run", *VIRTUAL, name, status=1)
        assert "32-bit program" in result.stderr and "apt-get install wine32:i386" in result.stderr
