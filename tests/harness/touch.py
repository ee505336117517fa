# SPDX-License-Identifier: LGPL-2.1-or-later
"""Fingers and pens, as a Probe is told of them."""
import ctypes
import struct
from collections import namedtuple

from . import win32 as w
from .probe import signed

WT_PACKET, WT_PROXIMITY = 0x7ff0, 0x7ff5
PT_TOUCH, PT_PEN = 2, 3
GID_ZOOM, GID_PAN, GID_ROTATE, GID_TWO_FINGER_TAP = 3, 4, 5, 6
Pointer = namedtuple("Pointer", "type id frame flags device window x y")


def place(message):
    return signed(message.lparam, 16), signed(message.lparam >> 16, 16)


def places(probe, kind):
    """Each finger's last place in messages of this kind, in the order in which they came."""
    return list({message.wparam & 0xffff: place(message) for message in probe.messages(kind)}.values())


def set_gestures(probe, window, *configs):
    """Each is an id, the wanted flags and the blocked ones."""
    return probe.user32.SetGestureConfig(window, 0, len(configs), b"".join(struct.pack("3I", *c) for c in configs), 12)


class Pointers:
    """The four functions of one kind: "", "Touch" or "Pen"."""

    def __init__(self, probe, kind):
        self.probe, self.kind = probe, kind
        self.size = (96 if probe.pointer == "Q" else 88) + {"": 0, "Touch": 48, "Pen": 24}[kind]

    def ask(self, function, pointer, *counts):
        counts = [ctypes.c_uint32(count) for count in counts]
        assert self.probe.call("user32", function.format(self.kind), pointer, *counts, data := w.buffer(2000))
        return [Pointer(*struct.unpack_from(f"4I2{self.probe.pointer}2i", data, i * self.size))
                for i in range(counts[-1].value if counts else 1)]

    def info(self, pointer):
        return self.ask("GetPointer{}Info", pointer)[0]

    def history(self, pointer):
        return self.ask("GetPointer{}InfoHistory", pointer, 5)[-1]

    def frame(self, pointer):
        return self.ask("GetPointerFrame{}Info", pointer, 10)

    def frame_history(self, pointer):
        return self.ask("GetPointerFrame{}InfoHistory", pointer, 1, 10)


class Wintab:
    """A context as paint programs open it, with the screen's pixels from the top left."""

    def __init__(self, probe, window):
        self.probe = probe
        assert probe.call("wintab32", "WTInfoW", 4, 0, context := w.buffer(212)) == 212
        struct.pack_into("<I", context, 80, 0x5)  # it moves the cursor, and sends messages
        struct.pack_into("<I", context, 104, 0x15e0)  # the cursor, buttons, X, Y, pressure and orientation
        struct.pack_into("<i", context, 164, -struct.unpack_from("<i", context, 164)[0])
        self.context = probe.call("wintab32", "WTOpenW", window, context, True)
        assert self.context and probe.call("wintab32", "WTQueueSizeSet", self.context, 128)

    def packets(self):
        """(cursor, buttons, x, y, pressure, azimuth, altitude) for each since the last time."""
        count = self.probe.call("wintab32", "WTPacketsGet", self.context, 128, data := w.buffer(128 * 32))
        return [struct.unpack_from("<7i", data, 32 * i) for i in range(count)]
