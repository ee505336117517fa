# SPDX-License-Identifier: LGPL-2.1-or-later
"""Raw input, as a probe has it."""
import ctypes
import struct
from collections import namedtuple

from . import win32 as w

MOUSE, KEYBOARD = 0, 1
ABSOLUTE, VIRTUAL_DESKTOP = 1, 2
LEFT_DOWN, LEFT_UP = 1, 2
DEVNOTIFY, WM_INPUT_DEVICE_CHANGE, ARRIVAL, REMOVAL = 0x2000, 0xfe, 1, 2
Mouse = namedtuple("Mouse", "device flags x y buttons extra")


def register(probe, window, flags=0):
    for usage in 2, 6:
        device = probe.pack("HHIP", 1, usage, flags, window)
        assert probe.user32.RegisterRawInputDevices(device, 1, len(device))


def mice(probe):
    return [Mouse(*numbers) for numbers in probe.notes("mouse")]


def name_of(probe, handle):
    found = probe.user32.GetRawInputDeviceInfoW(handle, 0x20000007, name := w.buffer(400), ctypes.c_uint32(200))
    return w.text(name) if found > 0 else None


def devices(probe, kind):
    """The name of each, by its handle."""
    size = len(probe.pack("PI", 0, 0))
    count = probe.user32.GetRawInputDeviceList(entries := w.buffer(64 * size), ctypes.c_uint32(64), size)
    listed = [struct.unpack_from(probe.pointer + "I", entries, i * size) for i in range(count)]
    return {handle: name_of(probe, handle) for handle, its_kind in listed if its_kind == kind}


def changes(probe, change):
    return [message.lparam for message in probe.messages(WM_INPUT_DEVICE_CHANGE) if message.wparam == change]
