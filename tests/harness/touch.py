# SPDX-License-Identifier: LGPL-2.1-or-later
"""Fingers and pens, as a Probe is told of them."""
import struct

from . import win32 as w
from .probe import signed

WT_PACKET, WT_PROXIMITY = 0x7ff0, 0x7ff5


def place(message):
    return signed(message.lparam, 16), signed(message.lparam >> 16, 16)


def places(probe, kind):
    """Each finger's last place in messages of this kind, in the order in which they came."""
    return list({message.wparam & 0xffff: place(message) for message in probe.messages(kind)}.values())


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
