# SPDX-License-Identifier: LGPL-2.1-or-later
# SPDX-License-Identifier: LGPL-2.1-or-later
"""Sets a Windows program's waits beside the kernel's vertical blanks."""
import ctypes
import struct
import time
from statistics import median

from .questions import Asker

VBLANK = "IIll"  # drmVBlank's reply: type, number, seconds and microseconds
RELATIVE = 1


def kernels_blank(node):
    """When the first CRTC's latest blank began, in seconds of QueryPerformanceCounter's clock, and its number."""
    request = ctypes.create_string_buffer(struct.pack(VBLANK, RELATIVE, 0, 0, 0))
    with open(node, "rb") as card:
        assert ctypes.CDLL("libdrm.so.2").drmWaitVBlank(card.fileno(), request) == 0
    _, number, seconds, microseconds = struct.unpack_from(VBLANK, request)
    offsets = (time.clock_gettime(time.CLOCK_MONOTONIC_RAW) - time.monotonic() for _ in range(21))
    return seconds + microseconds / 1e6 + median(offsets), number


def waits(desktop, node):
    """For each kind of wait: the blanks from each return to the next, and the milliseconds from the nearest blank."""
    desktop.probe().call("dwmapi", "DwmFlush")  # vkms keeps its phase only while someone counts its blanks
    first, first_number = kernels_blank(node)
    times = Asker(desktop)("blank_times")
    last, last_number = kernels_blank(node)
    period = (last - first) / (last_number - first_number)
    found = {}
    for kind, returns in times.items():
        blanks = [round((moment - first) / period) for moment in returns]
        found[kind] = ([after - before for before, after in zip(blanks, blanks[1:])],
                       [1000 * (moment - first - blank * period) for moment, blank in zip(returns, blanks)])
    return found
