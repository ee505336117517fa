// SPDX-License-Identifier: LGPL-2.1-or-later

#include "render/turned_rows.hpp"

#include "render/pixel_vectors.hpp"

#include <cmath>

namespace winekms {
namespace {

/// Columns are turned into this many rows at a time: few enough to stay in the processor's cache, and enough
/// to read several cache lines from each page of the source.
constexpr int rows_per_strip = 64;
constexpr int pixels_per_cache_line = 16;
/// The processor's own prefetching does not cross pages, and so does not follow a column.
constexpr int rows_to_prefetch = 16;

void reverse(const uint32_t *from, int count, uint32_t *to)
{
    for (; count >= pixels_per_vector; count -= pixels_per_vector, to += pixels_per_vector) {
        const Pixels last = load(from + count - pixels_per_vector);
        store(to, __builtin_shufflevector(last, last, 3, 2, 1, 0));
    }
    std::reverse_copy(from, from + count, to);
}

} // namespace

TurnedRows::TurnedRows(const Image &source, Point origin, const Viewport &viewport, const Rect &part)
    : part_(part),
      // An odd number of cache lines, so that the strip's rows do not compete for the same cache sets.
      strip_stride_(((part.width / pixels_per_cache_line + 1) | 1) * ptrdiff_t{pixels_per_cache_line})
{
    const Rect &picture = viewport.picture();
    const Size turned = viewport.desktop().size().rotated(viewport.rotation());
    const auto offset = [&](int x, int y) {
        const PointF at = viewport.to_desktop(PointF{picture.x + (x + 0.5) * picture.width / turned.width,
                                                     picture.y + (y + 0.5) * picture.height / turned.height});
        return (std::lround(at.y - 0.5) - origin.y) * (source.stride() / 4) + std::lround(at.x - 0.5) -
               origin.x;
    };
    corner_ = source.row(0) + offset(0, 0);
    right_ = offset(1, 0) - offset(0, 0);
    down_ = offset(0, 1) - offset(0, 0);
    if (right_ != 1)
        strip_ = std::make_unique_for_overwrite<uint32_t[]>( // NOLINT(*-avoid-c-arrays)
            strip_stride_ * (right_ == -1 ? 1 : std::min(rows_per_strip, part.height)));
}

void TurnedRows::fill_strip(int top)
{
    strip_top_ = top;
    strip_bottom_ = std::min(top + rows_per_strip, part_.bottom());
    const int height = strip_bottom_ - top;
    const int whole_width = part_.width - part_.width % pixels_per_vector;
    const int whole_height = height - height % pixels_per_vector;
    const ptrdiff_t right = right_;
    const ptrdiff_t down = down_;
    const ptrdiff_t stride = strip_stride_;
    const uint32_t *const from = at(part_.x, top);
    uint32_t *const to = strip_.get();

    // Where the source runs backwards, a block starts at its last pixel and is stored from the bottom up.
    const int first = down < 0 ? pixels_per_vector - 1 : 0;
    for (int x = 0; x < whole_width; x += pixels_per_vector) {
        for (int ahead = x + rows_to_prefetch;
             ahead < std::min(x + rows_to_prefetch + pixels_per_vector, part_.width); ahead++) {
            for (int y = 0; y < height; y += pixels_per_cache_line)
                __builtin_prefetch(from + ahead * right + y * down);
        }
        for (int y = first; y < whole_height; y += pixels_per_vector)
            transpose(from + x * right + y * down, right, to + y * stride + x, down * stride);
    }
    for (int y = 0; y < height; y++) {
        for (int x = y < whole_height ? whole_width : 0; x < part_.width; x++)
            to[y * stride + x] = from[x * right + y * down];
    }
}

const uint32_t *TurnedRows::row(int y)
{
    const uint32_t *first = at(part_.x, y);
    if (right_ == 1)
        return first;
    if (right_ == -1) {
        reverse(first + 1 - part_.width, part_.width, strip_.get());
        return strip_.get();
    }
    if (y >= strip_bottom_)
        fill_strip(y);
    return strip_.get() + (y - strip_top_) * strip_stride_;
}

} // namespace winekms
