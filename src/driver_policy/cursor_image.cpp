// SPDX-License-Identifier: LGPL-2.1-or-later

#include "driver_policy/cursor_image.hpp"

#include "base/limits.hpp"

namespace winekms {
namespace {

constexpr uint32_t rgb = 0xffffff;
constexpr uint32_t opaque = 0xff000000;

uint32_t premultiplied(uint32_t pixel)
{
    const uint32_t alpha = pixel >> 24;
    const auto channel = [&](int shift) { return ((pixel >> shift & 0xff) * alpha + 127) / 255 << shift; };
    return alpha << 24 | channel(16) | channel(8) | channel(0);
}

} // namespace

CursorImage cursor_to_argb(Size size, std::span<const uint32_t> mask, std::span<const uint32_t> color,
                           Point hotspot)
{
    if (std::ranges::any_of(color, [](uint32_t pixel) { return pixel & opaque; })) {
        std::vector<uint32_t> argb(color.size());
        std::ranges::transform(color, argb.begin(), premultiplied);
        return {size, hotspot, argb};
    }

    const Rect whole = Rect::of(size);
    const auto index = [&](int x, int y) { return y * size.width + x; };
    const auto inverts = [&](int x, int y) {
        return whole.contains({x, y}) && mask[index(x, y)] & rgb && color[index(x, y)] & rgb;
    };
    Rect area = whole;
    for (int y = 0; y < size.height; y++) {
        for (int x = 0; x < size.width; x++)
            area = inverts(x, y) ? area | Rect{x - 1, y - 1, 3, 3} : area;
    }
    if (!area.size().fits_in({limits::cursor_side, limits::cursor_side}))
        area = whole;

    CursorImage image{area.size(), hotspot - area.origin()};
    for (int y = area.y; y < area.bottom(); y++) {
        for (int x = area.x; x < area.right(); x++) {
            const bool is_outline =
                inverts(x - 1, y) || inverts(x + 1, y) || inverts(x, y - 1) || inverts(x, y + 1);
            const bool is_solid = whole.contains({x, y}) && !(mask[index(x, y)] & rgb);
            image.pixels.push_back(is_solid        ? opaque | color[index(x, y)]
                                   : inverts(x, y) ? opaque
                                   : is_outline    ? opaque | rgb
                                                   : 0);
        }
    }
    return image;
}

} // namespace winekms
