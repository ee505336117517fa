# SPDX-License-Identifier: LGPL-2.1-or-later
"""Win32's constants and structures, as far as the tests use them."""
from ctypes import Structure, c_int16, c_int32, c_uint8, c_uint16, c_uint32, sizeof

WS_POPUP, WS_CHILD, WS_VISIBLE, WS_OVERLAPPEDWINDOW = 0x80000000, 0x40000000, 0x10000000, 0xcf0000
WS_CLIPSIBLINGS, WS_CLIPCHILDREN = 0x4000000, 0x2000000
WS_EX_TOPMOST, WS_EX_LAYERED = 0x8, 0x80000
SW_HIDE, SW_MAXIMIZE, SW_SHOW, SW_MINIMIZE, SW_RESTORE = 0, 3, 5, 6, 9
SWP_NOSIZE, SWP_NOMOVE, SWP_NOZORDER, SWP_NOACTIVATE = 1, 2, 4, 0x10
WM_SETREDRAW, WM_CLOSE, WM_DISPLAYCHANGE, WM_INPUT, WM_COMMAND = 0xb, 0x10, 0x7e, 0xff, 0x111
WM_KEYDOWN, WM_KEYUP, WM_CHAR, WM_DEADCHAR, WM_SYSKEYDOWN, WM_SYSKEYUP = 0x100, 0x101, 0x102, 0x103, 0x104, 0x105
WM_MOUSEMOVE, WM_LBUTTONDOWN, WM_LBUTTONUP, WM_RBUTTONDOWN, WM_MBUTTONDOWN = 0x200, 0x201, 0x202, 0x204, 0x207
WM_MOUSEWHEEL, WM_XBUTTONDOWN, WM_XBUTTONUP, WM_MOUSEHWHEEL = 0x20a, 0x20b, 0x20c, 0x20e
WM_SYSCOMMAND, WM_HOTKEY, SC_MONITORPOWER, HWND_BROADCAST = 0x112, 0x312, 0xf170, 0xffff
VK_TAB, MOD_ALT, DM_INTERLACED = 9, 1, 2
WM_NCPOINTERDOWN, WM_POINTERUPDATE, WM_POINTERDOWN, WM_POINTERUP = 0x242, 0x245, 0x246, 0x247
WM_POINTERENTER, WM_POINTERLEAVE, POINTER_PRIMARY, POINTER_CANCELED = 0x249, 0x24a, 0x2000, 0x8000
WM_NCACTIVATE, WM_DPICHANGED, WM_DPICHANGED_BEFOREPARENT, WM_DPICHANGED_AFTERPARENT = 0x86, 0x2e0, 0x2e2, 0x2e3
ES_DISPLAY_REQUIRED, ES_CONTINUOUS = 2, 0x80000000
CURRENT, REGISTRY = -1, -2
EDS_RAWMODE, EDS_ROTATEDMODE = 2, 4
CDS_UPDATEREGISTRY, CDS_TEST, CDS_FULLSCREEN, CDS_SET_PRIMARY, CDS_NORESET = 1, 2, 4, 0x10, 0x10000000
DISP_CHANGE_FAILED, DISP_CHANGE_BADMODE = -1, -2
ATTACHED, PRIMARY = 1, 4
SM_CXSCREEN, SM_CYSCREEN, SM_XVIRTUALSCREEN, SM_CMONITORS = 0, 1, 76, 80
THREAD_SUSPEND_RESUME = 2
SRCCOPY, PATCOPY, PATINVERT = 0xcc0020, 0xf00021, 0x5a0049


def text(units):
    return bytes(units).decode("utf-16-le").partition("\0")[0]


class Rect(Structure):
    _fields_ = [(name, c_int32) for name in ("left", "top", "right", "bottom")]

    def tuple(self):
        return self.left, self.top, self.right - self.left, self.bottom - self.top


class Point(Structure):
    _fields_ = [("x", c_int32), ("y", c_int32)]


class DisplayDevice(Structure):
    _fields_ = [("cb", c_uint32), ("name", c_uint16 * 32), ("string", c_uint16 * 128), ("flags", c_uint32),
                ("id", c_uint16 * 128), ("key", c_uint16 * 128)]

    def __init__(self):
        super().__init__(cb=sizeof(self))


class DevMode(Structure):
    _fields_ = [("name", c_uint16 * 32), ("versions", c_uint16 * 2), ("size", c_uint16), ("extra", c_uint16),
                ("fields", c_uint32), ("x", c_int32), ("y", c_int32), ("orientation", c_uint32), ("fixed", c_uint32),
                ("printer", c_int16 * 38), ("bpp", c_uint32), ("width", c_uint32), ("height", c_uint32),
                ("flags", c_uint32), ("hz", c_uint32), ("rest", c_uint32 * 8)]
    FIELDS = dict(x=0x20, y=0x20, orientation=0x80, bpp=0x40000, width=0x80000, height=0x100000, flags=0x200000,
                  hz=0x400000, fixed=0x20000000)

    def __init__(self, **values):
        super().__init__(size=sizeof(self), fields=sum({self.FIELDS[name] for name in values}), **values)

    def as_listed(self):
        return dict(width=self.width, height=self.height, bpp=self.bpp, hz=self.hz, interlaced=bool(self.flags & 2))

    def as_current(self):
        if not self.width:
            return None
        return dict(width=self.width, height=self.height, bpp=self.bpp, hz=self.hz, x=self.x, y=self.y,
                    rotation=90 * self.orientation)


class MonitorInfo(Structure):
    _fields_ = [("cb", c_uint32), ("monitor", Rect), ("work", Rect), ("flags", c_uint32), ("device", c_uint16 * 32)]

    def __init__(self):
        super().__init__(cb=sizeof(self))


def buffer(size):
    return (c_uint8 * size)()


def describe_displays(enum_devices, enum_settings):
    """What the two Enum functions say, in the shape of `winekms list --json`."""
    displays = []
    while enum_devices(None, len(displays), adapter := DisplayDevice(), 0):
        name = text(adapter.name)
        has_monitor = enum_devices(name, 0, monitor := DisplayDevice(), 0)
        enum_settings(name, CURRENT, current := DevMode(), 0)
        modes = []
        while enum_settings(name, len(modes), mode := DevMode(), 0):
            modes.append(mode.as_listed())
        displays.append(dict(win_name=name, description=text(adapter.string), state_flags=adapter.flags,
                             device_id=text(adapter.id), monitor=text(monitor.string) if has_monitor else None,
                             current=current.as_current(), modes=modes))
    return displays


def comparable(device):
    """The part of an entry of `winekms list --json` that describe_displays() gives too."""
    kept = {key: device[key] for key in ("win_name", "description", "state_flags", "device_id")}
    own = dict.fromkeys(device) if device["mirror_of"] else device
    return dict(kept, current=own["current"], monitor=own["monitor"] and own["monitor"]["name"],
                modes=[{key: value for key, value in mode.items() if key != "scaled"} for mode in device["modes"]])
