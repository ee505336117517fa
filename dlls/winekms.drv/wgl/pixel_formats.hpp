// SPDX-License-Identifier: LGPL-2.1-or-later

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
    /// The value of a WGL_ARB_pixel_format attribute; nothing for an unknown attribute.
    std::optional<int> attribute(int name) const;
};

/// Format n is at index n - 1.
const std::vector<PixelFormat> &pixel_formats();
/// Null for an invalid number.
const PixelFormat *find_pixel_format(int number);

/// WGL_ARB_pixel_format's three functions.
void add_pixel_format_entries(opengl_funcs &funcs);

} // namespace winekms
