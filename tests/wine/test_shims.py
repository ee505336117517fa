# SPDX-License-Identifier: LGPL-2.1-or-later
"""How the shims get into a program, and stay out of its way."""
import ctypes
import select
import shutil
import struct
import subprocess
import time
from pathlib import Path

import pytest

from harness import win32 as w
from harness.agreement import assert_everyone_agrees
from harness.base import ARCH, WINEKMS, eventually, program
from harness.desktop import RED
from harness.display_config import Config
from harness.probe import Probe, signed
from harness.questions import Asker
from harness.wine import WINE_VERSION

PAGE_EXECUTE_READWRITE = 0x40
DWM_TIMING_SIZE = 292
FROM_ADDRESS = 4
OWN_LIBRARY = program("own-library").with_suffix(".dll")


def address_of(probe, library, function):
    module = probe.call("kernel32", "LoadLibraryW", library, wide=True)
    return probe.call("kernel32", "GetProcAddress", module, function.encode() + b"\0", wide=True)


def dwm_rate(probe):
    timing = (ctypes.c_uint8 * DWM_TIMING_SIZE)(*struct.pack("<I", DWM_TIMING_SIZE))
    assert probe.call("dwmapi", "DwmGetCompositionTimingInfo", None, timing) == 0
    numerator, denominator = struct.unpack_from("<II", timing, 4)
    return round(numerator / denominator, 2)


def first_call(desktop, *before, **env):
    return subprocess.run(["wine", *before, program("first-call")], env={**desktop.env, **env}, check=True,
                          stdout=subprocess.PIPE, text=True).stdout


@pytest.mark.core
def test_they_hold_before_the_driver_is_loaded_in_a_program_and_in_its_child(start):
    desktop = start("800x600")
    assert first_call(desktop) == first_call(desktop, "cmd", "/c") == "0 1 1 87"
    assert first_call(desktop, WINEKMS_SHIMS="0") == "0 0 0 0"


@pytest.mark.core
def test_a_library_has_its_shims_each_time_that_it_is_loaded(start):
    probe = start("800x600@59.94").probe()
    for _ in range(20):
        assert dwm_rate(probe) == 59.94
        while module := probe.call("kernel32", "GetModuleHandleW", "dwmapi", wide=True):
            probe.kernel32.FreeLibrary(module)


@pytest.mark.core
def test_a_programs_own_hook_goes_over_a_shim_and_comes_off_again(start):
    """As hooking libraries do, it overwrites the function's first bytes."""
    probe = start("800x600@59.94").probe()
    address = address_of(probe, "dwmapi", "DwmFlush")
    assert probe.kernel32.VirtualProtect(address, 16, PAGE_EXECUTE_READWRITE, ctypes.c_uint32())
    probe.kernel32.RtlMoveMemory(saved := w.buffer(6), address, 6)
    probe.kernel32.RtlMoveMemory(address, bytes.fromhex("b8 2a000000 c3"), 6)  # return 42
    assert probe.call("dwmapi", "DwmFlush") == 42 and dwm_rate(probe) == 59.94
    probe.kernel32.RtlMoveMemory(address, saved, 6)
    assert probe.call("dwmapi", "DwmFlush") == 0


def test_a_library_can_use_them_while_the_process_exits(start):
    probe = start("800x600").probe()
    assert probe.call(OWN_LIBRARY.name, "flush_dwm_at_exit")
    probe.start("kernel32", "ExitProcess", 0)
    assert probe.read_line() == ["flushed"]


def test_a_proxy_keeps_its_exports_and_the_library_behind_it_gets_the_shims(start, tmp_path):
    """ReShade looks its own functions up by the addresses in its table of exports."""
    probe = start("800x600").probe(WINEDLLOVERRIDES="d3d9=n,b")
    shutil.copy(OWN_LIBRARY, tmp_path / "d3d9.dll")
    for library, has_shim in (f"Z:{tmp_path}/d3d9.dll", False), (r"C:\windows\system32\d3d9.dll", True):
        address = address_of(probe, library, "Direct3DCreate9")
        is_in_a_module = probe.kernel32.GetModuleHandleExW(FROM_ADDRESS, address, w.buffer(8))
        assert address and is_in_a_module != has_shim


def test_a_program_in_a_virtual_desktop_has_them(start):
    desktop = start("1024x768", "800x600")
    assert Config(desktop.probe(within=["explorer", "/desktop=game,640x480"])).signal(0).width == 1024


def test_a_wine_that_is_started_past_the_starter_gets_them_with_the_driver(start):
    desktop = start("800x600@59.94")
    desktop.probe()
    past = desktop.probe(PATH=desktop.env["PATH"].partition(":")[2])
    assert b"winekms-preload" not in Path(f"/proc/{past.process.pid}/maps").read_bytes()
    assert dwm_rate(past) == 59.94


def test_without_shims_a_program_still_changes_and_restores_its_mode(start):
    desktop = start("1024x768", "800x600")
    desktop.run("set", "DISPLAY2", "--position", "0,768")
    probe = desktop.probe(WINEKMS_SHIMS="0")
    saved = desktop.layout()
    assert probe.change(1, w.CDS_FULLSCREEN, width=640, height=480) == 0
    assert desktop.layout() == {"Virtual-1": (0, 0, 640, 480), "Virtual-2": (0, 480, 800, 600)}
    assert probe.apply_registry() == 0 and desktop.layout() == saved
    assert not probe.kernel32.GetModuleHandleW("winekms-shims.dll")


