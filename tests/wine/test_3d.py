# SPDX-License-Identifier: LGPL-2.1-or-later
"""OpenGL, DirectDraw, Direct3D and Vulkan, on Mesa's software renderers."""
import ctypes
from pathlib import Path

import pytest

from harness import win32 as w
from harness.base import cannot_run, eventually
from harness.desktop import BLACK, BLUE, GREEN, RED, WHITE, YELLOW
from harness.drawing import begin
from harness.probe import colorref
from harness.wine import WINE_VERSION

CLIPPING = w.WS_VISIBLE | w.WS_CLIPCHILDREN | w.WS_CLIPSIBLINGS


def luid_of_the_first_path(probe):
    counts = ctypes.c_uint32(8), ctypes.c_uint32(32)
    assert probe.user32.QueryDisplayConfig(2, counts[0], paths := w.buffer(72 * 8), counts[1], w.buffer(64 * 32),
                                           None) == 0
    return bytes(paths[:8])


def describe_dxgi(probe):
    count = probe.graphics.dxgi_describe(luid := w.buffer(8), outputs := (w.Rect * 8)())
    assert count >= 0
    return bytes(luid), [rect.tuple() for rect in outputs[:count]]


@pytest.mark.parametrize("api", [pytest.param("gl", marks=pytest.mark.core), "d3d8", "d3d9", "d3d10", "d3d11",
                                 pytest.param("vulkan", marks=pytest.mark.core)])
def test_a_child_window_is_placed_clipped_and_covered(start, api):
    desktop = start("800x600")
    probe = desktop.probe()
    parent = probe.window((100, 100, 400, 300), BLUE, w.WS_POPUP | CLIPPING)
    child = probe.window((200, 50, 300, 200), YELLOW, w.WS_CHILD | CLIPPING, parent=parent)
    draw = begin(probe, api, child)
    assert draw(RED) == 0
    desktop.shows({(300, 150): WHITE, (349, 199): WHITE, (350, 200): RED, (499, 349): RED, (299, 200): BLUE,
                   (400, 350): BLUE,
                   (500, 200): BLACK})

    sibling = probe.window((300, 200, 50, 80), YELLOW, w.WS_CHILD | CLIPPING, parent=parent)
    probe.user32.BringWindowToTop(sibling)
    desktop.probe().window((450, 120, 100, 100), BLUE)
    assert draw(GREEN) == 0
    desktop.shows({(399, 320): GREEN, (400, 320): YELLOW, (460, 200): BLUE, (460, 220): GREEN})

    probe.user32.SetWindowPos(parent, None, 0, 0, 0, 0, w.SWP_NOSIZE | w.SWP_NOZORDER)
    desktop.shows({(200, 50): WHITE, (250, 100): GREEN})
    probe.user32.ShowWindow(child, w.SW_HIDE)
    assert [draw(RED) for _ in range(8)] == 8 * [0]
    desktop.shows({(250, 100): BLUE})


@pytest.mark.parametrize("api", [pytest.param("ddraw", marks=pytest.mark.core), "d3d8",
                                 pytest.param("d3d9", marks=pytest.mark.core), "d3d11"])
def test_exclusive_full_screen_sets_its_mode_until_the_program_ends(start, api):
    desktop = start("1024x768", "800x600")
    probe = desktop.probe()
    draw = begin(probe, api, probe.window((0, 0, 640, 480), BLUE), 640, 480)
    assert desktop.layout()["Virtual-1"] == (0, 0, 640, 480)
    assert desktop.devices()[0]["current"]["bpp"] == (8 if api == "ddraw" else 32)
    for color in RED, GREEN:
        assert draw(color) == 0
        desktop.shows({(0, 0): WHITE, (76, 76): WHITE, (82, 82): color, (1023, 767): color})  # scaled by 1.6
    probe.close()
    eventually(lambda: desktop.layout()["Virtual-1"], (0, 0, 1024, 768))


@pytest.mark.parametrize("api", ["gl", "vulkan"])
def test_content_follows_resizes_and_rotation(start, api):
    desktop = start("800x600")
    probe = desktop.probe()
    window = probe.window((0, 0, 200, 200), BLUE)
    draw = begin(probe, api, window)
    assert draw(RED) == 0
    assert probe.change(1, width=600, height=800, orientation=1) == 0
    probe.user32.MoveWindow(window, 0, 0, 600, 800, True)
    assert draw(GREEN) == (api == "vulkan")
    desktop.shows({(0, 599): WHITE, (49, 550): WHITE, (50, 549): GREEN, (799, 0): GREEN})


def test_core_and_compatibility_contexts_share(start):
    desktop = start("800x600")
    probe = desktop.probe()
    draw = begin(probe, "gl", probe.window((200, 0, 200, 200), BLUE))
    for (major, minor, profile), color in ((0, 0, 2), RED), ((3, 3, 1), GREEN), ((3, 2, 2), YELLOW):
        assert probe.graphics.gl_switch_context(major, minor, profile) == profile
        assert draw(color) == 0
        desktop.shows({(300, 100): color})
    assert probe.graphics.gl_switch_context(9, 9, 1) < 0


