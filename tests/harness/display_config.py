# SPDX-License-Identifier: LGPL-2.1-or-later
"""QueryDisplayConfig and SetDisplayConfig through a Probe."""
from ctypes import Structure, Union, c_int32, c_uint32, c_uint64

ALL_PATHS, ACTIVE_PATHS, DATABASE, VIRTUAL_MODES = 1, 2, 4, 0x10
INTERNAL, CLONE, EXTEND, EXTERNAL, DATABASE_CURRENT, TOPOLOGY_SUPPLIED = 1, 2, 4, 8, 15, 0x10
SUPPLIED, VALIDATE, APPLY, SAVE, ALLOW_CHANGES, KNOWS_VIRTUAL_MODES = 0x20, 0x40, 0x80, 0x200, 0x400, 0x8000
IDENTITY, CENTERED, STRETCHED, ASPECT = 1, 2, 3, 4
NO_MODE = 0xffffffff
GEN_FAILURE, INVALID_PARAMETER, BAD_CONFIGURATION = 31, 87, 1610


def numbers(names):
    return [(name, c_uint32) for name in names.split()]


class Path(Structure):
    _fields_ = numbers("source_adapter source_high source source_mode source_status adapter high target target_mode "
                       "technology rotation scaling numerator denominator scan_order available status flags")


class Signal(Structure):
    _fields_ = [("pixel_rate", c_uint64), *numbers("lines lines_divisor numerator denominator width height "
                                                   "total_width total_height standard scan_order")]


class Source(Structure):
    _fields_ = [*numbers("width height format"), ("x", c_int32), ("y", c_int32)]


class Either(Union):
    _fields_ = [("signal", Signal), ("source", Source)]


class Mode(Structure):
    _anonymous_ = ["either"]
    _fields_ = [*numbers("kind id adapter high"), ("either", Either)]


class Config:
    """What a query gave, to be changed and handed back."""

    def __init__(self, probe, flags=ACTIVE_PATHS):
        self.probe, self.shift = probe, 16 if flags & VIRTUAL_MODES else 0
        counts, topology = (c_uint32(), c_uint32()), c_uint32()
        assert probe.user32.GetDisplayConfigBufferSizes(flags, *counts) == 0
        self.paths, self.modes = (Path * counts[0].value)(), (Mode * counts[1].value)()
        assert probe.user32.QueryDisplayConfig(flags, counts[0], self.paths, counts[1], self.modes,
                                               topology if flags & DATABASE else None) == 0
        self.topology = topology.value

    def source(self, path):
        return self.modes[self.paths[path].source_mode >> self.shift].source

    def signal(self, path):
        return self.modes[self.paths[path].target_mode >> self.shift].signal

    def rects(self):
        """Of each active path's source, before rotation."""
        sources = [self.source(number) for number, path in enumerate(self.paths) if path.flags & 1]
        return [(source.x, source.y, source.width, source.height) for source in sources]

    def set(self, flags=APPLY | SUPPLIED):
        modes = (len(self.modes), self.modes) if flags & SUPPLIED else (0, None)
        return self.probe.user32.SetDisplayConfig(len(self.paths), self.paths, *modes,
                                                  flags | (KNOWS_VIRTUAL_MODES if self.shift else 0))


def set_topology(probe, topology, step=APPLY):
    return probe.user32.SetDisplayConfig(0, None, 0, None, step | topology)
