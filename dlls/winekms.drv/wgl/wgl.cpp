// SPDX-License-Identifier: LGPL-2.1-or-later

#include "wgl/wgl.hpp"

#include "gdi/display_dc.hpp"
#include "wgl/context.hpp"

namespace winekms {
namespace {

constexpr const char *wgl_extensions =
    "WGL_ARB_create_context WGL_ARB_create_context_no_error WGL_ARB_create_context_profile "
    "WGL_ARB_extensions_string WGL_ARB_framebuffer_sRGB WGL_ARB_make_current_read WGL_ARB_multisample "
    "WGL_ARB_pbuffer WGL_ARB_pixel_format WGL_ARB_pixel_format_float WGL_ARB_render_texture "
    "WGL_EXT_extensions_string WGL_EXT_framebuffer_sRGB WGL_EXT_swap_control "
    "WGL_WINE_pixel_format_passthrough WGL_WINE_query_renderer";

int get_pixel_format(HDC dc)
{
    return pbuffer_of(dc) ? process().device_contexts.get(dc)->pbuffer_format
                          : window_format(NtUserWindowFromDC(dc)).chosen;
}

BOOL set_pixel_format(HDC dc, int number, bool by_program)
{
    HWND window = NtUserWindowFromDC(dc);
    WindowFormat format = window_format(window);
    if (pbuffer_of(dc))
        return get_pixel_format(dc) == number;
    if (!window || !find_pixel_format(number))
        return fail_with(ERROR_INVALID_PIXEL_FORMAT);
    if (by_program && format.chosen)
        return format.chosen == number;
    format.in_use = number;
    format.chosen = by_program ? number : format.chosen;
    log_errors([&] { set_window_format(window, format); });
    return TRUE;
}

BOOL swap_buffers(HDC dc)
{
    HWND window = NtUserWindowFromDC(dc);
    const WindowFormat format = window_format(window);
    if (!format.in_use)
        return pbuffer_of(dc) ? TRUE : fail_with(ERROR_INVALID_HANDLE);
    const bool stands_in = current() && current()->stand_in && current()->stand_in->window() == window;
    if (const auto drawable = stands_in ? current()->stand_in : existing_drawable(window))
        log_errors([&] { drawable->swap_buffers(format.swap_interval); });
    return TRUE;
}

BOOL set_swap_interval(int interval)
{
    if (interval < 0 || !current())
        return fail_with(ERROR_INVALID_DATA);
    WindowFormat format = window_format(current()->draw->window());
    if (format.in_use && std::exchange(format.swap_interval, interval) != interval)
        log_errors([&] { set_window_format(current()->draw->window(), format); });
    return TRUE;
}

opengl_funcs *make_wgl_driver(void (*complete)(opengl_funcs &))
{
    opengl_funcs &funcs = wgl_table;
    add_pixel_format_entries(funcs);
    add_context_entries(funcs);
#define USE_GL_FUNC(name) funcs.gl.p_##name = wrapped_gl_function(#name);
    ALL_WGL_FUNCS
#undef USE_GL_FUNC
    add_pbuffer_entries(funcs);
    add_renderer_entries(funcs);
    funcs.wgl.p_wglGetPixelFormat = get_pixel_format;
    funcs.wgl.p_wglGetProcAddress = [](const char *name) -> PROC {
        return name[0] == 'g' ? egl().function(name) : PROC{};
    };
    funcs.wgl.p_wglSetPixelFormat = [](HDC dc, int number, const PIXELFORMATDESCRIPTOR *) {
        return set_pixel_format(dc, number, true);
    };
    funcs.wgl.p_wglSwapBuffers = swap_buffers;

    funcs.ext.p_wglGetExtensionsStringARB = [](HDC) { return wgl_extensions; };
    funcs.ext.p_wglGetExtensionsStringEXT = [] { return wgl_extensions; };
    funcs.ext.p_wglGetSwapIntervalEXT = [] {
        return current() ? window_format(current()->draw->window()).swap_interval : 0;
    };
    funcs.ext.p_wglSetPixelFormatWINE = [](HDC dc, int number) {
        return set_pixel_format(dc, number, false);
    };
    funcs.ext.p_wglSwapIntervalEXT = set_swap_interval;
    complete(funcs);
    return &funcs;
}

} // namespace

opengl_funcs *wgl_driver(void (*complete)(opengl_funcs &))
{
    // To opengl32, -1 is a display without OpenGL.
    static opengl_funcs *funcs =
        or_else(reinterpret_cast<opengl_funcs *>(-1), [&] { return make_wgl_driver(complete); });
    return funcs;
}

} // namespace winekms
