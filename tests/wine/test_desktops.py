# SPDX-License-Identifier: LGPL-2.1-or-later
"""Wine's virtual desktops: `explorer /desktop=NAME,WxH`, and the same from the registry."""
import os
import signal
import subprocess

import pytest

from harness import win32 as w
from harness.base import ARCH, eventually, winekms
from harness.desktop import BLUE, GREEN, RED
from harness.probe import signed
from harness.processes import desktop_process, stopped, wine_processes
from harness.wine import WINE_VERSION

GENERIC_ALL, COLOR_DESKTOP, SM_SCREEN = 0x10000000, 1, (w.SM_CXSCREEN, w.SM_CYSCREEN)


def screen_of(probe):
    return tuple(probe.user32.GetSystemMetrics(index) for index in SM_SCREEN)


@pytest.fixture
def desktop(start):
    return start("1280x960")


def start_in(desktop, size, name="game"):
    """A probe that explorer.exe starts in a virtual desktop."""
    return desktop.probe(within=["explorer", f"/desktop={name},{size}"])


@pytest.mark.parametrize("width, height", [pytest.param(640, 480, marks=pytest.mark.core), (1000, 750), (1600, 1200)])
def test_the_screen_has_the_desktop_s_size_while_that_lasts(desktop, width, height):
    game = start_in(desktop, f"{width}x{height}")
    assert screen_of(game) == (width, height)
    assert desktop.layout()["Virtual-1"] == (0, 0, width, height)
    game.window((0, 0, width // 2, height), RED)
    background = tuple(game.user32.GetSysColor(COLOR_DESKTOP).to_bytes(3, "little"))
    desktop.shows({(630, 950): RED, (650, 950): background})
    desktop.click(10, height - 1)
    desktop.input("type", "x")
    desktop.idle()
    assert game.typed() == "x" and game.cursor() == (10, height - 1)

    game.start("kernel32", "ExitProcess", 0)
    eventually(lambda: desktop.layout()["Virtual-1"], (0, 0, 1280, 960))
    later = desktop.probe()
    assert screen_of(later) == (1280, 960) and later.mode(1, w.REGISTRY)["width"] == 1280


def test_a_program_changes_the_mode_and_goes_back_to_the_desktop_s(desktop):
    game = start_in(desktop, "640x480")
    assert game.change(1, w.CDS_FULLSCREEN, width=800, height=600) == 0
    eventually(lambda: desktop.layout()["Virtual-1"], (0, 0, 800, 600))
    game.window((0, 0, 800, 600), RED)
    desktop.shows({(1270, 950): RED})
    assert game.apply_registry() == 0
    eventually(lambda: desktop.layout()["Virtual-1"], (0, 0, 640, 480))
    assert screen_of(game) == (640, 480)
    game.start("kernel32", "ExitProcess", 0)
    eventually(lambda: desktop.layout()["Virtual-1"], (0, 0, 1280, 960))


def test_programs_on_two_desktops_both_take_input(desktop):
    plain = desktop.probe()
    plain.window((0, 0, 300, 300), BLUE, title="plain")
    game = start_in(desktop, "640x480")
    game.window((200, 200, 300, 200), RED, title="game")

    def check_front(probe, title, color):
        desktop.input("type", "x")
        desktop.idle()
        assert [each.typed() for each in (plain, game)] == ["x" * (each is probe) for each in (plain, game)]
        assert [(window["title"], window["foreground"]) for window in desktop.windows()][0] == (title, True)
        desktop.shows({(500, 500): color})
        plain.forget(), game.forget()
    desktop.wait("window", "game")
    check_front(game, "game", RED)
    desktop.click(50, 50)
    check_front(plain, "plain", BLUE)
    desktop.input("key", "alt+Tab")
    check_front(game, "game", RED)
    assert not game.user32.GetAsyncKeyState(0x12) & 0x8000
    desktop.input("key", "alt+Tab")
    check_front(plain, "plain", BLUE)
    desktop.run("window", "activate", "game")
    check_front(game, "game", RED)

    game.start("kernel32", "ExitProcess", 0)
    desktop.wait("gone", "game")
    desktop.input("type", "y")
    eventually(plain.typed, "y")
    eventually(lambda: screen_of(plain), (1280, 960))


def test_a_program_on_another_monitor_is_undisturbed_by_a_virtual_desktop(start):
    desktop = start("1280x960", "800x600")
    plain = desktop.probe()
    window = plain.window((1280, 0, 800, 600), GREEN, title="plain")
    game = start_in(desktop, "800x600")
    game.window((0, 0, 800, 600), RED, title="game")
    eventually(lambda: plain.window_rect(window), (800, 0, 800, 600))
    assert [plain.rect(number) for number in (1, 2)] == [(0, 0, 800, 600), (800, 0, 800, 600)]
    desktop.shows({(0, 0): GREEN, (799, 599): GREEN}, "DISPLAY2")
    desktop.click(1500, 300)
    desktop.input("type", "x")
    eventually(plain.typed, "x")
    assert plain.cursor() == (1500, 300)


def test_a_program_goes_back_to_the_virtual_desktop_s_size_after_the_layout_has_changed(start):
    desktop = start("1280x960", "800x600")
    game = start_in(desktop, "640x480")
    desktop.run("set", "Virtual-2", "--primary", "--rotate", "90")
    before = desktop.layout()
    assert game.change(2, w.CDS_FULLSCREEN, width=800, height=600) == 0
    assert game.apply_registry() == 0
    assert desktop.layout() == before and before["Virtual-1"][2:] == (640, 480)


def test_a_command_waits_until_the_desktop_behind_has_followed_the_layout(desktop):
    desktop.probe()
    behind = desktop_process()
    start_in(desktop, "640x480").window((0, 0, 640, 480), RED, title="game")
    desktop.idle()
    with stopped(behind):
        desktop.run("set", "Virtual-1", "--mode", "800x600")
        assert "has not caught up" in desktop.run("window", "activate", "game", "--timeout", 3).stderr


def test_a_virtual_desktop_grows_with_a_mode_that_another_desktop_s_program_sets(desktop):
    plain, game = desktop.probe(), start_in(desktop, "640x480")
    game.window((0, 0, 640, 480), RED)
    desktop.idle()
    assert plain.change(1, width=800, height=600) == 0
    eventually(lambda: game.window_rect(game.user32.GetDesktopWindow()), (0, 0, 800, 600))
    desktop.click(790, 590)
    eventually(lambda: len(game.messages(w.WM_LBUTTONDOWN)), 1)
    assert game.cursor() == (790, 590)


def test_winekms_fails_when_one_desktop_of_two_dies_under_its_program(capfd, start):
    desktop = start("1280x960")
    desktop.probe().window((0, 0, 300, 300), BLUE)
    game = start_in(desktop, "640x480")
    game.window((200, 200, 300, 200), RED, title="game")
    desktop.wait("window", "game")
    game.process.kill()  # which is its explorer.exe
    eventually(desktop.server.poll, 1)
    desktop.close(status=1)
    assert "has died under its programs" in capfd.readouterr().err


def test_a_program_outlives_a_desktop_that_it_only_visited(desktop):
    probe = desktop.probe()
    user32 = probe.user32
    user32.DestroyWindow(probe.window((0, 0, 300, 300), BLUE))
    home, before = user32.GetThreadDesktop(probe.kernel32.GetCurrentThreadId()), wine_processes()
    assert user32.SetThreadDesktop(user32.CreateDesktopW("visited", None, None, 0, GENERIC_ALL, None))
    window = probe.window((0, 0, 300, 300), RED)
    desktop.shows({(100, 100): RED})
    explorer, = [number for number, line in wine_processes().items() if number not in before and b"explorer" in line]
    os.kill(explorer, signal.SIGKILL)
    eventually(lambda: explorer not in wine_processes())
    user32.DestroyWindow(window)
    assert user32.SetThreadDesktop(home)
    probe.window((0, 0, 300, 300), GREEN)
    desktop.idle()  # which waits while there are orphans
    desktop.shows({(100, 100): GREEN})


def test_a_desktop_without_windows_takes_no_input_away(desktop):
    plain, other = desktop.probe(), desktop.probe()
    plain.window((0, 0, 300, 300), GREEN)
    assert other.user32.SetThreadDesktop(other.user32.CreateDesktopW("sandbox", None, None, 0, 0x1ff, None))
    assert other.user32.GetDesktopWindow() != plain.user32.GetDesktopWindow()
    desktop.input("type", "x")
    eventually(plain.typed, "x")


@pytest.mark.skipif(WINE_VERSION == 8, reason="Wine 8 has no input desktop")
@pytest.mark.parametrize("is_switched_to", [False, True])
def test_a_private_desktop_has_the_input_only_after_a_switch(desktop, is_switched_to):
    plain, other = desktop.probe(), desktop.probe()
    plain.window((0, 0, 300, 300), GREEN)
    desktop.input("move", "120,130")
    private = other.user32.CreateDesktopW("lock", None, None, 0, GENERIC_ALL, None)
    assert other.user32.SetThreadDesktop(private) and (not is_switched_to or other.user32.SwitchDesktop(private))
    other.window((0, 0, 400, 300), RED)
    desktop.shows({(100, 100): RED if is_switched_to else GREEN, (350, 100): RED})
    desktop.input("key", "alt+Tab")
    (plain if is_switched_to else other).window((500, 0, 100, 100), BLUE)
    desktop.input("type", "x")
    front = other if is_switched_to else plain
    eventually(front.typed, "x")
    desktop.input("nudge", "5,0")
    eventually(front.cursor, (125, 130))


def test_the_keyboard_comes_back_from_a_private_desktop_that_was_only_clicked(desktop):
    plain, other = desktop.probe(), desktop.probe()
    plain.window((0, 0, 300, 300), GREEN)
    assert other.user32.SetThreadDesktop(other.user32.CreateDesktopW("helper", None, None, 0, GENERIC_ALL, None))
    dialog = other.window((400, 0, 100, 100), RED)
    desktop.shows({(450, 50): RED})
    desktop.click(450, 50)
    eventually(lambda: other.messages(w.WM_LBUTTONUP))
    other.user32.DestroyWindow(dialog)
    desktop.input("type", "x")
    eventually(plain.typed, "x")


def test_a_desktop_that_wine_or_its_settings_name_takes_the_keyboard(desktop):
    plain = desktop.probe()
    plain.window((0, 0, 300, 300), GREEN)
    key = [signed(0x80000001), rf"Software\Wine\AppDefaults\probe-{ARCH}.exe\Explorer"]
    assert plain.advapi32.RegSetKeyValueW(*key, "Desktop", 1, "own", 8) == 0
    try:
        by_setting = desktop.probe()
    finally:
        plain.advapi32.RegDeleteKeyW(*key)
    for probe, color in (by_setting, RED), (desktop.probe(within=["explorer", "/desktop=root"]), BLUE):
        assert probe.user32.GetDesktopWindow() != plain.user32.GetDesktopWindow()
        probe.window((0, 0, 300, 300), color)
        desktop.shows({(100, 100): color})
        desktop.input("type", "x")
        eventually(probe.typed, "x")


def test_the_registry_s_setting_counts_too(desktop):
    def reg(*words):
        assert desktop.wine("reg", *words, "/f", stdout=subprocess.DEVNULL).wait() == 0
    key = r"HKCU\Software\Wine\Explorer"
    reg("add", key + r"\Desktops", "/v", "Default", "/d", "800x600")
    reg("add", key, "/v", "Desktop", "/d", "Default")
    try:
        eventually(lambda: not desktop_process())
        game = desktop.probe()
        assert screen_of(game) == (800, 600)
        game.window((0, 0, 800, 600), RED)
        desktop.shows({(1270, 950): RED})
        desktop.input("type", "x")
        eventually(game.typed, "x")
    finally:
        reg("delete", key)


def test_run_ends_with_the_desktop_s_program(wineserver, tmp_path):
    winekms("run", "--backend", "virtual", "explorer", "/desktop=game,640x480", "cmd", "/c", "echo ran>done.txt",
            cwd=tmp_path)
    assert (tmp_path / "done.txt").read_text().strip() == "ran"


@pytest.mark.parametrize("name, cause", [("gmae.exe", "no such program"), ("C:\\windows", "no such program"),
                                         ("setup", "not a Windows program: it is a ZIP archive")])
def test_a_desktop_s_program_that_cannot_start_is_an_error(wineserver, tmp_path, name, cause):
    (tmp_path / "setup.exe").write_bytes(b"PK\3\4")
    assert f"{name}: {cause}" in winekms("run", "--backend", "virtual", "explorer", "/desktop=game,640x480", name, "-x",
                                         cwd=tmp_path, status=2).stderr


@pytest.mark.parametrize("words", [["./MY GAME.BAT"], ["my", "game.bat", "-x"]])
def test_a_desktop_s_program_is_found_as_wine_finds_it(wineserver, tmp_path, words):
    (tmp_path / "my game.bat").write_text("echo ran>done.txt")
    winekms("run", "--backend", "virtual", "explorer", "/desktop=game,640x480", *words, cwd=tmp_path)
    assert (tmp_path / "done.txt").exists()
