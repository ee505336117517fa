# SPDX-License-Identifier: LGPL-2.1-or-later
"""Drawing through a Probe."""
import struct

from . import win32 as w
from .probe import colorref


def begin(probe, api, window, width=0, height=0):
    """Returns a function that draws a frame in a colour."""
    assert getattr(probe.graphics, f"{api}_start")(window, *([True] if api == "gl" else [width, height])) == 0
    return lambda color: getattr(probe.graphics, f"{api}_draw")(colorref(color), True)


def dib(probe, width, height, pixels):
    """A memory DC that holds these 32-bit pixels."""
    dc = probe.gdi32.CreateCompatibleDC(None)
    header = struct.pack("<IiiHH24x", 40, width, -height, 1, 32)
    bitmap = probe.gdi32.CreateDIBSection(dc, header, 0, w.buffer(8), None, 0)
    probe.gdi32.SetDIBits(dc, bitmap, 0, height, struct.pack(f"<{len(pixels)}I", *pixels), header, 0)
    probe.gdi32.SelectObject(dc, bitmap)
    return dc


def fill(probe, window, rect, color, rop=w.PATCOPY):
    """With GDI, on a window of any process, or on the screen for None."""
    dc = probe.user32.GetDC(window)
    probe.gdi32.SelectObject(dc, probe.gdi32.CreateSolidBrush(colorref(color)))
    assert probe.gdi32.PatBlt(dc, *rect, rop)
    probe.user32.ReleaseDC(window, dc)
