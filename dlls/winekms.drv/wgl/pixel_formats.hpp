#pragma once

#include "opengl/surface_format.hpp"

namespace winekms {

/// An EGL config as WGL shows it.
struct PixelFormat : SurfaceFormat {
    int alpha_bits;
    int depth_bits;
    int stencil_bits;
    int samples;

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
