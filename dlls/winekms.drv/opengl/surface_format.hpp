#pragma once

#include "opengl/egl.hpp"

namespace winekms {

/// Pixels a side. Every GPU that Mesa has OpenGL 3 for can draw this.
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
    /// For a renderbuffer or a texture that holds its colours.
    GLenum storage() const
    {
        return is_float            ? GL_RGBA16F
               : channel_bits > 10 ? GL_RGBA16
               : channel_bits > 8  ? GL_RGB10_A2
                                   : GL_RGBA8;
    }
};

} // namespace winekms
