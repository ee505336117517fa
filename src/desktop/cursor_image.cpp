#include "desktop/cursor_image.hpp"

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

std::vector<uint32_t> cursor_to_argb(Size size, std::span<const uint32_t> mask,
                                     std::span<const uint32_t> color)
{
    std::vector<uint32_t> argb(color.size());
    if (std::ranges::any_of(color, [](uint32_t pixel) { return pixel & opaque; })) {
        std::ranges::transform(color, argb.begin(), premultiplied);
        return argb;
    }

    const auto inverts = [&](int x, int y) {
        return Rect::of(size).contains({x, y}) && mask[y * size.width + x] & rgb &&
               color[y * size.width + x] & rgb;
    };
    for (int y = 0, i = 0; y < size.height; y++) {
        for (int x = 0; x < size.width; x++, i++) {
            if (!(mask[i] & rgb))
                argb[i] = opaque | color[i];
            else if (inverts(x, y))
                argb[i] = opaque;
            else if (inverts(x - 1, y) || inverts(x + 1, y) || inverts(x, y - 1) || inverts(x, y + 1))
                argb[i] = opaque | rgb;
        }
    }
    return argb;
}

} // namespace winekms
