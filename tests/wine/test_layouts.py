# SPDX-License-Identifier: LGPL-2.1-or-later
"""Keyboard layouts as programs see and choose them, and characters that no layout has."""
import ctypes

import pytest

from harness import win32 as w
from harness.base import eventually

US, GERMAN, FRENCH, RUSSIAN = 0x409, 0x407, 0x40c, 0x419
WM_INPUTLANGCHANGE, VK_OEM_1, KEY_Y_ON_A_US_BOARD = 0x51, 0xba, 0x15


def typist(start, **env):
    desktop = start("800x600", env=env)
    probe = desktop.probe()
    probe.window((0, 0, 200, 200), (0, 0, 0))
    return desktop, probe


def layout_of(probe):
    return probe.user32.GetKeyboardLayout(0) >> 16


def handle(probe, layout):
    """Wine 10 wants the locale's language in the low word."""
    return layout << 16 | probe.user32.GetKeyboardLayout(0) & 0xffff


def letter_of_key(probe, layout=None):
    return chr(probe.user32.MapVirtualKeyExW(KEY_Y_ON_A_US_BOARD, 1, handle(probe, layout or layout_of(probe))))


@pytest.mark.core
def test_a_program_switches_the_layout_until_it_ends(start):
    desktop, other = typist(start, XKB_DEFAULT_LAYOUT="de")
    probe = desktop.probe()
    probe.window((0, 0, 200, 200), (0, 0, 0))
    assert (layout_of(probe), letter_of_key(probe), letter_of_key(probe, US)) == (GERMAN, "Z", "Y")
    assert probe.user32.ActivateKeyboardLayout(handle(probe, RUSSIAN), 0)
    eventually(lambda: [message.lparam >> 16 for message in probe.messages(WM_INPUTLANGCHANGE)], [RUSSIAN])
    desktop.input("type", "да")
    desktop.idle()
    assert probe.typed() == "да" and [message.wparam for message in probe.messages(w.WM_KEYDOWN)] == [*b"LF"]
    probe.close()
    eventually(lambda: (other.user32.GetForegroundWindow() != 0, layout_of(other), letter_of_key(other)),
               (True, GERMAN, "Z"))


def test_a_layout_that_xkb_lacks_is_refused(start):
    desktop, probe = typist(start)
    assert not probe.user32.ActivateKeyboardLayout(handle(probe, 0x45d), 0)
    assert layout_of(probe) == US


def test_a_program_hears_of_the_user_s_switch(start):
    desktop, probe = typist(start, XKB_DEFAULT_LAYOUT="us,fr", XKB_DEFAULT_OPTIONS="grp:sclk_toggle")
    desktop.input("key", "ISO_Next_Group")
    eventually(lambda: [message.lparam >> 16 for message in probe.messages(WM_INPUTLANGCHANGE)], [FRENCH])
    assert layout_of(probe) == FRENCH


def test_another_layout_can_be_asked_about_without_a_switch(start):
    desktop, probe = typist(start)
    assert probe.user32.ToUnicodeEx(VK_OEM_1, 0, bytes(256), text := (ctypes.c_uint16 * 4)(), 4, 0,
                                    handle(probe, GERMAN)) == 1
    assert w.text(text) == "ü" and letter_of_key(probe) == "Y"


@pytest.mark.core
def test_a_program_that_translates_vk_packet_itself_gets_the_character(start):
    desktop, probe = typist(start)
    probe.own.translate_packets()
    desktop.input("type", "éж€")
    desktop.idle()
    assert "".join(chr(message.wparam) for message in probe.messages(w.WM_CHAR) if not message.window) == "éж€"


def test_a_polled_key_is_down_as_soon_as_its_message_comes(start):
    """Wine 8 alone would miss it in 25 looks on average, and so in 500 here."""
    desktop, probe = typist(start)
    missed = 0
    for _ in range(20):
        probe.start(probe.own.name, "looks_behind_message", ord("A"))
        eventually(lambda: desktop.windows()[0]["title"], "polling")
        desktop.input("down", "a")
        missed += probe.finish()
        desktop.input("up", "a")
        desktop.windows()  # the loop above takes only presses, so no command could catch up with it
    assert missed < 100
