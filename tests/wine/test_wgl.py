# SPDX-License-Identifier: LGPL-2.1-or-later
"""WGL beyond a window's two buffers."""
import ctypes
import ctypes.util
import struct

import pytest

from harness import win32 as w
from harness.base import cannot_run, eventually
from harness.chosen_wine import PARTS
from harness.desktop import BLACK, BLUE, GREEN, RED, WHITE, YELLOW
from harness.drawing import begin, dib, fill
from harness.probe import colorref
from harness.wine import WINE_VERSION

SWAP_METHOD, SWAP_COPY, DOUBLE_BUFFER, RED_BITS, ALPHA_BITS = 0x2007, 0x2029, 0x2011, 0x2015, 0x201b
DRAW_TO_PBUFFER, PBUFFER_LARGEST, PBUFFER_WIDTH = 0x202d, 0x2033, 0x2034
AS_2D_TEXTURE = 0x2072, 0x2076, 0x2073, 0x207a
GL_RED_BITS, GL_TEXTURE_2D, GL_RGBA, GL_UNSIGNED_BYTE = 0xd52, 0xde1, 0x1908, 0x1401
GL_DEPTH_TEST, GL_DEPTH_FUNC, GL_GREATER, GL_DEPTH_BUFFER_BIT, GL_FOG = 0xb71, 0xb74, 0x204, 0x100, 0xb60
GL_LIGHT1, GL_POSITION, GL_VIEWPORT, GL_ALL_ATTRIB_BITS = 0x4001, 0x1203, 0xba2, 0xfffff
GL_COLOR_BUFFER_BIT, GL_DRAW_BUFFER, GL_FRONT, GL_BACK = 0x4000, 0xc01, 0x404, 0x405
GL_UNPACK_ALIGNMENT, GL_MODELVIEW_MATRIX, GL_READ_BUFFER = 0xcf5, 0xba6, 0xc02
# Wine 11 has WGL itself, and is stricter than the driver's own; docs/win32.md lists where.
WGL_IS_WINES = WINE_VERSION >= 11
in_the_drivers_wgl = pytest.mark.skipif(WGL_IS_WINES, reason="Wine 11 refuses this under any driver")


def pairs(*numbers):
    return struct.pack(f"{len(numbers) + 1}i", *numbers, 0)


class Wgl:
    """A program with a context that is current on a window of its own."""

    def __init__(self, probe):
        self.probe, self.gl = probe, probe.opengl32
        begin(probe, "gl", probe.window((600, 400, 100, 100), BLUE))
        self.dc, self.context = self.gl.wglGetCurrentDC(), self.gl.wglGetCurrentContext()

    def choose(self, *attributes):
        assert self.gl.wglChoosePixelFormatARB(self.dc, pairs(*attributes), None, 1, number := ctypes.c_int(),
                                               count := ctypes.c_int())
        assert count.value == 1
        return number.value

    def open_window(self, *attributes):
        window = self.probe.window((0, 0, 200, 200), BLUE)
        assert self.probe.graphics.gl_start_in_format(window, self.choose(*attributes)) == 0
        return window

    def integers(self, name, count=1):
        self.gl.glGetIntegerv(name, values := (ctypes.c_int * 4)())
        return tuple(values[:count])

    def clear(self, color):
        assert self.probe.graphics.gl_clear(colorref(color)) == 0

    def pixel(self, x, y):
        self.gl.glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel := w.buffer(4))
        return tuple(bytes(pixel)[:3])


@pytest.fixture
def desktop(start):
    return start("800x600")


@pytest.fixture
def wgl(desktop):
    return Wgl(desktop.probe())


