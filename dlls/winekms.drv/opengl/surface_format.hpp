// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "opengl/egl.hpp"

namespace winekms {

/// In pixels a side. Every GPU for which Mesa has OpenGL 3 supports this size.
constexpr int largest_pbuffer = 8192;

/// What a Drawable must know of a pixel format.
struct SurfaceFormat {
    enum class Buffers { two, one, two_with_copy_swap };

    EGLConfig config;
    Buffers buffers;
    bool srgb;
    bool is_float;
    int channel_bits;

    bool operator==(const SurfaceFormat &) const = default;
    bool is_double_buffered() const { return buffers != Buffers::one; }
    /// The internal format for a renderbuffer or a texture that holds this format's colours.
    GLenum storage() const
    {
        return is_float            ? GL_RGBA16F
               : channel_bits > 10 ? GL_RGBA16
               : channel_bits > 8  ? GL_RGB10_A2
                                   : GL_RGBA8;
    }
};

} // namespace winekms
