# SPDX-License-Identifier: LGPL-2.1-or-later
"""An ordinary user's session through seatd: input devices, VTs and the ways that it ends."""
import os
import shutil
import signal
import subprocess
from pathlib import Path

import evdev
import pytest
from evdev import ecodes

from harness import win32 as w
from harness.base import PATIENCE, WINEKMS, eventually
from harness.desktop import BLACK, RED, WHITE

from . import host, uinput
from .conftest import USER

pytestmark = pytest.mark.usefixtures("users_wineserver")


def steer(probe, x, y):
    """Brings the pointer near a point with the mouse, whatever the acceleration."""
    def step():
        before = probe.cursor()
        dx, dy = x - before[0], y - before[1]
        if abs(dx) <= 4 and abs(dy) <= 4:
            return True
        host.move(*(max(-150, min(150, d // 2)) for d in (dx, dy)))
        if max(abs(dx), abs(dy)) > 12:  # else one that is still on its way does no harm
            eventually(lambda: probe.cursor() != before)
    eventually(step)


def test_notepad_is_typed_into_dragged_to_the_second_monitor_and_saves(kms, user):
    desktop = kms(launcher=user)
    probe = desktop.probe()
    desktop.wine("notepad")
    notepad = eventually(lambda: probe.user32.FindWindowW("Notepad", None))
    eventually(probe.user32.GetForegroundWindow, notepad)
    host.shows("gpu0.0", {(300, 300): WHITE})
    host.press("shift-h", "e", "l", "l", "o", "spc", "k", "m", "s")

    host.move(200 * 32768 // 1280, 12 * 32768 // 800, "abs")
    host.button("left", True)
    steer(probe, 250, 60)
    eventually(lambda: probe.window_rect(notepad)[0] > 20)  # Notepad has the mouse from here on
    steer(probe, 1280 + 450, 112)
    host.button("left", False)
    eventually(lambda: probe.window_rect(notepad)[0] - probe.cursor()[0] in range(-212, -187))
    host.shows("gpu0.1", {(400, 400): WHITE, (50, 50): BLACK})
    host.shows("gpu0.0", {(300, 300): BLACK})

    def shows_text():
        x, y = probe.window_rect(notepad)[:2]
        first_line = host.screendump("gpu0.1", "notepad.png").crop((x - 1270, y + 47, x - 1200, y + 62))
        darkest, lightest = first_line.convert("L").getextrema()
        return x > 1280 and darkest < 100 and lightest == 255
    eventually(shows_text)

    host.press("ctrl-s")
    eventually(lambda: probe.user32.GetForegroundWindow() not in (0, notepad))
    eventually(lambda: probe.user32.IsWindowVisible(probe.user32.GetForegroundWindow()))
    host.press("c", "shift-semicolon", "backslash", "n", "dot", "t", "x", "t", "ret")
    saved = Path(os.environ["WINEPREFIX"], "drive_c/n.txt")
    eventually(lambda: saved.exists() and saved.read_text(), "Hello kms")


def test_keys_repeat_and_light_their_lamps_and_the_cursor_is_on_its_plane(kms, user):
    probe = kms(launcher=user).probe()
    probe.window((0, 0, 1280, 800), RED)
    host.key("a", True)
    eventually(lambda: probe.typed().startswith("aaaa"))
    host.key("a", False)

    keyboard = next(d for d in map(evdev.InputDevice, evdev.list_devices()) if "Keyboard" in d.name)
    for lamps in [ecodes.LED_CAPSL], []:
        host.press("caps_lock")
        eventually(keyboard.leds, lamps)

    host.move(16384, 8192, "abs")
    eventually(probe.cursor, (640, 200))
    eventually(lambda: any("crtc-pos=64x64+6" in plane for plane in host.planes(0)))
    assert host.screendump("gpu0.0").getcolors() == [(1280 * 800, RED)]

    # bochs has no cursor plane.
    x, y, _, _ = probe.rect(4)
    probe.user32.SetCursorPos(x + 100, y + 100)
    eventually(lambda: host.screendump("gpu1").getbbox())


def test_raw_input_is_not_accelerated_and_the_wheel_and_side_buttons_arrive(kms, user):
    probe = kms(launcher=user).probe()
    window = probe.window((0, 0, 1280, 800), RED)
    probe.want_raw_mouse(window)
    probe.user32.SetCursorPos(100, 100)
    for _ in range(10):
        host.move(30, 0)
    eventually(lambda: sum(message.wparam for message in probe.messages(w.WM_INPUT)), 300)
    assert probe.cursor()[0] not in (100, 400)

    for name in "wheel-up", "side", "extra":
        host.button(name, True)
        host.button(name, False)
    eventually(lambda: [m.wparam >> 16 for m in probe.messages(w.WM_MOUSEWHEEL, w.WM_XBUTTONDOWN)], [120, 1, 2])


def test_a_touch_screen_that_arrives_later_belongs_to_its_rotated_monitor(kms, user):
    config = Path("/run/touch.toml")
    config.write_text('[monitor.Virtual-2]\nrotate = 90\ntouch = "Cabinet glass"\n')
    probe = kms("--config", config, launcher=user).probe()
    assert probe.rect(2) == (1280, 0, 768, 1024)
    probe.window(probe.rect(2), RED)
    with uinput.touch_screen("Cabinet glass") as glass:
        click = eventually(lambda: glass.stroke((250, 500)) or probe.messages(w.WM_LBUTTONDOWN))[0]
    assert (click.lparam & 0xffff, click.lparam >> 16) == (384, 256)

    probe.user32.SetCursorPos(100, 100)
    with uinput.touchpad() as pad:
        eventually(lambda: pad.stroke(*[(x, 500) for x in range(300, 700, 20)]) or probe.cursor()[0] > 150)


def test_another_vt_and_back_keeps_the_picture_and_leaves_no_key_down(kms, user):
    desktop = kms(launcher=user)
    probe = desktop.probe()
    window = probe.window((0, 0, 400, 400), RED)
    host.shows("gpu0.0", {(300, 300): RED})
    home = host.active_vt()

    host.press("ctrl-alt-f3")
    eventually(host.active_vt, "tty3")
    assert host.console_works()
    probe.user32.MoveWindow(window, 200, 200, 400, 400, True)
    host.press(f"ctrl-alt-f{home[3:]}")
    host.shows("gpu0.0", {(100, 100): BLACK, (500, 500): RED})
    assert [key for key in (0x11, 0x12, 0x72) if probe.user32.GetAsyncKeyState(key) & 0x8000] == []
    host.assert_a_key_arrives(desktop, probe)


def test_a_kiosk_cannot_be_left(kms, user):
    config = Path("/run/kiosk.toml")
    config.write_text("[keys]\nswitch_vt = false\nquit = false\n")
    probe = kms("--config", config, launcher=user).probe()
    probe.window((0, 0, 400, 400), RED)
    home = host.active_vt()
    host.press("ctrl-alt-f3", "ctrl-alt-backspace", "x")
    eventually(probe.typed, "x")
    assert host.active_vt() == home


@pytest.mark.parametrize("ending", ["chord", signal.SIGTERM, signal.SIGKILL])
def test_the_console_comes_back(seatd, user, ending):
    server = subprocess.Popen([*user, WINEKMS, "run", "notepad"])
    host.shows("gpu0.0", {(300, 300): WHITE})
    if ending == "chord":
        host.press("ctrl-alt-backspace")
    else:
        server.send_signal(ending)
    assert server.wait(60) == {"chord": 130, signal.SIGTERM: 143, signal.SIGKILL: -9}[ending]
    assert host.console_works()
    eventually(lambda: subprocess.run(["pgrep", "-r", "R,S,D", "notepad.exe|explorer.exe"], capture_output=True).stdout,
               b"")


@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGKILL])
def test_the_end_of_seatd_is_a_failure_and_the_console_comes_back(kms, seatd, account, ending, capfd):
    console = Path("/dev", host.active_vt())
    shutil.chown(console, USER)
    on_console = ["setsid", "sh", "-c", f'exec "$@" 9<>{console}', "-"]  # as after a login
    desktop = kms(launcher=[*on_console, *account], env={"WINE": "false"})
    desktop.status()
    seatd.stop(ending)
    assert desktop.server.wait(PATIENCE) == 1
    assert capfd.readouterr().err.count("winekms: the seat manager (seatd or logind) has gone") == 1
    assert host.console_works()
    seatd.start()