@pytest.mark.core
def test_a_pbuffer_keeps_its_pixels_and_serves_as_a_texture(wgl):
    gl, number = wgl.gl, wgl.choose(DRAW_TO_PBUFFER, 1, ALPHA_BITS, 8)
    pbuffer = gl.wglCreatePbufferARB(wgl.dc, number, 1024, 2, pairs(*AS_2D_TEXTURE))
    dc = gl.wglGetPbufferDCARB(pbuffer)
    assert wgl.probe.gdi32.GetPixelFormat(dc) == number
    own = gl.wglCreateContext(dc)
    assert gl.wglMakeCurrent(dc, own)
    assert wgl.integers(GL_VIEWPORT, 4) == (0, 0, 1024, 2)
    wgl.clear(GREEN)
    assert bool(wgl.probe.gdi32.SwapBuffers(dc)) == (not WGL_IS_WINES)

    assert gl.wglMakeCurrent(wgl.dc, wgl.context)
    wgl.clear(RED)
    assert gl.wglBindTexImageARB(pbuffer, 0x2083)
    gl.glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels := w.buffer(8192))
    assert bytes(texels) == 2048 * bytes([*GREEN, 255])
    assert gl.wglReleaseTexImageARB(pbuffer, 0x2083)
    assert wgl.pixel(0, 0) == RED
    assert gl.wglMakeCurrent(dc, own if WGL_IS_WINES else wgl.context)
    assert wgl.pixel(1023, 1) == GREEN
    assert gl.wglReleasePbufferDCARB(pbuffer, dc) and gl.wglDestroyPbufferARB(pbuffer)


def test_a_pbuffer_that_is_too_large_is_refused_or_cut(wgl):
    assert not wgl.gl.wglCreatePbufferARB(wgl.dc, 1, 100000, 1, None)
    assert not wgl.gl.wglCreatePbufferARB(wgl.dc, 1, 0, 1, None)
    pbuffer = wgl.gl.wglCreatePbufferARB(wgl.dc, 1, 100000, 1, pairs(PBUFFER_LARGEST, 1))
    assert wgl.gl.wglQueryPbufferARB(pbuffer, PBUFFER_WIDTH, width := ctypes.c_int())
    assert width.value == 8192


def test_a_copy_swap_format_keeps_its_back_buffer_even_through_a_resize(desktop, wgl):
    window = wgl.open_window(DOUBLE_BUFFER, 1, SWAP_METHOD, SWAP_COPY)
    assert wgl.probe.graphics.gl_draw(colorref(RED), True) == 0
    for x, color in (60, GREEN), (120, YELLOW):
        assert wgl.probe.graphics.gl_draw_square(x, colorref(color)) == 0
    desktop.shows({(10, 10): WHITE, (70, 10): GREEN, (130, 10): YELLOW, (100, 100): RED})
    wgl.probe.user32.MoveWindow(window, 0, 0, 400, 300, False)
    assert wgl.probe.graphics.gl_draw_square(340, colorref(GREEN)) == 0
    desktop.shows({(350, 10): GREEN, (130, 10): YELLOW, (100, 100): RED})


@pytest.mark.core
@pytest.mark.parametrize("before", ["nothing", "a new binding", "a frame that is not shown"])
def test_the_first_frame_after_a_resize_has_the_new_size(desktop, wgl, before):
    window = wgl.open_window(DOUBLE_BUFFER, 1)
    if before != "nothing":
        assert wgl.probe.graphics.gl_draw(colorref(RED), True) == 0
        dc, context = wgl.gl.wglGetCurrentDC(), wgl.gl.wglGetCurrentContext()
        assert wgl.gl.wglMakeCurrent(wgl.dc, wgl.context) and wgl.gl.wglMakeCurrent(dc, context)
    if before == "a frame that is not shown":
        wgl.clear(YELLOW)
    wgl.probe.user32.MoveWindow(window, 0, 0, 400, 300, False)
    assert wgl.probe.graphics.gl_draw(colorref(GREEN), True) == 0
    desktop.shows({(10, 10): WHITE, (100, 100): GREEN, (399, 299): GREEN})


def test_a_resize_in_the_middle_of_a_frame_neither_shows_nor_loses_that_frame(desktop, wgl):
    window = wgl.open_window(DOUBLE_BUFFER, 1)
    assert wgl.probe.graphics.gl_draw(colorref(RED), True) == 0
    wgl.clear(YELLOW)
    wgl.probe.user32.MoveWindow(window, 0, 0, 400, 300, False)
    wgl.gl.glViewport(0, 0, 400, 300)
    assert wgl.pixel(100, 100) == YELLOW
    desktop.idle()
    desktop.shows({(10, 10): WHITE, (100, 100): RED, (10, 190): RED})


def test_gdi_and_a_single_buffer_add_to_each_other(desktop, wgl):
    window = wgl.open_window(DOUBLE_BUFFER, 0)
    assert wgl.probe.graphics.gl_draw(colorref(RED), False) == 0
    fill(wgl.probe, window, (80, 0, 100, 100), YELLOW)
    assert wgl.probe.graphics.gl_draw_on_front(60, colorref(GREEN)) == 0
    desktop.shows({(100, 10): GREEN, (150, 10): YELLOW, (100, 150): RED})


