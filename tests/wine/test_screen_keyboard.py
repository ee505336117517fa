# SPDX-License-Identifier: LGPL-2.1-or-later
"""The on-screen keyboard, with the real wvkbd."""
import os
import signal
import subprocess
from pathlib import Path

import pytest

from harness import win32 as w
from harness.base import eventually
from harness.form import ES_READONLY, Form
from harness.screen_keyboard import ScreenKeyboard, helper_of

WVKBD = "wvkbd-mobintl"


def kiosk(start, *monitors, **options):
    desktop = start(*monitors or ["800x600"], **options)
    form = Form(desktop)
    field = form.add(100)
    desktop.idle()
    return desktop, form, field, ScreenKeyboard(desktop)


def tap(desktop, place):
    desktop.input("touch", place)
    desktop.idle()


@pytest.mark.core
def test_it_rises_for_a_finger_in_a_field_types_there_and_leaves_the_field_in_view(start):
    desktop, form, name, keyboard = kiosk(start)
    low, _, _ = form.add(550), form.add(200, ES_READONLY), form.add(300, kind="Button")
    desktop.click(150, 110)
    for place in "600,300", "150,210", "150,310":
        tap(desktop, place)
    assert helper_of(desktop, WVKBD) is None

    tap(desktop, "150,110")
    keyboard.tap("shift", *"benn", "backspace", " ", *"qzp")
    eventually(lambda: form.text(name), "Ben qzp")
    assert keyboard.side() == "bottom" and form.probe.user32.GetFocus() == name

    form.probe.user32.SetFocus(low)
    desktop.input("key", "end")
    eventually(keyboard.side, "top")
    keyboard.tap("a")
    eventually(lambda: form.text(low), "a")
    tap(desktop, "600,300")
    assert keyboard.side() is None
    tap(desktop, "150,110")
    assert keyboard.side() == "bottom"
    form.probe.close()
    eventually(keyboard.side, None)


def test_it_comes_on_the_fields_monitor_and_follows_a_new_layout(start):
    desktop = start("800x600", "1200x1600,dpi=192")
    form = Form(desktop, (800, 0, 600, 800))
    field, keyboard = form.add(700), ScreenKeyboard(desktop, "DISPLAY2")
    tap(desktop, "1100,1420")
    keyboard.tap(*"hi")
    eventually(lambda: form.text(field), "hi")
    assert keyboard.side() == "top" and ScreenKeyboard(desktop).side() is None
    desktop.run("set", "DISPLAY2", "--position", "800,-100")
    desktop.idle()
    keyboard.tap("m")
    eventually(lambda: form.text(field), "him")


def test_always_needs_no_finger_and_takes_a_mouse_and_a_pen(start):
    desktop, form, field, keyboard = kiosk(start, config='keyboard = "always"')
    desktop.click(150, 110)
    eventually(keyboard.side, "bottom")
    desktop.click(160, 545)
    desktop.input("pen", "160,545")
    eventually(lambda: form.text(field), "zz")
    assert not form.probe.messages(w.WM_POINTERDOWN, w.WM_LBUTTONDOWN)

    form.probe.user32.SetCaretPos(0, 5_000_000)  # as in a long document that is scrolled away
    desktop.input("key", "shift")
    eventually(keyboard.side, "bottom")
    desktop.idle()
    assert form.text(field) == "zz"


def test_never_starts_none(start):
    desktop, *_ = kiosk(start, config='keyboard = "never"')
    tap(desktop, "150,110")
    assert helper_of(desktop, WVKBD) is None


@pytest.mark.one_wine
@pytest.mark.parametrize("harm", [signal.SIGKILL, signal.SIGSTOP], ids=["dies", "stalls"])
def test_one_that_fails_is_replaced_and_holds_nothing_up(start, harm, capfd):
    desktop, form, field, keyboard = kiosk(start)
    tap(desktop, "150,110")
    keyboard.tap("a")
    eventually(lambda: form.text(field), "a")
    os.kill(first := helper_of(desktop, WVKBD), harm)
    if harm == signal.SIGSTOP:
        keyboard.tap("x")  # which it leaves unread
    desktop.input("type", "b")
    eventually(lambda: form.text(field), "ab")
    eventually(lambda: helper_of(desktop, WVKBD) not in (first, None))
    keyboard.tap("c")
    eventually(lambda: form.text(field), "abc")
    assert "keyboard has ended, and is started again" in capfd.readouterr().err


@pytest.mark.one_wine
def test_it_ends_with_a_server_that_is_killed(start):
    desktop, _, _, keyboard = kiosk(start)
    tap(desktop, "150,110")
    eventually(keyboard.side)
    status = Path(f"/proc/{helper_of(desktop, WVKBD)}/cwd")
    desktop.server.kill()
    desktop.close(-9)
    eventually(status.exists, False)


@pytest.mark.one_wine
def test_a_missing_one_is_named_with_its_package(start, tmp_path, capfd):
    for command in Path("/usr/bin").iterdir():
        if command.name != WVKBD:
            (tmp_path / command.name).symlink_to(command)
    desktop, *_ = kiosk(start, env={"PATH": ":".join([str(tmp_path), *(
        each for each in os.environ["PATH"].split(":") if not os.path.exists(f"{each}/{WVKBD}"))])})
    tap(desktop, "150,110")
    tap(desktop, "150,110")
    assert capfd.readouterr().err.count(" wvkbd`") == 1


@pytest.mark.one_wine
def test_no_other_client_sees_the_helpers_protocols(start):
    desktop = start("800x600")
    refused = subprocess.run([WVKBD], env={"WAYLAND_DISPLAY": desktop.env["WINEKMS_SOCKET"]}, capture_output=True,
                             text=True, timeout=20)
    assert "layer_shell not available" in refused.stderr
