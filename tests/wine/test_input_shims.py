# SPDX-License-Identifier: LGPL-2.1-or-later
"""What each shim for input answers, by the name that the table of shims has for it."""
import ctypes
import re
import struct

import pytest

from harness import raw
from harness import win32 as w
from harness.base import ARCH, eventually
from harness.desktop import RED
from harness.touch import GID_PAN, GID_ROTATE, PT_PEN, PT_TOUCH, Pointers, place, set_gestures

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


def last_id(probe, message):
    heard = probe.messages(message)
    assert heard
    return heard[-1].wparam & 0xffff


@check
def pointers(world):
    world.input("touch down 100,100 200,150", "--finger 2 touch move 210,160")
    user32, second = world.probe.user32, last_id(world.probe, w.WM_POINTERDOWN)
    for kind in "", "Touch":
        ask = Pointers(world.probe, kind)
        first, own = frame = ask.frame(second)
        assert (own.type, own.id, own.flags) == (PT_TOUCH, second, 0x24016)
        assert (own.window, own.x, own.y) == (world.window, 210, 160)
        assert (first.flags, first.x, first.y, first.frame) == (0x26016, 100, 100, own.frame)
        assert ask.info(second) == ask.history(second) == own and ask.frame_history(second) == frame
    assert user32.GetPointerType(second, kind := ctypes.c_uint32()) and kind.value == PT_TOUCH
    assert user32.SkipPointerFrameMessages(second)
    assert not user32.GetPointerPenInfo(second, w.buffer(200)) and not user32.GetPointerType(999, kind)
    assert not user32.GetPointerFrameInfo(second, count := ctypes.c_uint32(1), w.buffer(200)) and count.value == 2


@check
def pen(world):
    world.input("pen hover 50,60")
    ask, pen_id = Pointers(world.probe, "Pen"), last_id(world.probe, w.WM_POINTERUPDATE)
    own = ask.info(pen_id)
    assert (own.type, own.flags, own.x, own.y) == (PT_PEN, 0x22002, 50, 60)
    assert [own] == [ask.history(pen_id)] == ask.frame(pen_id) == ask.frame_history(pen_id)
    world.input("--pressure 0.25 pen 100,100 200,100")
    assert set(world.probe.notes("pressure")) == {(w.WM_POINTERDOWN, 256), (w.WM_POINTERUP, 0)}
    assert len(world.probe.messages(w.WM_POINTERENTER, w.WM_POINTERLEAVE, w.WM_LBUTTONDOWN)) == 3
    world.probe.own.handle_messages(w.WM_POINTERUPDATE, w.WM_POINTERUP)
    world.input("pen 100,100 200,100")
    assert len(world.probe.messages(w.WM_POINTERDOWN, w.WM_LBUTTONDOWN)) == 3


@check
def digitizers(world):
    user32 = world.probe.user32
    assert [user32.GetSystemMetrics(index) for index in (94, 95)] == [0xc1, 10]
    world.input("pen hover 1,1")
    assert user32.GetSystemMetrics(94) == 0xc5
    assert user32.GetPointerDevices(count := ctypes.c_uint32(2), devices := w.buffer(2400)) and count.value == 2
    _, handle, kind = struct.unpack_from(f"I{world.probe.pointer}I", devices)
    assert kind == 3 and user32.GetPointerDevice(handle, w.buffer(1200))
    assert user32.GetPointerDeviceRects(handle, w.Rect(), screen := w.Rect()) and screen.tuple() == (0, 0, 1600, 600)


def device_list(world, function, device, form):
    assert world.probe.call("user32", function, device, count := ctypes.c_uint32(), None)
    assert world.probe.call("user32", function, device, count, data := w.buffer(count.value * struct.calcsize(form)))
    return data, [struct.unpack_from(form, data, i * struct.calcsize(form)) for i in range(count.value)]


@check
def cursors(world):
    def cursor_of_last(message):
        pointer = last_id(world.probe, message)
        assert world.probe.user32.GetPointerCursorId(pointer, cursor := ctypes.c_uint32())
        device = Pointers(world.probe, "").info(pointer).device
        assert (cursor.value, 1) in device_list(world, "GetPointerDeviceCursors", device, "2I")[1]
        return cursor.value

    world.input("touch down 100,100")
    first = cursor_of_last(w.WM_POINTERDOWN)
    world.input("--finger 2 touch down 200,100")
    second = cursor_of_last(w.WM_POINTERDOWN)
    world.input("--finger 1 touch up", "--finger 3 touch down 300,100")
    assert cursor_of_last(w.WM_POINTERDOWN) == first != second
    world.input("touch up", "pen hover 50,60")
    assert cursor_of_last(w.WM_POINTERUPDATE) not in (first, second)


