# SPDX-License-Identifier: LGPL-2.1-or-later
"""An EDID as tools print it. Those of Linux are run; the others' forms are made here.

`python3 -m harness.edid_forms DIRECTORY` writes each to a file, as seeds for the fuzzer.
"""
import base64
import subprocess
import sys
from pathlib import Path

from .edid import television_edid

COMMANDS = ["xxd", "xxd -p", "xxd -i", "xxd -g1 -u", "xxd -g4 -c32", "xxd -e", "xxd -a", "xxd -c4", "hexdump",
            "hexdump -C", "od", "od -x", "od -Ax -tx1z", "od -An -v -tx1", "od -Ad -tx1", "od -b", "base64",
            "base64 -w0", "edid-decode", "edid-decode -o hex - -", "edid-decode -o carray - -",
            "edid-decode -o xml - -"]


def rows(data, width=16):
    return [(at, data[at:at + width]) for at in range(0, len(data), width)]


def lines(form, data, separator="", width=16):
    """`form` is given each row's offset, its hex, and its bytes as text."""
    return "".join(form.format(at, row.hex(separator) if separator else row.hex(),
                               "".join(chr(byte) if 32 < byte < 127 else "." for byte in row)) + "\n"
                   for at, row in rows(data, width))


def each_block(form, edid):
    return "".join(form(at // 128, block) for at, block in rows(edid, 128))


def xrandr(edid, output="DP-1"):
    return (f"{output} connected primary 1920x1080+0+0 (0x47) normal (normal left inverted) 480mm x 270mm\n"
            "\tIdentifier: 0x42\n\tTimestamp:  20481024\n\tEDID: \n" + lines("\t\t{1}", edid) +
            "\tCTM: 0 1 0 0 0 0 0 0 0 1 0 0 0 0 0 0 \n\t\t0 1 \n\tCONNECTOR_ID: 77 \n")


def registry_export(edid):
    value = ",\\\n  ".join(row.hex(",") for row in [edid[:22], *(row for _, row in rows(edid[22:], 25))])
    return ("Windows Registry Editor Version 5.00\n\n[HKEY_LOCAL_MACHINE\\SYSTEM\\CurrentControlSet\\Enum\\DISPLAY\\"
            f'WKM0022\\5&2f3a&0&UID4352\\Device Parameters]\n"EDID"=hex:{value}\n'
            '"HardwareID"=hex(7):4d,00,4f,00,4e,00,49,00,54,00,4f,00,52,00,00,00\n"Flags"=dword:02000010\n')


def c_bytes(data):
    return ",".join(f"0x{byte:02X}" for byte in data)


MADE = {
    "xrandr": xrandr,
    "Xorg log": lambda e: "[    12.345] (II) modeset(0): EDID (in hex):\n" + lines(
        "[    12.345] (II) modeset(0): \t{1}", e),
    "journal": lambda e: lines("Dec 25 10:20:30 box gdm-x-session[1020]: (II) AMDGPU(0):         {1}", e),
    "NVIDIA log": lambda e: "".join(f"(--) NVIDIA(0):   {r[:8].hex(' ')}  {r[8:].hex(' ')}\n" for _, r in rows(e)),
    "dmesg": lambda e: each_block(lambda n, b: lines(f"[   10.20] \t[{n:02}] GOOD {{1}}", b, " "), e),
    "ddcutil": lambda e: "          +0          +4          +8          +c\n" + lines("  +{0:04x}   {1}   {2}", e, " "),
    "i2cdump": lambda e: "     0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f    0123456789abcdef\n" + lines(
        "{0:02x}: {1}    {2}", e, " "),
    "ioreg": lambda e: f'| "IODisplayEDID" = <{e.hex()}>\n',
    "C array": lambda e: "u8 edid[384] = {\n" + each_block(lambda n, b: f"/* block {n:02} */\n" + "".join(
        f"{c_bytes(r)}, // {at:02x}\n" for at, r in rows(b, 8)), e).rpartition(",")[0] + "};\n",
    "headings": lambda e: each_block(lambda n, b: f"Block {n:02} of 03:\n" + lines("{1}", b, " ") + "# 10 20\n", e),
    "one line": lambda e: e.hex(":"),
    "reg export": lambda e: registry_export(e).replace("\n", "\r\n").encode("utf-16"),
    "reg query": lambda e: f"HKEY_LOCAL_MACHINE\\SYSTEM\r\n    EDID    REG_BINARY    {e.hex().upper()}\r\n",
    "override": lambda e: each_block(lambda n, b: f'"{n}"=hex:{b.hex(",")}\n', e),
    "inf": lambda e: each_block(lambda n, b: f';Block {n}\nHKR,EDID_OVERRIDE,"{n}",0x01,{c_bytes(b)}\n', e),
    "PowerShell": lambda e: "\r\n".join(map(str, e)).encode("utf-16"),
    "Format-Hex": lambda e: "           " + bytes(range(16)).hex(" ").upper() + "\n\n" + lines(
        "{0:016X} {1}  {2}", e, " "),
    "BitConverter": lambda e: e.hex("-").upper(),
    "certutil": lambda e: "-----BEGIN CERTIFICATE-----\r\n" + "".join(
        base64.b64encode(r).decode() + "\r\n" for _, r in rows(e, 48)) + "-----END CERTIFICATE-----\r\n",
    "mail": lambda e: "My EDID:\n> " + base64.encodebytes(e).decode().replace("\n", " \n> ") + "Many thanks\n",
    "xprop": lambda e: "EDID_RAWDATA(INTEGER) = " + ", ".join(str((byte + 128) % 256 - 128) for byte in e),
    "JSON": lambda e: '{"data": "' + base64.b64encode(e).decode().replace("/", "\\/") + '", "id": 1}',
    "Phoenix": lambda e: each_block(lambda n, b: f"EDID BYTES:\n0x   {bytes(range(16)).hex(' ')}\n    -----\n" + lines(
        "{0:02X} | {1}", b, " "), e),
    "ten a row": lambda e: lines("{0:03} | {1}", e, " ", 10),
}
NAMES = [*COMMANDS, *MADE]


def as_printed(name, edid):
    if name in MADE:
        return text if isinstance(text := MADE[name](edid), bytes) else text.encode()
    return subprocess.run(name.split(), input=edid, stdout=subprocess.PIPE, check=True).stdout


if __name__ == "__main__":
    for number, each in enumerate(NAMES):
        Path(sys.argv[1], str(number)).write_bytes(as_printed(each, television_edid()))
