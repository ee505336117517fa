# SPDX-License-Identifier: LGPL-2.1-or-later
"""What each shim for input answers, by the name that the table of shims has for it."""
import ctypes
import re

import pytest

from harness import raw
from harness import win32 as w
from harness.base import eventually
from harness.desktop import RED
from harness.touch import place

CHECKS = {}


def check(function):
    CHECKS[function.__name__] = function


class World:
    """A window that covers the left 600 pixels of the primary."""

    def __init__(self, start, **env):
        self.desktop = start("800x600", "800x600")
        self.probe = self.desktop.probe(**env)
        self.window = self.probe.window((0, 0, 600, 600), RED)
        self.desktop.idle()

    def input(self, *lines):
        for line in lines:
            self.desktop.input(*line.split())
        self.desktop.idle()


@check
def raw_input(world):
    raw.register(world.probe, world.window)
    world.input("--device 2 move 200,150", "--device 3 move 400,450", "--device 2 down left", "--device 3 click",
                "--device 2 up left", "nudge 5,-5", "--device 3 move 1200,300")
    heard = raw.mice(world.probe)
    first, second = heard[0].device, heard[1].device
    shots = [(m.device, m.flags, m.x * 800 >> 16, m.y * 600 >> 16, m.buttons) for m in heard if m.buttons]
    assert shots == [(first, raw.ABSOLUTE, 200, 150, raw.LEFT_DOWN), (second, raw.ABSOLUTE, 400, 450, raw.LEFT_DOWN),
                     (second, raw.ABSOLUTE, 400, 450, raw.LEFT_UP), (first, raw.ABSOLUTE, 200, 150, raw.LEFT_UP)]
    nudge, far = heard[-2:]
    assert nudge[1:4] == (0, 5, -5) and len({first, second, nudge.device}) == 3
    assert (far.flags, far.x * 1600 >> 16) == (raw.ABSOLUTE | raw.VIRTUAL_DESKTOP, 1200)
    assert {m.extra for m in heard} == {0}
    assert [place(m) for m in world.probe.messages(w.WM_LBUTTONDOWN, w.WM_LBUTTONUP)] == [shot[2:4] for shot in shots]

    world.input("--device 2 down key:shift", "--device 3 key shift", "--device 2 up key:shift")
    keys = world.probe.notes("key")
    one, other = keys[0][0], keys[1][0]
    assert one != other and keys == [(one, 16, 0, 0), (other, 16, 0, 0), (other, 16, 1, 0), (one, 16, 1, 0)]


@check
def raw_buffer(world):
    raw.register(world.probe, world.window)
    world.probe.start(world.probe.own.name, "read_raw_buffer", 2)
    world.desktop.wait("window", "reading")
    for device in 2, 3:
        world.desktop.input("--device", device, "move", f"{100 * device},0")
    world.probe.finish()
    assert [(m.flags, m.x * 800 >> 16) for m in raw.mice(world.probe)] == [(raw.ABSOLUTE, 200), (raw.ABSOLUTE, 300)]
    assert {m.device for m in raw.mice(world.probe)} < set(raw.devices(world.probe, raw.MOUSE))


@check
def raw_devices(world):
    world.input("--device 2 move 1,1")
    mice, keyboards = raw.devices(world.probe, raw.MOUSE), raw.devices(world.probe, raw.KEYBOARD)
    assert len(mice) == 2 and len(keyboards) == 1 and len({*mice.values(), *keyboards.values()}) == 3
    form = r"\\\\\?\\HID#VID_0000&PID_0000#7&\w{8}&0&0000#\{378de44c-56ef-11d1-bc8c-00a0c91405dd\}"
    assert all(re.fullmatch(form, name) for name in mice.values())
    for kind, handles in (raw.MOUSE, mice), (raw.KEYBOARD, keyboards):
        info = (ctypes.c_uint32 * 8)(32)
        assert world.probe.user32.GetRawInputDeviceInfoW(min(handles), 0x2000000b, info, ctypes.c_uint32(32)) == 32
        assert info[1] == kind
    size = len(world.probe.pack("PI", 0, 0))
    assert world.probe.user32.GetRawInputDeviceList(w.buffer(size), count := ctypes.c_uint32(1), size) == -1
    assert count.value == 3


@check
def raw_arrival(world):
    raw.register(world.probe, world.window, raw.DEVNOTIFY)
    assert len(raw.changes(world.probe, raw.ARRIVAL)) == 2
    world.input("--device 2 move 1,1")
    eventually(lambda: len(raw.changes(world.probe, raw.ARRIVAL)), 3)
    assert raw.changes(world.probe, raw.ARRIVAL)[2] == max(raw.devices(world.probe, raw.MOUSE))


@check
def extra_info(world):
    world.input("click 10,10")
    assert world.probe.messages(w.WM_LBUTTONDOWN) and world.probe.own.click_extra() == 0


@pytest.mark.core
@pytest.mark.parametrize("name", CHECKS)
def test_the_answer_is_true(start, name):
    CHECKS[name](World(start))


@pytest.mark.parametrize("name", CHECKS)
def test_the_answer_is_wrong_without_shims(start, name):
    with pytest.raises(AssertionError):
        CHECKS[name](World(start, WINEKMS_SHIMS="0"))
