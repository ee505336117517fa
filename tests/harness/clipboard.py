# SPDX-License-Identifier: LGPL-2.1-or-later
"""Wine's clipboard, through a Probe."""
import ctypes
import io
import struct

from PIL import Image

from .base import eventually
from .desktop import BLUE, RED

CF_TEXT, CF_BITMAP, CF_DIB, CF_UNICODETEXT, CF_HDROP = 1, 2, 8, 13, 15


def copy(probe, format, data, owner=None):
    memory = probe.call("kernel32", "GlobalAlloc", 2, len(data), wide=True)
    address = probe.call("kernel32", "GlobalLock", memory, wide=True)
    for at in range(0, len(data), 1 << 14):
        probe.kernel32.RtlMoveMemory(address + at, data[at:at + (1 << 14)], len(data[at:at + (1 << 14)]))
    probe.kernel32.GlobalUnlock(memory)
    eventually(lambda: probe.user32.OpenClipboard(owner))
    assert probe.user32.EmptyClipboard() and probe.user32.SetClipboardData(format, memory)
    assert probe.user32.CloseClipboard()


def copy_text(probe, text):
    copy(probe, CF_UNICODETEXT, (text + "\0").encode("utf-16-le"))


def paste(probe, format, most=1 << 14):
    """Its size, and its first bytes; or None."""
    eventually(lambda: probe.user32.OpenClipboard(None))
    try:
        if not (memory := probe.call("user32", "GetClipboardData", format, wide=True)):
            return None
        size = probe.kernel32.GlobalSize(memory)
        data = ctypes.create_string_buffer(min(size, most))
        probe.kernel32.RtlMoveMemory(data, probe.call("kernel32", "GlobalLock", memory, wide=True), len(data))
        return size, bytes(data)
    finally:
        probe.user32.CloseClipboard()


def paste_text(probe):
    pasted = paste(probe, CF_UNICODETEXT)
    return pasted and pasted[1].decode("utf-16-le").rstrip("\0")


def paste_files(probe):
    pasted = paste(probe, CF_HDROP)
    return pasted and pasted[1][20:].decode("utf-16-le").rstrip("\0").split("\0")


def file_drop(*names):
    return struct.pack("<5I", 20, 0, 0, 0, 1) + "".join(name + "\0" for name in [*names, ""]).encode("utf-16-le")


def picture(mode="RGB"):
    """Of an odd width, with a corner that tells which way is up."""
    image = Image.new("RGB", (13, 7), BLUE)
    image.paste(RED, (0, 0, 3, 2))
    return image.convert(mode)


def encoded(image, format):
    image.save(file := io.BytesIO(), format)
    return file.getvalue()


def same_picture(data, image=None):
    return list(Image.open(io.BytesIO(data)).convert("RGB").getdata()) == list((image or picture()).getdata())
