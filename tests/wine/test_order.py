# SPDX-License-Identifier: LGPL-2.1-or-later
"""A script's commands take effect in their order, with no `wait` between them, and fail if they have none."""
import signal
import subprocess

import pytest

from harness import win32 as w
from harness.base import PATIENCE, WINEKMS, eventually
from harness.desktop import BLUE, RED
from harness.processes import stopped

FRAMED = w.WS_OVERLAPPEDWINDOW | w.WS_VISIBLE
TEXT = 10 * "hello world"
VK_LBUTTON = 1


@pytest.fixture
def desktop(start):
    return start("800x600")


def two_programs(desktop):
    first, second = desktop.probe(), desktop.probe()
    second.window((400, 0, 400, 300), BLUE, FRAMED, title="second")
    first.window((0, 0, 400, 300), RED, FRAMED, title="first")
    desktop.run("window", "activate", "first")
    return first, second


@pytest.mark.core
def test_text_goes_whole_to_each_of_two_notepads(desktop, tmp_path):
    for name in "one", "two":
        (tmp_path / f"{name}.txt").touch()
        desktop.wine("notepad", tmp_path / f"{name}.txt")
        desktop.wait("window", f"{name}.txt")
    for name, text in ("one", TEXT), ("two", "x"):
        desktop.input("--window", f"{name}.txt", "type", text)
    for name, text in ("one", TEXT), ("two", "x"):
        desktop.input("--window", f"{name}.txt", "key", "ctrl+a", "ctrl+c")
        assert desktop.run("clipboard", "get").stdout == text


@pytest.mark.parametrize("leave", [["window", "activate", "second"], ["window", "minimize", "first"],
                                   ["input", "click", "600,200"], ["input", "key", "alt+Tab"]], ids=" ".join)
def test_a_slow_program_keeps_the_foreground_until_it_has_read_its_text(desktop, leave):
    first, second = two_programs(desktop)
    first.own.slow_keys(15)
    desktop.input("type", TEXT)
    desktop.run(*leave)
    desktop.input("type", "x")
    desktop.windows()
    assert (first.typed(), second.typed()) == (TEXT, "x")


def test_so_it_does_within_one_command(desktop):
    first, second = two_programs(desktop)
    first.own.slow_keys(15)
    desktop.input("key", *"abcdef", "alt+F4", "x")
    desktop.windows()
    assert (first.typed(), second.typed()) == ("abcdef", "x")


def test_each_kind_of_line_end_is_one_enter(desktop):
    probe = desktop.probe()
    probe.window((0, 0, 100, 100), RED)
    desktop.input("type", "a\r\nb\nc\rd\r\n\r\n")
    desktop.windows()
    assert probe.typed() == "a\rb\rc\rd\r\r"


def test_a_hung_program_is_named_once_and_holds_up_no_later_command(desktop):
    first, second = two_programs(desktop)
    with stopped(first.process.pid):
        desktop.input("type", "a")
        assert "first' has not caught up" in desktop.run("window", "activate", "second").stderr
        assert desktop.run("window", "activate", "second").stderr == ""
        desktop.input("type", "x")
        eventually(second.typed, "x")


@pytest.mark.core
@pytest.mark.parametrize("words", [["touch", "391,11"], ["pen", "391,11"], ["drag", "391,11", "389,12"]], ids=" ".join)
def test_a_stroke_on_a_captions_button_is_not_held_up_by_its_loop(desktop, words):
    """That loop takes only the mouse's messages."""
    probe = desktop.probe()
    probe.window((0, 0, 400, 300), RED, FRAMED)
    assert desktop.run("input", *words).stderr == ""
    assert desktop.windows() == [] and probe.messages(w.WM_CLOSE)


def test_a_program_is_idle_while_it_waits_in_drag_detect(desktop):
    probe = desktop.probe()
    probe.window((0, 0, 400, 300), RED)
    probe.own.detect_drags()
    desktop.input("move", "100,100")
    desktop.input("down", "left")
    assert desktop.run("pixel", "100,100").stderr == ""
    desktop.idle()
    desktop.input("up", "left")
    assert desktop.run("input", "drag", "200,200", "216,200").stderr == ""
    assert [press.wparam for press in probe.messages(w.WM_LBUTTONDOWN) if not press.window] == [False, True]


@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGKILL])
@pytest.mark.parametrize("verb", ["drag", "touch", "pen"])
def test_an_interrupted_stroke_leaves_nothing_held(desktop, verb, ending):
    probe, watcher = desktop.probe(), desktop.probe()
    probe.window((0, 0, 800, 600), RED)
    with stopped(probe.process.pid):  # for which the command waits after the press
        stroke = subprocess.Popen([WINEKMS, "input", verb, "100,100", "300,300"], env=desktop.env)
        eventually(lambda: watcher.user32.GetAsyncKeyState(VK_LBUTTON) & 0x8000)
        stroke.send_signal(ending)
        assert stroke.wait(PATIENCE) == -ending
    eventually(lambda: len(probe.messages(w.WM_LBUTTONUP)), 1)
    eventually(lambda: watcher.user32.GetAsyncKeyState(VK_LBUTTON) & 0x8000, 0)


def test_text_without_a_window_is_an_error(desktop):
    assert "no window to type into" in desktop.run("input", "type", "x", status=1).stderr
    desktop.probe()
    assert "no window to type into" in desktop.run("input", "type", "x", status=1).stderr


@pytest.mark.parametrize("words", [["minimize"], ["maximize"], ["move", "50,50"], ["resize", "200,200"]], ids=" ".join)
def test_a_window_that_declines_is_an_error(desktop, words):
    probe = desktop.probe()
    probe.window((0, 0, 400, 300), RED, FRAMED)
    probe.own.hold_still()
    assert "does not let itself be" in desktop.run("window", words[0], "probe", *words[1:], status=1).stderr


@pytest.mark.slow
@pytest.mark.one_wine
def test_no_command_waits_for_ever_for_a_stopped_server(desktop, tmp_path):
    commands = [["list"], ["status"], ["set", "DISPLAY1", "--rotate", "90"], ["plug", "Virtual-2", "640x480"],
                ["input", "key", "a"], ["clipboard", "get"], ["screenshot", tmp_path / "a.png"], ["env"], ["windows"]]
    with stopped(desktop.server.pid):
        running = [subprocess.Popen([WINEKMS, *words], env=desktop.env, stderr=subprocess.PIPE, text=True)
                   for words in commands]
        for command in running:
            assert "does not answer" in command.communicate(timeout=30 + PATIENCE)[1]
            assert command.returncode == 124
