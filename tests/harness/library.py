# SPDX-License-Identifier: LGPL-2.1-or-later
"""libwinekms, through ctypes."""
import ctypes
import os

from . import win32 as w
from .base import BUILD


def wide(name):
    return name and (name + "\0").encode("utf-16-le")


class Library:
    def __init__(self, opener, *arguments):
        self.dll = ctypes.CDLL(BUILD / "src/libwinekms.so")
        getattr(self.dll, opener).restype = ctypes.c_void_p
        self.handle = ctypes.c_void_p(getattr(self.dll, opener)(*arguments, None))
        assert self.handle

    @classmethod
    def topology(cls, path):
        return cls("winekms_open_topology", os.fsencode(path))

    @classmethod
    def monitors(cls, *specs):
        return cls("winekms_open_monitors", (ctypes.c_char_p * len(specs))(*map(os.fsencode, specs)),
                   ctypes.c_size_t(len(specs)))

    def enum_devices(self, name, index, info, flags):
        return self.dll.winekms_enum_display_devices(self.handle, wide(name), index, ctypes.byref(info), flags)

    def enum_settings(self, name, index, mode, flags):
        return self.dll.winekms_enum_display_settings(self.handle, wide(name), index, ctypes.byref(mode), flags)

    def displays(self):
        return w.describe_displays(self.enum_devices, self.enum_settings)
