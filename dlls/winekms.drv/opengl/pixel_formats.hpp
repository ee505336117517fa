#pragma once

#include "opengl/egl.hpp"

namespace winekms {

/// Pixels a side. Every GPU that Mesa has OpenGL 3 for can draw this.
constexpr int largest_pbuffer = 8192;

/// An EGL config as WGL shows it.
struct PixelFormat {
    enum class Buffers { two, one, two_with_copy_swap };

    EGLConfig config;
    Buffers buffers;
    bool srgb;
    bool is_float;
    int channel_bits;
    int alpha_bits;
    int depth_bits;
    int stencil_bits;
    int samples;

    bool is_double_buffered() const { return buffers != Buffers::one; }
    /// For a renderbuffer or a texture that holds its colours.
    GLenum storage() const;
    PIXELFORMATDESCRIPTOR descriptor() const;
    /// One of WGL_ARB_pixel_format's; nothing for an unknown one.
    std::optional<int> attribute(int name) const;
};

/// Format n is at index n - 1.
const std::vector<PixelFormat> &pixel_formats();
/// Null for a number that is none.
const PixelFormat *find_pixel_format(int number);

/// WGL_ARB_pixel_format's three functions.
void add_pixel_format_entries(opengl_funcs &funcs);

} // namespace winekms
