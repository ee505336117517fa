// SPDX-License-Identifier: LGPL-2.1-or-later

#include "render/deep_formats.hpp"

namespace winekms {
namespace {

/// Converts a half float, clamped between 0 and 1, to 8 bits.
uint32_t to_level(uint16_t half)
{
    constexpr uint16_t sign = 0x8000;
    constexpr uint16_t one = 0x3c00;
    if (half >= one)
        return half & sign ? 0 : 255;
    const uint32_t shift = 25 - (half >> 10);
    return (((half & 0x3ff) | 0x400) * 255 + (1U << (shift - 1))) >> shift;
}

} // namespace

int bytes_per_pixel(uint32_t format)
{
    return format == DRM_FORMAT_XBGR16161616F || format == DRM_FORMAT_ABGR16161616F ? 8 : 4;
}

Image from_deep_format(uint32_t format, const void *pixels, Size size, int stride)
{
    Image image = Image::blank(size);
    if (bytes_per_pixel(format) == 4) {
        image.convert(PIXMAN_x2r10g10b10, pixels, stride, Rect::of(size));
        return image;
    }
    for (ptrdiff_t y = 0; y < size.height; y++) {
        const auto *halves = static_cast<const uint16_t *>(pixels) + y * stride / 2;
        for (uint32_t &pixel : std::span{image.row(y), static_cast<size_t>(size.width)}) {
            pixel = to_level(halves[0]) << 16 | to_level(halves[1]) << 8 | to_level(halves[2]);
            halves += 4;
        }
    }
    return image;
}

} // namespace winekms
