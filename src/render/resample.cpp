// SPDX-License-Identifier: LGPL-2.1-or-later

// pixman's transforms take two to seven times as long as its plain copy. libyuv rotates quickly, but it
// scales more slowly than this code, and from corner to corner, so its picture is offset from a GPU's by up
// to half a source pixel.

#include "render/resample.hpp"

#include "base/row_copier.hpp"
#include "render/row_scaler.hpp"
#include "render/turned_rows.hpp"

#include <array>

namespace winekms {
namespace {

/// Scaling along one axis.
struct Axis {
    Axis(int from, int to, bool smooth) : from(from), to(to), mixes(smooth && from != to && from > 1) {}

    Sample sample(int position) const
    {
        const int64_t centre = (2 * int64_t{position} + 1) * from; // in source pixels, times 2 * `to`
        if (!mixes)
            return {static_cast<int>(centre / (2 * int64_t{to})), 0};
        const auto place = static_cast<int>(std::clamp<int64_t>(
            ((centre - to) * full_weight + to) / (2 * int64_t{to}), 0, int64_t{from - 1} * full_weight));
        const int first = std::min(place / full_weight, from - 2);
        return {first, place - first * full_weight};
    }

    std::vector<Sample> samples(int first, int count) const
    {
        std::vector<Sample> all(count);
        std::ranges::generate(all, [&] { return sample(first++); });
        return all;
    }

    /// The end of the source's pixels that are read for positions before `end`.
    int source_end(int end) const { return sample(end - 1).first + (mixes ? 2 : 1); }

    int from, to;
    bool mixes;
};

/// The rows of a rotated picture, scaled in width. The last two rows are cached.
class ScaledRows {
public:
    ScaledRows(TurnedRows &source, RowScaler scaler) : source_(source), scaler_(std::move(scaler)) {}

    /// Valid until a row other than `y + 1` is asked for.
    const uint32_t *row(int y)
    {
        Row &row = rows_[y % 2];
        if (std::exchange(row.y, y) != y) {
            row.pixels.resize(scaler_.padded_width());
            scaler_.scale(source_.row(y), row.pixels.data());
        }
        return row.pixels.data();
    }

private:
    struct Row {
        int y = -1;
        std::vector<uint32_t> pixels;
    };

    TurnedRows &source_;
    RowScaler scaler_;
    std::array<Row, 2> rows_;
};

void resample_rect(const Image &source, Point origin, const Viewport &viewport, const Image &target,
                   const Rect &rect)
{
    const Rect &picture = viewport.picture();
    const Size turned = viewport.desktop().size().rotated(viewport.rotation());
    const Axis across{turned.width, picture.width, !viewport.is_whole_multiple()};
    const Axis down{turned.height, picture.height, !viewport.is_whole_multiple()};
    const Rect part = rect - picture.origin();
    TurnedRows rows{source, origin, viewport,
                    Rect::between(across.sample(part.x).first, down.sample(part.y).first,
                                  across.source_end(part.right()), down.source_end(part.bottom()))};
    const auto target_row = [&](int y) { return target.row(picture.y + y) + rect.x; };
    const RowCopier copier{rect.size()};
    if (!viewport.is_scaled()) {
        for (int y = part.y; y < part.bottom(); y++)
            copier.copy(rows.row(y), target_row(y));
        return;
    }

    ScaledRows scaled{rows, RowScaler{across.samples(part.x, part.width), across.mixes}};
    std::vector<uint32_t> mixed(rect.width);
    for (int y = part.y; y < part.bottom(); y++) {
        const Sample sample = down.sample(y);
        const uint32_t *above = scaled.row(sample.first);
        if (sample.weight != 0)
            mix_rows(above, scaled.row(sample.first + 1), sample.weight, mixed);
        copier.copy(sample.weight == 0 ? above : mixed.data(), target_row(y));
    }
}

} // namespace

void resample(const Image &source, Point origin, const Viewport &viewport, const Image &target,
              const Region &area)
{
    const Region inside = area & Rect::of(target.size());
    for (const pixman_box32_t &box : inside.boxes())
        resample_rect(source, origin, viewport, target, Region::rect_of(box));
}

} // namespace winekms