def test_a_single_buffer_shows_when_its_context_is_released(desktop, wgl):
    wgl.open_window(DOUBLE_BUFFER, 0)
    desktop.idle()
    wgl.gl.glClear(GL_COLOR_BUFFER_BIT)
    assert wgl.gl.wglMakeCurrent(None, None)
    desktop.shows({(100, 100): BLACK})


def test_drawing_to_the_front_ends_with_glpopattrib(desktop, wgl):
    wgl.open_window(DOUBLE_BUFFER, 1)
    desktop.idle()
    wgl.gl.glPushAttrib(GL_COLOR_BUFFER_BIT), wgl.gl.glDrawBuffer(GL_FRONT)
    wgl.clear(RED)
    wgl.gl.glPopAttrib()
    wgl.clear(GREEN)
    desktop.idle()
    desktop.shows({(100, 100): RED})
    # Wine 11.10 answers this itself, and overlooks glPopAttrib.
    assert wgl.integers(GL_DRAW_BUFFER) == (GL_FRONT if PARTS["release"] == "11.10" else GL_BACK,)


def test_one_thread_draws_and_another_swaps(desktop):
    probe = desktop.probe()
    window = probe.window((0, 0, 200, 200), BLUE)
    probe.graphics.gl_thread(window, False)
    dc = probe.user32.GetDC(window)
    eventually(lambda: probe.gdi32.SwapBuffers(dc) and desktop.screenshot().getpixel((100, 100)), RED)


def test_a_window_outlives_a_thread_that_is_killed_in_a_swap(desktop):
    probe = desktop.probe()
    window = probe.window((0, 0, 200, 200), BLUE)
    thread = probe.graphics.gl_thread(window, True)
    desktop.shows({(100, 100): RED})
    assert probe.kernel32.TerminateThread(thread, 0) and probe.kernel32.WaitForSingleObject(thread, -1) == 0
    assert probe.user32.MoveWindow(window, 0, 0, 100, 100, True) and probe.user32.DestroyWindow(window)
    desktop.shows({(60, 60): BLACK})


def test_ten_bits_a_channel(desktop, wgl):
    wgl.open_window(DOUBLE_BUFFER, 1, RED_BITS, 10)
    assert wgl.integers(GL_RED_BITS) == (10,)
    for color in (255, 128, 1), (7, 0, 254):
        assert wgl.probe.graphics.gl_draw(colorref(color), True) == 0
        desktop.shows({(10, 10): WHITE, (100, 100): color})


def test_a_program_that_asks_for_32_bits_gets_8_a_channel(wgl):
    wanted = struct.pack("HHIBB30x", 40, 1, 0x25, 0, 32)
    number = wgl.probe.gdi32.ChoosePixelFormat(wgl.dc, wanted)
    assert wgl.probe.gdi32.DescribePixelFormat(wgl.dc, number, 40, found := w.buffer(40))
    assert bytes(found)[10] == 8
    wgl.open_window(DOUBLE_BUFFER, 1)
    assert wgl.integers(GL_RED_BITS) == (8,)


def test_a_single_buffer_is_the_front_one(wgl):
    wgl.open_window(DOUBLE_BUFFER, 0)
    assert wgl.integers(GL_DRAW_BUFFER) == wgl.integers(GL_READ_BUFFER) == (GL_FRONT,)


@in_the_drivers_wgl
def test_a_context_moves_to_a_window_of_another_format(desktop, wgl):
    wgl.open_window(DOUBLE_BUFFER, 0)
    assert wgl.gl.wglMakeCurrent(wgl.gl.wglGetCurrentDC(), wgl.context)
    assert wgl.probe.graphics.gl_draw(colorref(GREEN), False) == 0
    desktop.shows({(100, 100): GREEN})


def test_a_bitmap_is_drawn_on_between_two_frames_of_a_window(desktop, wgl):
    if not WGL_IS_WINES and not ctypes.util.find_library("OSMesa"):
        cannot_run("this Wine draws on bitmaps with OSMesa, which is not installed")
    gdi, gl = wgl.probe.gdi32, wgl.gl
    dc = dib(wgl.probe, 4, 4, 16 * [0])
    wanted = struct.pack("HHIBB30x", 40, 1, 0x38, 0, 32)
    assert gdi.SetPixelFormat(dc, gdi.ChoosePixelFormat(dc, wanted), wanted)
    assert gl.wglMakeCurrent(dc, gl.wglCreateContext(dc))
    wgl.clear(GREEN)
    assert gdi.GetPixel(dc, 3, 3) == colorref(GREEN)
    assert gl.wglMakeCurrent(wgl.dc, wgl.context)
    assert wgl.probe.graphics.gl_draw(colorref(RED), True) == 0
    desktop.shows({(690, 490): RED})


