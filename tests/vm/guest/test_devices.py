# SPDX-License-Identifier: LGPL-2.1-or-later
"""The input devices of cabinets, kiosks and laptops, through the kernel, udev and libinput."""
import contextlib
import re
import subprocess
import time
from pathlib import Path

import pytest
from evdev import ecodes

from harness import win32 as w
from harness.base import WINEKMS, eventually
from harness.desktop import BLUE, RED

from . import host, uinput

pytestmark = pytest.mark.usefixtures("users_wineserver")

MOUSE = {ecodes.EV_KEY: [ecodes.BTN_LEFT, ecodes.BTN_RIGHT, ecodes.BTN_MIDDLE],
         ecodes.EV_REL: [ecodes.REL_X, ecodes.REL_Y]}


@pytest.fixture
def said(capfd):
    """said(PATTERN) finds all matches in what the servers of this test have printed."""
    chunks = []

    def find(pattern):
        chunks.append(capfd.readouterr().err)
        return re.findall(pattern, "".join(chunks))
    yield find
    print(*find(".+"), sep="\n")


@pytest.fixture
def server(kms, account, said):
    """server() starts one that traces, and has no use for Wine."""
    return lambda: kms("--verbose", launcher=account, env={"WINE": "false"})


@contextlib.contextmanager
def another_vt(said):
    home = host.active_vt()[3:]
    subprocess.run(["chvt", "3"], check=True)
    eventually(lambda: said(r"the seat is (\w+)")[-1], "inactive")
    yield
    subprocess.run(["chvt", home], check=True)
    eventually(lambda: said(r"the seat is (\w+)")[-1], "active")


@pytest.fixture
def game(kms, user):
    """game() starts a server, and gives a program whose window fills the first monitor and takes no gestures."""
    def start():
        (config := Path("/tmp/game.toml")).write_text("gestures = false")
        probe = kms("--config", config, launcher=user).probe()
        probe.want_raw_mouse(probe.window((0, 0, 1280, 800), RED))
        probe.user32.SetCursorPos(100, 100)
        return probe
    return start


def test_a_middle_button_scrolls_only_on_a_pointing_stick(game):
    with (uinput.Device("Trackball", MOUSE) as trackball, uinput.gun("Gun") as gun,
          uinput.Device("Stick", MOUSE, ecodes.INPUT_PROP_POINTING_STICK) as stick):
        probe = game()
        for device in trackball, gun:
            probe.forget()
            device.report(BTN_MIDDLE=1)
            eventually(lambda: probe.messages(w.WM_MBUTTONDOWN))  # while it is still held
            device.report(BTN_MIDDLE=0)

        probe.forget()
        stick.report(BTN_MIDDLE=1)
        eventually(lambda: stick.report(REL_Y=20) or probe.messages(w.WM_MOUSEWHEEL))
        assert not probe.messages(w.WM_MBUTTONDOWN)


def test_a_gun_steers_a_game_that_recentres_the_pointer(game):
    with uinput.gun("Gun") as gun:
        probe = game()
        gun.report(ABS_X=400, ABS_Y=300)
        centre = eventually(lambda: probe.cursor() != (100, 100) and probe.cursor())
        for x, turn in (480, 80), (481, 1), (482, 1):
            gun.report(ABS_X=x)
            eventually(probe.cursor, (centre[0] + turn, centre[1]))
            probe.user32.SetCursorPos(*centre)


def test_a_kiosk_behind_a_mirror_sleeps_and_takes_touches_but_the_one_that_wakes_it(kms, user):
    config = Path("/tmp/mirror.toml")
    config.write_text('blank_after = 5\ncursor = "hidden"\nmonitor.Virtual-1.flip = "horizontal"')
    with uinput.touch_screen("Glass") as glass:
        desktop = kms("--config", config, launcher=user)
        probe = desktop.probe()
        probe.window((0, 0, 1280, 800), BLUE)
        corner = probe.window((0, 0, 200, 200), RED)
        eventually(lambda: desktop.status()["monitors"][0]["asleep"])
        assert "\tactive=1" not in host.debugfs(0, "state").read_text()
        glass.stroke((500, 500))
        glass.stroke((900, 100))
        eventually(lambda: [m.window for m in probe.messages(w.WM_LBUTTONDOWN)], [corner])

        probe.kernel32.SetThreadExecutionState(w.ES_CONTINUOUS | w.ES_DISPLAY_REQUIRED)
        time.sleep(6)  # longer than blank_after
        host.shows("gpu0.0", {(1279, 0): RED, (0, 0): BLUE})
        assert sorted(host.screendump("gpu0.0", "mirror.png").getcolors()) == [(200 * 200, RED), (984000, BLUE)]