@check
def properties(world):
    """Each value and its maximum, by its HID page and usage."""
    def of_last(message):
        pointer = last_id(world.probe, message)
        device = Pointers(world.probe, "").info(pointer).device
        data, listed = device_list(world, "GetPointerDeviceProperties", device, "4i2I2H")
        assert world.probe.user32.GetRawPointerDeviceData(pointer, 1, len(listed), data, values := w.buffer(40))
        return {each[6:]: (value, each[1]) for each, value in zip(listed, struct.unpack_from("10i", values))}

    place = {(1, 0x30): (2540, 42333), (1, 0x31): (5080, 15875)}
    world.input("touch down 96,192")
    assert of_last(w.WM_POINTERDOWN) == {**place, (13, 0x42): (1, 1)}
    world.input("touch up", "pen hover 96,192")
    assert of_last(w.WM_POINTERUPDATE) == {**place, (13, 0x42): (0, 1), (13, 0x44): (0, 1), (13, 0x30): (0, 1024),
                                           (13, 0x3d): (0, 90), (13, 0x3e): (0, 90)}


@check
def touch(world):
    user32 = world.probe.user32
    assert not user32.IsTouchWindow(world.window, None) and user32.RegisterTouchWindow(world.window, 2)
    assert user32.IsTouchWindow(world.window, flags := ctypes.c_uint32()) and flags.value == 2
    world.input("touch down 100,100 200,150", "touch up")
    heard = world.probe.notes("touch")
    assert [each[1:] for each in heard] == [(0x1a, 10000, 10000), (0x19, 10000, 10000), (0xa, 20000, 15000),
                                            (0x14, 10000, 10000), (0x9, 20000, 15000), (0x4, 20000, 15000)]
    assert len({each[0] for each in heard}) == 2 and set(world.probe.notes("closed")) == {(1,)}
    assert user32.UnregisterTouchWindow(world.window)
    world.input("touch 5,5")
    assert world.probe.notes("touch") == heard


@check
def gestures(world):
    probe = world.probe
    assert set_gestures(probe, world.window, (GID_PAN, 1, 0x10), (GID_ROTATE, 1, 0))
    config = (ctypes.c_uint32 * 3)(GID_PAN)
    assert probe.user32.GetGestureConfig(world.window, 0, 0, ctypes.c_uint32(1), config, 12)
    assert config[1:] == [0xf, 0x10]
    world.input("touch down 100,100", "touch move 200,100", "touch up")
    assert [each[:4] for each in probe.notes("gesture")] == [
        (1, 0, 100, 100), (GID_PAN, 1, 100, 100), (GID_PAN, 0, 200, 100), (GID_PAN, 4, 200, 100), (2, 0, 200, 100)]
    assert probe.user32.CloseGestureInfoHandle(probe.messages(0x119)[-1].lparam)
    probe.forget()
    world.input("touch down 300,300 400,300", "--finger 2 touch move 300,200", "touch up")
    angles = [(kind, angle) for kind, *_, angle in probe.notes("gesture")]
    assert angles[1:3] == [(GID_ROTATE, 32768), (GID_ROTATE, 40959)]
    assert not probe.messages(w.WM_LBUTTONDOWN)


@pytest.mark.core
@pytest.mark.parametrize("name", CHECKS)
def test_the_answer_is_true(start, name):
    CHECKS[name](World(start))


@pytest.mark.parametrize("name", CHECKS)
def test_the_answer_is_wrong_without_shims(start, name):
    with pytest.raises(AssertionError):
        CHECKS[name](World(start, WINEKMS_SHIMS="0"))


@pytest.mark.core
def test_direct_input_still_gets_distances_from_a_gun(start):
    world, library, moved = World(start), f"direct-input-{ARCH}.dll", []
    world.input("--device 2 move 300,300")
    assert world.probe.call(library, "acquire", world.window)
    world.input("--device 2 move 320,300")
    eventually(lambda: moved.append(world.probe.call(library, "distance")) or sum(moved), 20)