@pytest.mark.parametrize("double_buffered", [False, True])
def test_drawing_on_the_front_buffer_adds_to_what_shows(start, double_buffered):
    desktop = start("800x600")
    probe = desktop.probe()
    assert probe.graphics.gl_start(probe.window((0, 0, 300, 200), BLUE), double_buffered) == 0
    assert probe.graphics.gl_draw_on_front(0, colorref(GREEN)) == 0
    desktop.shows({(10, 10): GREEN})
    assert probe.graphics.gl_draw(colorref(RED), double_buffered) == 0
    for x, color in (100, GREEN), (200, YELLOW):
        assert probe.graphics.gl_draw_on_front(x, colorref(color)) == 0
    desktop.shows({(10, 10): WHITE, (110, 10): GREEN, (210, 10): YELLOW, (150, 150): RED})


@pytest.mark.parametrize("api, paced_runs", [("gl", [(1, 24), (3, 8)]), ("vulkan", [(1, 24)])])
def test_vertical_sync_paces_and_interval_0_does_not_wait(start, api, paced_runs):
    """The times are in milliseconds. Paced, 24 blanks take 800, and the last call would take 30,000."""
    probe = start("800x600@30").probe()
    begin(probe, api, probe.window((0, 0, 60, 60), BLUE))
    swap_often = getattr(probe.graphics, f"{api}_swap_often")
    for interval, count in paced_runs:
        assert swap_often(interval, count) > 400
    assert 0 <= swap_often(0, 900) < 10_000


def test_two_threads_have_contexts_on_one_window(start):
    desktop = start("800x600")
    probe = desktop.probe()
    draw = begin(probe, "gl", probe.window((0, 0, 200, 200), BLUE))
    assert probe.graphics.gl_draw_on_another_thread(0xffffffff) == 0
    assert draw(RED) == 0
    desktop.shows({(100, 100): RED})
    assert probe.graphics.gl_draw_on_another_thread(colorref(GREEN)) == 0
    desktop.shows({(100, 100): GREEN})


def test_vulkan_dxgi_and_the_display_config_agree_on_the_gpu(start):
    desktop = start("1024x768", "800x600")
    probe = desktop.probe()
    begin(probe, "vulkan", probe.window((0, 0, 100, 100), BLUE))
    desktop.run("set", "DISPLAY2", "--mode", "640x480")
    eventually(lambda: probe.rect(2), (1024, 0, 640, 480))
    assert probe.graphics.vulkan_luid(luid := w.buffer(8)) == 0
    assert bytes(luid) == luid_of_the_first_path(probe) != bytes(8)
    assert describe_dxgi(probe) == (bytes(luid), [(0, 0, 1024, 768), (1024, 0, 640, 480)])


@pytest.mark.parametrize("api, library, package",
                         [("gl", "libEGL.so.1", "libegl1"), ("vulkan", "libvulkan.so.1", "libvulkan1")])
def test_a_missing_library_is_named_and_2d_goes_on(start, tmp_path, api, library, package):
    (tmp_path / library).touch()
    desktop = start("800x600")
    with open(tmp_path / "log", "w") as log:
        probe = desktop.probe(stderr=log, LD_LIBRARY_PATH=str(tmp_path))
    window = probe.window((0, 0, 100, 100), BLUE)
    assert getattr(probe.graphics, f"{api}_start")(window, True) < 0
    desktop.shows({(50, 50): BLUE})
    assert f"sudo apt-get install {package}" in (tmp_path / "log").read_text()


@pytest.mark.skipif(WINE_VERSION != 10, reason="Debian 13's DXVK is built for its Wine 10")
def test_dxvk_presents_and_lists_the_outputs(start, tmp_path):
    if not Path("/usr/lib/dxvk").exists():
        cannot_run("DXVK is not installed")
    for name in "dxgi", "d3d11":
        (tmp_path / f"{name}.dll").symlink_to(Path(f"/usr/lib/dxvk/wine64/{name}.dll.so").resolve(strict=True))
    desktop = start("1024x768", "800x600")
    with open(tmp_path / "log", "w") as log:
        probe = desktop.probe(stderr=log, DXVK_LOG_PATH=str(tmp_path), DXVK_STATE_CACHE="0", WINEDEBUG="",
                              WINEDLLOVERRIDES=desktop.env["WINEDLLOVERRIDES"] + ";dxgi,d3d11=n")
    for name in "dxgi", "d3d11":
        assert probe.kernel32.LoadLibraryW(f"Z:{tmp_path}/{name}.dll")
    draw = begin(probe, "d3d11", probe.window((100, 100, 300, 200), BLUE))
    assert draw(RED) == 0
    desktop.shows({(100, 100): WHITE, (150, 150): RED, (399, 299): RED})
    assert describe_dxgi(probe) == (luid_of_the_first_path(probe), [(0, 0, 1024, 768), (1024, 0, 800, 600)])
    assert "DXVK" in (tmp_path / "log").read_text()