@pytest.mark.parametrize("units", [2500, 8000])
def test_a_touchpad_moves_at_a_mouses_speed_while_a_key_is_held(game, units):
    """libinput pairs a touchpad only with a built-in keyboard, which it knows by its bus."""
    with (uinput.Device("Keys", {ecodes.EV_KEY: range(1, 80)}, bustype=ecodes.BUS_I8042) as keys,
          uinput.touchpad(units=units, bustype=ecodes.BUS_I8042) as pad):
        probe = game()
        keys.report(KEY_W=1)
        eventually(lambda: probe.typed().startswith("w"))
        pad.stroke(*[(units * mm // 100, units // 2) for mm in range(25, 76)])
        # Two inches at 300 dpi, less what libinput takes to tell a move from a tap.
        eventually(lambda: sum(message.wparam for message in probe.messages(w.WM_INPUT)) > 500)
        keys.report(KEY_W=0, KEY_X=1)
        eventually(lambda: "x" in probe.typed())
        assert sum(message.wparam for message in probe.messages(w.WM_INPUT)) <= 600


def test_a_palm_does_not_click(game):
    def buttons():
        return [message.message for message in probe.messages(w.WM_LBUTTONDOWN, w.WM_LBUTTONUP)]

    with uinput.touch_screen("Glass", palms=True) as glass:
        probe = game()
        probe.forget()
        glass.touch(100, 100)
        glass.report(ABS_MT_TOOL_TYPE=uinput.PALM)
        glass.lift()
        glass.stroke((500, 500))
        eventually(buttons, [w.WM_LBUTTONDOWN, w.WM_LBUTTONUP])
        assert probe.messages(w.WM_LBUTTONDOWN)[0].lparam == 400 << 16 | 640

        button = probe.user32.CreateWindowExW(0, "Button", "", w.WS_CHILD | w.WS_VISIBLE, 0, 0, 400, 400,
                                              probe.user32.GetForegroundWindow(), None, None, None)
        for tool, clicks in (uinput.PALM, 0), (uinput.FINGER, 1):
            glass.touch(100, 100)
            eventually(probe.user32.GetCapture, button)  # the touch has rested
            glass.report(ABS_MT_TOOL_TYPE=tool)
            glass.lift()
            eventually(probe.user32.GetCapture, 0)
            assert len(probe.messages(w.WM_COMMAND)) == clicks


def test_the_lid_is_followed_from_the_start_across_vts_and_until_it_goes(server, said):
    def states():
        desktop.status()  # so that the server has dealt with all that came before
        return said(r"the lid is (\w+)")

    with uinput.Device("Lid Switch", {ecodes.EV_SW: [ecodes.SW_LID, ecodes.SW_TABLET_MODE]}) as lid:
        lid.report(SW_LID=1)
        desktop = server()
        assert states() == ["closed"]
        with another_vt(said):
            pass
        assert states() == ["closed"]
        with another_vt(said):
            lid.report(SW_LID=0)
        lid.report(SW_TABLET_MODE=1)
        assert states() == ["closed", "open"]
        lid.report(SW_LID=1)
        eventually(states, ["closed", "open", "closed"])
    eventually(states, 2 * ["closed", "open"])


def joystick(name):
    axes = [(ecodes.ABS_X, uinput.axis(255)), (ecodes.ABS_Y, uinput.axis(255)), (ecodes.ABS_HAT0X, uinput.axis(1, -1))]
    return uinput.Device(name, {ecodes.EV_KEY: [ecodes.BTN_TRIGGER, ecodes.BTN_THUMB], ecodes.EV_ABS: axes})


def doctor(launcher):
    return subprocess.run([*launcher, WINEKMS, "doctor"], capture_output=True, text=True).stdout


def test_each_device_that_cannot_be_opened_is_named_once(server, said, account):
    with joystick("Early stick") as early, uinput.Device("Lost mouse", MOUSE) as mouse:
        Path(mouse.device.path).unlink()  # as in a container that was not given it
        desktop = server()
        with joystick("Late stick") as late:
            denied = "Permission denied; run `sudo adduser $USER input` and log in again"
            warnings = [f"cannot open the joystick {early.device.path} (Early stick): {denied}",
                        f"cannot open the joystick {late.device.path} (Late stick): {denied}",
                        f"cannot open the input device {mouse.device.path} (Lost mouse): No such file or directory; "
                        "in a container, pass /dev/input in"]
            eventually(lambda: set(said("warning: (cannot open the .*)")), set(warnings))
            with another_vt(said):
                pass
            desktop.status()
            assert len(said("warning: (cannot open the .*)")) == len(warnings)
            assert set(re.findall("note +(cannot open the .*)", doctor(account))) == set(warnings)
        assert re.search(r"ok +input devices, from udevd: \d+, and joysticks: 1\n", doctor([]))


def test_the_want_of_udevd_is_named(kms, said, account):
    container = ["unshare", "--mount", "sh", "-c", 'mount -t tmpfs tmpfs /run/udev && exec "$@"', "-", *account]
    kms(launcher=container, env={"WINE": "false"}).close()
    assert len(said("warning: udevd is not running, so keyboards, mice and hotplug may not work; install")) == 1
    assert "problem  udevd is not running" in doctor(container)

    subprocess.run(["udevadm", "control", "--exit"], check=True)
    with uinput.Device("Unseen mouse", MOUSE) as mouse:
        subprocess.run(["/lib/systemd/systemd-udevd", "--daemon"], check=True)
        problem = f"udevd has not set up {mouse.device.path} (Unseen mouse)"
        kms(launcher=account, env={"WINE": "false"}).close()
        assert len(said(re.escape(f"warning: {problem}"))) == 1 and f"problem  {problem}" in doctor(account)
        subprocess.run(["udevadm", "trigger", "--action=add", "--settle", "--subsystem-match=input"], check=True)
        assert "problem  udevd" not in doctor(account)


def test_a_joystick_wakes_the_monitor_but_not_by_jitter_nor_from_another_vt(kms, said):
    def is_lit():
        desktop.status()
        return "\tactive=1" in host.debugfs(0, "state").read_text().partition("\ncrtc[")[2].partition("\ncrtc[")[0]

    def put_to_sleep():
        time.sleep(0.6)  # the server looks away for half a second after activity
        desktop.run("set", "DISPLAY1", "--power", "off")
        eventually(is_lit, False)

    def wake_ups():
        status = Path(f"/proc/{desktop.server.pid}/status").read_text()
        return int(re.search(r"\nvoluntary_ctxt_switches:\s*(\d+)", status)[1])

    desktop = kms("--verbose", env={"WINE": "false"})
    with joystick("Stick") as stick:
        eventually(lambda: said("watching the joystick Stick"))
        for frames in [dict(BTN_TRIGGER=1), dict(BTN_TRIGGER=0)], [dict(ABS_HAT0X=1)], [dict(ABS_X=100)]:
            put_to_sleep()
            for frame in frames:
                stick.report(**frame)
            eventually(is_lit)
        # Another reader, as Wine is, has missed nothing.
        assert [event.value for event in stick.device.read() if event.type != ecodes.EV_SYN] == [1, 0, 1, 100]

        put_to_sleep()
        before, began = wake_ups(), time.monotonic()
        for number in range(1000):
            stick.report(ABS_X=97 + number % 7)
            time.sleep(0.002)
        assert wake_ups() - before < 10 + 60 * (time.monotonic() - began) < 1000
        assert not is_lit()

        with another_vt(said):
            assert stick.device.path not in host.open_files(desktop.server.pid)
        put_to_sleep()
        stick.report(BTN_THUMB=1)
        eventually(is_lit)
    eventually(lambda: stick.device.path in host.open_files(desktop.server.pid), False)
