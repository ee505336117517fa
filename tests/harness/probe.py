# SPDX-License-Identifier: LGPL-2.1-or-later
"""The other end of tests/programs/probe.c."""
import ctypes
import os
import select
import struct
import subprocess
from collections import namedtuple

from . import win32 as w
from .base import ARCH, PATIENCE, program

Message = namedtuple("Message", "window message wparam lparam")


def colorref(rgb):
    return rgb[0] | rgb[1] << 8 | rgb[2] << 16


def signed(value, bits=32):
    return (value + (1 << bits - 1)) % (1 << bits) - (1 << bits - 1)


class Library:
    def __init__(self, probe, name):
        self.probe, self.name = probe, name

    def __getattr__(self, function):
        return lambda *arguments: self.probe.call(self.name, function, *arguments)


class Probe:
    """A Windows process whose API calls a test makes: probe.user32.SetCursorPos(1, 2)."""

    def __init__(self, env, arch=ARCH, launcher=(), stderr=None, within=()):
        self.pointer = "Q" if arch == "x86_64" else "I"
        command = [*launcher, "wine", *within, program("gui-probe" if within else "probe", arch)]
        if within:
            command = ["sh", "-c", 'exec "$@" Z:/proc/$$/fd/0 Z:/proc/$$/fd/1', "sh", *command]
        self.process = subprocess.Popen(command, env=env, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=stderr)
        self.log = []
        self.noted = []
        self.unanswered = []
        for name in "user32", "gdi32", "kernel32", "advapi32", "setupapi", "comctl32", "opengl32":
            setattr(self, name, Library(self, name))
        self.own = Library(self, f"probe-{arch}.exe")
        self.graphics = Library(self, f"graphics-{arch}.dll")

    def close(self):
        self.process.kill()
        self.process.communicate()

    def read_line(self):
        line = b""
        while not line.endswith(b"\n"):
            assert select.select([self.process.stdout], [], [], 3 * PATIENCE)[0], "the Windows program hangs"
            chunk = os.read(self.process.stdout.fileno(), 1 << 20)
            assert chunk, "the Windows program has ended"
            line += chunk
        return line.decode().split()

    def write_line(self, *words):
        self.process.stdin.write(" ".join(words).encode() + b"\n")
        self.process.stdin.flush()

    def start(self, library, function, *arguments):
        """Makes a call without waiting for it, for one that runs a modal loop. finish() gives its result."""
        self.unanswered = [(a + "\0").encode("utf-16-le") if isinstance(a, str) else a for a in arguments]
        words = [str(int(a or 0)) if a is None or isinstance(a, int) else "x" + bytes(a).hex() for a in self.unanswered]
        self.write_line("call", library, function, *words)

    def finish(self, wide=False):
        result, *buffers = self.read_line()
        for argument, contents in zip([a for a in self.unanswered if not isinstance(a, (int, type(None)))], buffers):
            if not isinstance(argument, bytes):
                ctypes.memmove(ctypes.byref(argument), bytes.fromhex(contents[1:]), ctypes.sizeof(argument))
        return int(result) if wide else signed(int(result))

    def call(self, library, function, *arguments, wide=False):
        """Strings and bytes go in by address; ctypes objects come back changed. The result has 32 bits."""
        self.start(library, function, *arguments)
        return self.finish(wide)

    def pack(self, layout, *values):
        """A structure in this process's layout, with P for a pointer."""
        return struct.pack("@" + layout.replace("P", self.pointer) + "0" + self.pointer, *values)

    def messages(self, *kinds):
        """Those of these kinds that have come since forget()."""
        self.write_line("messages")
        self.log += [Message(*map(int, word.split(","))) for word in self.read_line()]
        return [message for message in self.log if message.message in kinds]

    def notes(self, kind):
        """The numbers of each of probe_input.c's notes of this kind, since forget()."""
        self.own.take_notes(text := w.buffer(1 << 15))
        self.noted += [line.split() for line in bytes(text).partition(b"\0")[0].decode().splitlines()]
        return [tuple(map(int, numbers)) for name, *numbers in self.noted if name == kind]

    def forget(self):
        self.messages()
        self.log = []
        if self.noted:
            self.notes("")
            self.noted = []

    def typed(self):
        return w.text(b"".join(struct.pack("<H", message.wparam) for message in self.messages(w.WM_CHAR)))

    def window(self, rect, color, style=w.WS_POPUP | w.WS_VISIBLE, ex_style=0, parent=None, title="probe"):
        return self.user32.CreateWindowExW(ex_style, "probe", title, style, *rect, parent, None, None, colorref(color))

    def window_rect(self, window):
        self.user32.GetWindowRect(window, rect := w.Rect())
        return rect.tuple()

    def set_class_cursor(self, window, cursor):
        self.call("user32", "SetClassLongPtrW" if self.pointer == "Q" else "SetClassLongW", window, -12, cursor)

    def want_raw_mouse(self, window):
        device = self.pack("HHIP", 1, 2, 0, window)
        assert self.user32.RegisterRawInputDevices(device, 1, len(device))

    def cursor(self):
        self.user32.GetCursorPos(point := w.Point())
        return point.x, point.y

    def displays(self):
        return w.describe_displays(self.user32.EnumDisplayDevicesW, self.user32.EnumDisplaySettingsExW)

    def mode(self, number, which=w.CURRENT):
        assert self.user32.EnumDisplaySettingsExW(rf"\\.\DISPLAY{number}", which, mode := w.DevMode(), 0)
        return mode.as_current()

    def rect(self, number):
        mode = self.mode(number)
        return mode and (mode["x"], mode["y"], mode["width"], mode["height"])

    def change(self, number, cds=0, **mode):
        return self.user32.ChangeDisplaySettingsExW(rf"\\.\DISPLAY{number}", w.DevMode(**mode), None, cds, None)

    def apply_registry(self):
        return self.user32.ChangeDisplaySettingsExW(None, None, None, 0, None)

    def registry(self, key, value):
        """The bytes of a value under HKEY_LOCAL_MACHINE, or None."""
        data, size = w.buffer(40000), ctypes.c_uint32(40000)
        failed = self.advapi32.RegGetValueW(signed(0x80000002), key, value, 0xffff, None, data, size)
        return None if failed else bytes(data)[:size.value]

    def edids(self):
        """What the registry holds as the EDID of each adapter's monitor."""
        found = []
        for display in self.displays():
            if self.user32.EnumDisplayDevicesW(display["win_name"], 0, monitor := w.DisplayDevice(), 1):
                instance = "\\".join(w.text(monitor.id)[4:].split("#")[:3])
                found.append(self.registry(rf"System\CurrentControlSet\Enum\{instance}\Device Parameters", "EDID"))
        return found