def test_a_mode_changes_though_the_prefix_has_winex11_emulate_modes(start):
    desktop = start("1024x768")
    key = [signed(0x80000001), rf"Software\Wine\AppDefaults\probe-{ARCH}.exe\X11 Driver"]
    watcher = desktop.probe()
    assert watcher.window((0, 0, 10, 10), RED)
    assert watcher.advapi32.RegSetKeyValueW(*key, "EmulateModeset", 1, "Y", 4) == 0
    try:
        probe = desktop.probe()
    finally:
        watcher.advapi32.RegDeleteKeyW(*key)
    for size in (800, 600), (640, 480):
        assert probe.change(1, w.CDS_FULLSCREEN, width=size[0], height=size[1]) == 0
        assert desktop.layout() == {"Virtual-1": (0, 0, *size)}
        eventually(lambda: watcher.messages(w.WM_DISPLAYCHANGE)[-1].lparam, size[1] << 16 | size[0])
        assert_everyone_agrees(desktop, probe, watcher)


@pytest.mark.skipif(WINE_VERSION == 8, reason="Wine 8 asks the driver for the current mode")
def test_the_registry_has_a_current_mode_at_every_moment_of_a_change(start):
    """A program can be killed at any of them. Without that mode, wineserver then divides by zero."""
    desktop = start("1024x768")
    changer, watcher = desktop.probe(), desktop.probe()
    source = w.text(watcher.registry(r"HARDWARE\DEVICEMAP\VIDEO", r"\Device\Video0")).partition("Machine\\")[2]
    key = rf"System\CurrentControlSet\Hardware Profiles\Current\{source}"
    for bpp in 100 * [16, 32]:
        changer.start("user32", "ChangeDisplaySettingsW", w.DevMode(bpp=bpp), 0)
        while not select.select([changer.process.stdout], [], [], 0)[0]:
            assert watcher.advapi32.RegGetValueW(signed(0x80000002), key, "Current", 0xffff, None, None, None) == 0
        assert changer.finish() == 0


def test_a_mode_changes_right_after_a_monitor_has_come(start):
    desktop = start("1024x768")
    probe = desktop.probe()
    for count in range(2, 8):
        plugging = subprocess.Popen([WINEKMS, "plug", f"Virtual-{count}", "800x600"], env=desktop.env)
        while probe.user32.GetSystemMetrics(w.SM_CMONITORS) < count:
            assert plugging.poll() in (None, 0)
        assert probe.change(1, bpp=16 << count % 2) == 0 and probe.mode(1)["bpp"] == 16 << count % 2
        assert plugging.wait() == 0
    assert_everyone_agrees(desktop, probe)


def test_a_prefix_that_is_used_without_winekms_has_none(wineserver, x):
    probe = Probe(x.env)
    try:
        assert probe.window((0, 0, 10, 10), RED) and probe.kernel32.GetModuleHandleW("winex11.drv")
        assert not probe.kernel32.GetModuleHandleW("winekms-shims.dll")
        assert not address_of(probe, "gdi32", "D3DKMTGetScanLine")
    finally:
        probe.close()
        subprocess.run(["wineserver", "-k"])
        subprocess.run(["wineserver", "-w"])


def test_verbose_names_each_shim_once(start, tmp_path):
    with open(tmp_path / "log", "w") as log:
        desktop = start("800x600", options=["--verbose"], stderr=log)
    for _ in range(2):
        dwm_rate(desktop.probe())
    eventually(lambda: (tmp_path / "log").read_text().count("a shim is in place for DwmFlush\n"), 1)


def test_a_wait_returns_while_the_monitor_sleeps_and_when_it_has_gone(start):
    desktop = start("800x600@50")
    probe = desktop.probe()
    for command in ["set", "DISPLAY1", "--power", "off"], ["unplug", "Virtual-1"]:
        desktop.run(*command)
        began = time.monotonic()
        assert [probe.call("dwmapi", "DwmFlush") for _ in range(6)] == 6 * [0]
        assert time.monotonic() - began > 5 / 60


def test_reading_the_time_and_the_scan_line_makes_no_system_call(start, tmp_path):
    desktop = start("800x600")
    desktop.probe()

    def calls(count):
        subprocess.run(["strace", "-o", tmp_path / "calls", "wine", program("questions"), "many_readings"], check=True,
                       env={**desktop.env, "READINGS": str(count)}, stdout=subprocess.DEVNULL)
        return (tmp_path / "calls").read_bytes().count(b"\n")

    assert calls(20000) - calls(1) < 2000


def test_a_card_that_the_user_names_for_direct3d_is_kept(start):
    told = Asker(start("800x600"), WINE_D3D_CONFIG="VideoPciVendorID=0x10de,VideoPciDeviceID=0x1b80")("gpu")
    assert told["ids"][:2] == [0x10de, 0x1b80] and "1080" in told["dxgi"]


def test_with_no_monitor_direct3d_still_has_an_output(start):
    desktop = start("800x600")
    desktop.run("unplug", "Virtual-1")
    assert [output["name"] for output in Asker(desktop)("dxgi")] == [r"\\.\DISPLAY1"]
