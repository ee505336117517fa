# SPDX-License-Identifier: LGPL-2.1-or-later
"""An EDID that the tests make up, so that they need no file from outside."""
import struct

NAME = "Cabinet 22"


def descriptor(tag, contents):
    return bytes([0, 0, 0, tag, 0]) + contents.ljust(13, b" ")


def sealed(block):
    block = block.ljust(127, b"\0")[:127]
    return block + bytes([-sum(block) % 256])


def full_hd_edid(name=NAME):
    """EDID 1.3 of a digital monitor of 48 by 27 cm: 1920x1080 at 60 Hz, and the classic sizes below it."""
    vendor = sum((ord(letter) - 64) << shift for letter, shift in zip("WKM", (10, 5, 0)))
    header = bytes.fromhex("00ffffffffffff00") + struct.pack(">H", vendor) + struct.pack("<HIBB", 0x22, 1, 1, 30)
    display = bytes([1, 3, 0x80, 48, 27, 120, 0x0e]) + bytes.fromhex("ee91a3544c99260f5054")  # sRGB
    established = bytes([0b00100101, 0b01001010, 0])  # 640x480, 800x600 and 1024x768, at 60 and 75 Hz
    standard = bytes([1280 // 8 - 31, 0x80, 1280 // 8 - 31, 0xc0]).ljust(16, b"\1")  # 1280x1024 and 1280x720
    timing = bytes.fromhex("023a801871382d40582c4500e00e1100001e")  # 148.5 MHz, 2200 by 1125 in all
    ranges = descriptor(0xfd, bytes([56, 76, 30, 83, 15, 0, 10]))
    block = header + display + established + standard + timing + ranges + descriptor(0xfc, name.encode() + b"\n")
    block += bytes([0, 0, 0, 0x10]).ljust(19, b"\0")  # an unused descriptor, and no extension
    return sealed(block)


def television_edid(name=NAME):
    """The same with two CTA extensions, of which the first alone has 720x480, and the second 3840x2160."""
    extensions = [sealed(bytes([2, 3, 6, 0, 0x41, vic])) for vic in (2, 97)]
    return b"".join([sealed(full_hd_edid(name)[:126] + b"\2"), *extensions])


def hdr_edid(name):
    """Of 121 by 68 cm, and for ST 2084: at most 800 cd/m2, 400 for a whole frame, and at least 0.32."""
    extension = sealed(bytes([2, 3, 11, 0, 0xe6, 6, 0b101, 1, 128, 96, 51]))
    base = full_hd_edid(name)
    return sealed(base[:21] + bytes([121, 68]) + base[23:126] + b"\1") + extension
