// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// Vectors of four pixels. The compiler turns these into SSE2 or NEON, which every 64-bit processor has.

#include <cstddef>
#include <cstdint>
#include <cstring>

namespace winekms {

using Pixels = uint32_t __attribute__((vector_size(16)));

constexpr int pixels_per_vector = 4;

/// Neither load() nor store() needs an aligned address.
inline Pixels load(const uint32_t *from)
{
    Pixels pixels;
    std::memcpy(&pixels, from, sizeof(pixels));
    return pixels;
}

inline void store(uint32_t *to, Pixels pixels)
{
    std::memcpy(to, &pixels, sizeof(pixels));
}

/// Turns the rows of a block of four by four pixels into columns. Strides count pixels.
inline void transpose(const uint32_t *from, ptrdiff_t from_stride, uint32_t *to, ptrdiff_t to_stride)
{
    const Pixels a = load(from);
    const Pixels b = load(from + from_stride);
    const Pixels c = load(from + 2 * from_stride);
    const Pixels d = load(from + 3 * from_stride);
    const Pixels top_left = __builtin_shufflevector(a, b, 0, 4, 1, 5);
    const Pixels top_right = __builtin_shufflevector(a, b, 2, 6, 3, 7);
    const Pixels bottom_left = __builtin_shufflevector(c, d, 0, 4, 1, 5);
    const Pixels bottom_right = __builtin_shufflevector(c, d, 2, 6, 3, 7);
    store(to, __builtin_shufflevector(top_left, bottom_left, 0, 1, 4, 5));
    store(to + to_stride, __builtin_shufflevector(top_left, bottom_left, 2, 3, 6, 7));
    store(to + 2 * to_stride, __builtin_shufflevector(top_right, bottom_right, 0, 1, 4, 5));
    store(to + 3 * to_stride, __builtin_shufflevector(top_right, bottom_right, 2, 3, 6, 7));
}

} // namespace winekms
