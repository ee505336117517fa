// SPDX-License-Identifier: LGPL-2.1-or-later

// win32u's pixel formats, with what a Drawable can do beyond them: sRGB, and a swap that keeps the back
// buffer.
//
// win32u lists every EGL config three times: with one buffer, with two, and for pbuffers alone. A run of
// formats that swap by copying is inserted before the last run, since without such a format wined3d sends a
// partial present through GDI.

#include "wine11/egl_driver.hpp"

namespace winekms {
namespace {

enum Run { single_buffered, double_buffered, copy_swapped, off_screen, run_count };

int config_count()
{
    return static_cast<int>(wine_egl.platform->config_count);
}

bool has_8_bit_channels(EGLConfig config)
{
    EGLint bits = 0;
    return egl().get_config_attrib(egl().display, config, EGL_RED_SIZE, &bits) && bits == 8;
}

UINT count_formats(UINT *on_screen)
{
    if (!wine_egl.defaults.p_init_pixel_formats(on_screen))
        return 0;
    // Programs take the first format that fits, and Mesa lists those of 10 bits a channel first.
    std::ranges::stable_partition(std::span{wine_egl.platform->configs, wine_egl.platform->config_count},
                                  has_8_bit_channels);
    *on_screen = off_screen * config_count();
    return run_count * config_count();
}

BOOL describe_format(int number, wgl_pixel_format *format)
{
    if (number < 1 || number > run_count * config_count())
        return FALSE;
    const int run = (number - 1) / config_count();
    if (!wine_egl.defaults.p_describe_pixel_format(run < copy_swapped ? number : number - config_count(),
                                                   format))
        return FALSE;
    static const bool has_srgb = egl().has_extension("EGL_KHR_gl_colorspace");
    format->framebuffer_srgb_capable = has_srgb && format->pfd.cRedBits == 8;
    // wined3d would take such a format without a depth buffer, and then pay for two copies in every frame.
    if (run == copy_swapped && format->pfd.cDepthBits > 0) {
        format->swap_method = WGL_SWAP_COPY_ARB;
        format->pfd.dwFlags |= PFD_SWAP_COPY;
    }
    return TRUE;
}

} // namespace

SurfaceFormat surface_format(int number)
{
    using Buffers = SurfaceFormat::Buffers;
    wgl_pixel_format format{};
    describe_format(number, &format);
    return {.config = wine_egl.platform->configs[(number - 1) % config_count()],
            .buffers = format.pfd.dwFlags & PFD_SWAP_COPY      ? Buffers::two_with_copy_swap
                       : format.pfd.dwFlags & PFD_DOUBLEBUFFER ? Buffers::two
                                                               : Buffers::one,
            .srgb = format.framebuffer_srgb_capable != 0,
            .is_float = format.pixel_type == WGL_TYPE_RGBA_FLOAT_ARB,
            .channel_bits = format.pfd.cRedBits};
}

void add_format_entries(opengl_driver_funcs &funcs)
{
    funcs.p_init_pixel_formats = count_formats;
    funcs.p_describe_pixel_format = describe_format;
#ifdef ALL_WGL_EXTS
    funcs.p_init_extensions = [](opengl_funcs *, BOOLEAN *extensions) {
        extensions[WGL_ARB_framebuffer_sRGB] = extensions[WGL_EXT_framebuffer_sRGB] = TRUE;
    };
#else // Wine 11.0 takes the extensions' names
    funcs.p_init_wgl_extensions = [](opengl_funcs *) {
        return "WGL_ARB_framebuffer_sRGB WGL_ARB_multisample WGL_EXT_framebuffer_sRGB";
    };
#endif
}

} // namespace winekms
