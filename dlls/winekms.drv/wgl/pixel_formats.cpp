// SPDX-License-Identifier: LGPL-2.1-or-later

#include "wgl/pixel_formats.hpp"

#include "base/lookup.hpp"

namespace winekms {
namespace {

using Buffers = PixelFormat::Buffers;

/// EGL lists plain configs before multisampled ones, and small depth buffers before large ones.
std::vector<PixelFormat> list_configs(bool floats)
{
    std::vector<EGLint> wanted{EGL_SURFACE_TYPE, EGL_WINDOW_BIT, EGL_RENDERABLE_TYPE,
                               EGL_OPENGL_BIT,   EGL_RED_SIZE,   8};
    if (floats)
        wanted.insert(wanted.end(), {EGL_COLOR_COMPONENT_TYPE_EXT, EGL_COLOR_COMPONENT_TYPE_FLOAT_EXT});
    wanted.push_back(EGL_NONE);
    std::vector<EGLConfig> configs(1024);
    EGLint count = 0;
    egl().choose_config(egl().display, wanted.data(), configs.data(), static_cast<EGLint>(configs.size()),
                        &count);
    configs.resize(count);

    std::vector<PixelFormat> formats;
    const bool srgb = egl().has_extension("EGL_KHR_gl_colorspace");
    for (EGLConfig config : configs) {
        const auto value = [&](EGLint name) {
            EGLint result = 0;
            egl().get_config_attrib(egl().display, config, name, &result);
            return result;
        };
        formats.push_back(
            {{config, Buffers::two, srgb && value(EGL_RED_SIZE) == 8, floats, value(EGL_RED_SIZE)},
             value(EGL_ALPHA_SIZE),
             value(EGL_DEPTH_SIZE),
             value(EGL_STENCIL_SIZE),
             value(EGL_SAMPLES)});
    }
    return formats;
}

/// Programs take the first format that fits, so the cheapest come first.
std::vector<PixelFormat> list_pixel_formats()
{
    std::vector<PixelFormat> configs = list_configs(false);
    if (egl().has_extension("EGL_EXT_pixel_format_float"))
        std::ranges::copy(list_configs(true), std::back_inserter(configs));
    std::vector<PixelFormat> formats;
    for (const Buffers buffers : {Buffers::two, Buffers::one, Buffers::two_with_copy_swap}) {
        for (const PixelFormat &config : configs) {
            // wined3d would take a copy-swap format without a depth buffer. It would then pay for two copies
            // in every frame, and blacken a window around its first partial present.
            if (buffers != Buffers::two_with_copy_swap || config.depth_bits > 0)
                formats.emplace_back(config).buffers = buffers;
        }
    }
    std::ranges::stable_sort(formats, {}, [](const PixelFormat &f) {
        return std::pair{f.is_float, f.channel_bits};
    });
    return formats;
}

/// Sizes are minimums, and a few attributes are wishes that cost nothing to leave unmet.
bool satisfies(const PixelFormat &format, int name, int wanted)
{
    constexpr std::array sizes{WGL_COLOR_BITS_ARB,   WGL_RED_BITS_ARB,       WGL_GREEN_BITS_ARB,
                               WGL_BLUE_BITS_ARB,    WGL_ALPHA_BITS_ARB,     WGL_DEPTH_BITS_ARB,
                               WGL_STENCIL_BITS_ARB, WGL_SAMPLE_BUFFERS_ARB, WGL_SAMPLES_ARB};
    constexpr std::array wishes{WGL_RED_SHIFT_ARB, WGL_GREEN_SHIFT_ARB, WGL_BLUE_SHIFT_ARB,
                                WGL_ALPHA_SHIFT_ARB, WGL_NUMBER_PIXEL_FORMATS_ARB};
    const std::optional<int> value = format.attribute(name);
    // A format that has one of these abilities also suits a program that does not need it.
    constexpr std::array abilities{
        WGL_FRAMEBUFFER_SRGB_CAPABLE_ARB, WGL_DRAW_TO_WINDOW_ARB, WGL_DRAW_TO_BITMAP_ARB,
        WGL_DRAW_TO_PBUFFER_ARB,          WGL_SUPPORT_GDI_ARB,    WGL_BIND_TO_TEXTURE_RGB_ARB,
        WGL_BIND_TO_TEXTURE_RGBA_ARB};
    if (name == WGL_SWAP_METHOD_ARB)
        return wanted != WGL_SWAP_COPY_ARB || format.buffers != Buffers::two;
    if (!value || contains(wishes, name) || (contains(abilities, name) && !wanted))
        return true;
    return contains(sizes, name) ? *value >= wanted : *value == wanted;
}

BOOL choose_pixel_formats(HDC /*dc*/, const int *integers, const FLOAT *floats, UINT room, int *numbers,
                          UINT *count)
{
    *count = 0;
    for (int number = 1; const PixelFormat *format = find_pixel_format(number); number++) {
        bool fits = *count < room;
        for (const int *pair = integers; pair && *pair; pair += 2)
            fits &= satisfies(*format, pair[0], pair[1]);
        for (const FLOAT *pair = floats; pair && *pair != 0; pair += 2)
            fits &= satisfies(*format, static_cast<int>(pair[0]), static_cast<int>(pair[1]));
        if (fits)
            numbers[(*count)++] = number;
    }
    return TRUE;
}

template <typename Value>
BOOL get_attributes(HDC /*dc*/, int number, int plane, UINT count, const int *names, Value *values)
{
    for (UINT i = 0; i < count; i++) {
        const PixelFormat *format = find_pixel_format(names[i] == WGL_NUMBER_PIXEL_FORMATS_ARB ? 1 : number);
        const std::optional<int> value = format && plane == 0 ? format->attribute(names[i]) : std::nullopt;
        if (!value)
            return FALSE;
        values[i] = static_cast<Value>(*value);
    }
    return TRUE;
}

} // namespace

PIXELFORMATDESCRIPTOR PixelFormat::descriptor() const
{
    const auto byte = [this](int name) { return static_cast<BYTE>(*attribute(name)); };
    const auto flag = [this](int name, DWORD bit) { return *attribute(name) ? bit : 0; };
    return {
        .nSize = sizeof(PIXELFORMATDESCRIPTOR),
        .nVersion = 1,
        .dwFlags = PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL | PFD_SUPPORT_COMPOSITION |
                   flag(WGL_DOUBLE_BUFFER_ARB, PFD_DOUBLEBUFFER) |
                   flag(WGL_SUPPORT_GDI_ARB, PFD_SUPPORT_GDI) |
                   flag(WGL_DRAW_TO_BITMAP_ARB, PFD_DRAW_TO_BITMAP) |
                   (buffers == Buffers::two_with_copy_swap ? PFD_SWAP_COPY : 0U),
        .iPixelType = PFD_TYPE_RGBA,
        .cColorBits = byte(WGL_COLOR_BITS_ARB),
        .cRedBits = byte(WGL_RED_BITS_ARB),
        .cRedShift = byte(WGL_RED_SHIFT_ARB),
        .cGreenBits = byte(WGL_GREEN_BITS_ARB),
        .cGreenShift = byte(WGL_GREEN_SHIFT_ARB),
        .cBlueBits = byte(WGL_BLUE_BITS_ARB),
        .cAlphaBits = byte(WGL_ALPHA_BITS_ARB),
        .cAlphaShift = byte(WGL_ALPHA_SHIFT_ARB),
        .cDepthBits = byte(WGL_DEPTH_BITS_ARB),
        .cStencilBits = byte(WGL_STENCIL_BITS_ARB),
    };
}

std::optional<int> PixelFormat::attribute(int name) const
{
    const bool suits_gdi = buffers == Buffers::one && channel_bits == 8 && samples == 0;
    const std::initializer_list<std::pair<int, int>> known{
        {WGL_NUMBER_PIXEL_FORMATS_ARB, pixel_formats().size()},
        {WGL_DRAW_TO_WINDOW_ARB, 1},
        {WGL_DRAW_TO_BITMAP_ARB, suits_gdi},
        {WGL_DRAW_TO_PBUFFER_ARB, 1},
        {WGL_MAX_PBUFFER_WIDTH_ARB, largest_pbuffer},
        {WGL_MAX_PBUFFER_HEIGHT_ARB, largest_pbuffer},
        {WGL_MAX_PBUFFER_PIXELS_ARB, largest_pbuffer * largest_pbuffer},
        {WGL_BIND_TO_TEXTURE_RGB_ARB, 1},
        {WGL_BIND_TO_TEXTURE_RGBA_ARB, alpha_bits > 0},
        {WGL_SUPPORT_GDI_ARB, suits_gdi},
        {WGL_SUPPORT_OPENGL_ARB, 1},
        {WGL_ACCELERATION_ARB, WGL_FULL_ACCELERATION_ARB},
        {WGL_SWAP_METHOD_ARB,
         buffers == Buffers::two_with_copy_swap ? WGL_SWAP_COPY_ARB : WGL_SWAP_UNDEFINED_ARB},
        {WGL_PIXEL_TYPE_ARB, is_float ? WGL_TYPE_RGBA_FLOAT_ARB : WGL_TYPE_RGBA_ARB},
        {WGL_DOUBLE_BUFFER_ARB, is_double_buffered()},
        {WGL_COLOR_BITS_ARB, channel_bits > 10 ? 64 : 32},
        {WGL_RED_BITS_ARB, channel_bits},
        {WGL_GREEN_BITS_ARB, channel_bits},
        {WGL_BLUE_BITS_ARB, channel_bits},
        {WGL_ALPHA_BITS_ARB, alpha_bits},
        {WGL_RED_SHIFT_ARB, 2 * channel_bits},
        {WGL_GREEN_SHIFT_ARB, channel_bits},
        {WGL_ALPHA_SHIFT_ARB, alpha_bits ? 3 * channel_bits : 0},
        {WGL_DEPTH_BITS_ARB, depth_bits},
        {WGL_STENCIL_BITS_ARB, stencil_bits},
        {WGL_SAMPLE_BUFFERS_ARB, samples > 0},
        {WGL_SAMPLES_ARB, samples},
        {WGL_FRAMEBUFFER_SRGB_CAPABLE_ARB, srgb},
    };
    for (const auto &[key, value] : known) {
        if (key == name)
            return value;
    }
    // The extension's remaining attributes are for absent features: overlays, stereo, accumulation.
    const bool absent = name >= WGL_NUMBER_PIXEL_FORMATS_ARB && name <= WGL_AUX_BUFFERS_ARB;
    return absent ? std::optional{0} : std::nullopt;
}

const std::vector<PixelFormat> &pixel_formats()
{
    static const auto &formats = *new std::vector{list_pixel_formats()};
    return formats;
}

const PixelFormat *find_pixel_format(int number)
{
    return number >= 1 && number <= std::ssize(pixel_formats()) ? &pixel_formats()[number - 1] : nullptr;
}

void add_pixel_format_entries(opengl_funcs &funcs)
{
    pixel_formats(); // makes any exception happen here
    funcs.ext.p_wglChoosePixelFormatARB = choose_pixel_formats;
    funcs.ext.p_wglGetPixelFormatAttribivARB = get_attributes<int>;
    funcs.ext.p_wglGetPixelFormatAttribfvARB = get_attributes<FLOAT>;
}

} // namespace winekms
