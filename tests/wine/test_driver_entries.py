# SPDX-License-Identifier: LGPL-2.1-or-later
"""What Wine asks only of its graphics driver: colour profiles, and on Wine 8 the D3DKMT calls."""
import ctypes
import struct

import pytest

from harness import win32 as w
from harness.base import cannot_run
from harness.probe import signed
from harness.vulkan import has_device_extension
from harness.wine import WINE_VERSION

MONITOR_PROFILES = r"Software\Microsoft\Windows NT\CurrentVersion\ICM\mntr"
EXCLUSIVE, OCCLUDED, IN_USE = 2, signed(0xc01e0006), signed(0xc01e0342)


@pytest.fixture
def probe(start):
    return start("800x600").probe()


def test_the_colour_profile_is_the_prefix_s_or_srgb(probe):
    def profile():
        dc, size = probe.user32.GetDC(None), ctypes.c_uint32(0)
        assert not probe.gdi32.GetICMProfileW(dc, size, None)
        assert probe.gdi32.GetICMProfileW(dc, size, path := (ctypes.c_uint16 * size.value)())
        return w.text(path).lower()
    assert profile() == r"c:\windows\system32\spool\drivers\color\srgb color space profile.icm"
    machine = signed(0x80000002)
    assert probe.advapi32.RegSetKeyValueW(machine, MONITOR_PROFILES, "panel.icc", 3, None, 0) == 0
    try:
        assert profile().endswith(r"\color\panel.icc")
    finally:
        probe.advapi32.RegDeleteKeyValueW(machine, MONITOR_PROFILES, "panel.icc")


def open_adapter(probe):
    request = w.buffer(80)
    ctypes.memmove(request, r"\\.\DISPLAY1".encode("utf-16-le"), 24)
    assert probe.gdi32.D3DKMTOpenAdapterFromGdiDisplayName(request) == 0
    return struct.unpack_from("I8xI", request, 64)


def test_one_device_at_a_time_owns_a_display(probe):
    adapter, source = open_adapter(probe)

    def is_occluded():
        return probe.gdi32.D3DKMTCheckVidPnExclusiveOwnership(struct.pack("II", adapter, source)) == OCCLUDED

    def new_device():
        request = w.buffer(128)
        struct.pack_into("I", request, 0, adapter)
        assert probe.gdi32.D3DKMTCreateDevice(request) == 0
        return struct.unpack_from("I", request, 12)[0]

    def claim(device):
        memory = probe.call("ucrtbase", "malloc", 8, wide=True)
        probe.call("ucrtbase", "memcpy", memory, struct.pack("II", EXCLUSIVE, source), 8)
        return probe.gdi32.D3DKMTSetVidPnSourceOwner(probe.pack("IPPI", device, memory, memory + 4, 1))
    first, second = new_device(), new_device()
    assert not is_occluded()
    assert (claim(first), claim(second), is_occluded()) == (0, IN_USE, True)
    assert probe.gdi32.D3DKMTDestroyDevice(struct.pack("I", first)) == 0
    assert (is_occluded(), claim(second)) == (False, 0)


def test_a_gpu_with_vulkan_has_a_memory_budget(probe):
    if WINE_VERSION >= 10 and not has_device_extension("VK_EXT_memory_budget"):
        cannot_run("this Wine takes the budget from an extension that this Mesa lacks")
    request = w.buffer(56)
    struct.pack_into("I", request, 8, open_adapter(probe)[0])
    assert probe.gdi32.D3DKMTQueryVideoMemoryInfo(request) == 0
    budget, used = struct.unpack_from("QQ", request, 16)
    assert budget > 1 << 26 and used <= budget