def test_fresh_contexts_share_textures_and_take_over_simple_state(wgl):
    gl = wgl.gl
    first, second = gl.wglCreateContext(wgl.dc), gl.wglCreateContext(wgl.dc)
    assert gl.wglShareLists(first, second) and gl.wglMakeCurrent(wgl.dc, first)
    gl.glDepthFunc(GL_GREATER)
    assert gl.wglCopyContext(first, second, GL_DEPTH_BUFFER_BIT)
    gl.glBindTexture(GL_TEXTURE_2D, 7)
    assert gl.wglMakeCurrent(wgl.dc, second)
    assert gl.glIsTexture(7) & 0xff and wgl.integers(GL_DEPTH_FUNC) == (GL_GREATER,)


@in_the_drivers_wgl
@pytest.mark.parametrize("source_is_current", [True, False])
def test_a_context_s_state_is_copied_by_groups(wgl, source_is_current):
    gl, position = wgl.gl, struct.pack("4f", 1, 2, 3, 1)
    gl.glEnable(GL_DEPTH_TEST), gl.glDepthFunc(GL_GREATER), gl.glEnable(GL_FOG), gl.glViewport(1, 2, 3, 4)
    gl.glLightfv(GL_LIGHT1, GL_POSITION, position)
    assert not gl.wglCopyContext(gl.wglCreateContext(wgl.dc), wgl.context, GL_ALL_ATTRIB_BITS)
    part, whole = gl.wglCreateContext(wgl.dc), gl.wglCreateContext(wgl.dc)
    assert source_is_current or gl.wglMakeCurrent(None, None)
    assert gl.wglCopyContext(wgl.context, part, GL_DEPTH_BUFFER_BIT)
    assert gl.wglCopyContext(wgl.context, whole, GL_ALL_ATTRIB_BITS)

    def state(context):
        assert gl.wglMakeCurrent(wgl.dc, context)
        gl.glGetLightfv(GL_LIGHT1, GL_POSITION, light := w.buffer(16))
        return (wgl.integers(GL_DEPTH_TEST), wgl.integers(GL_DEPTH_FUNC), wgl.integers(GL_FOG),
                wgl.integers(GL_VIEWPORT, 4), bytes(light) == position, gl.glGetError())
    assert state(part) == ((1,), (GL_GREATER,), (0,), (0, 0, 100, 100), False, 0)
    assert state(whole) == state(wgl.context) == ((1,), (GL_GREATER,), (1,), (1, 2, 3, 4), True, 0)


@in_the_drivers_wgl
def test_a_context_that_is_current_can_still_share(wgl):
    gl = wgl.gl
    gl.glBindTexture(GL_TEXTURE_2D, 7)
    later = gl.wglCreateContext(wgl.dc)
    assert gl.wglMakeCurrent(wgl.dc, later)
    gl.glDepthFunc(GL_GREATER)
    gl.glPixelStorei(GL_UNPACK_ALIGNMENT, 1), gl.glLoadMatrixf(struct.pack("16f", *range(16)))
    assert not gl.glIsTexture(7) & 0xff
    assert gl.wglShareLists(wgl.context, later)
    assert gl.glIsTexture(7) & 0xff and wgl.integers(GL_DEPTH_FUNC) == (GL_GREATER,)
    gl.glGetFloatv(GL_MODELVIEW_MATRIX, matrix := (ctypes.c_float * 16)())
    assert wgl.integers(GL_UNPACK_ALIGNMENT) == (1,) and list(matrix) == list(range(16))


def test_two_contexts_that_both_have_textures_cannot_share_and_lose_none(wgl):
    gl = wgl.gl
    gl.glBindTexture(GL_TEXTURE_2D, 1)
    later = gl.wglCreateContext(wgl.dc)
    assert gl.wglMakeCurrent(wgl.dc, later)
    gl.glBindTexture(GL_TEXTURE_2D, 2)
    assert not gl.wglShareLists(wgl.context, later)
    assert gl.glIsTexture(2) & 0xff
