// SPDX-License-Identifier: LGPL-2.1-or-later

#include "layout/arrange.hpp"

#include "base/lookup.hpp"

#include <array>
#include <optional>

namespace winekms {
namespace {

/// Where `rect` would go against each of the four sides of `anchor`. Along that side it stays put if it
/// faces the anchor, and else lines up with the nearer corner.
std::array<Point, 4> places_beside(const Rect &anchor, const Rect &rect)
{
    const auto along = [](int start, int length, int anchor_start, int anchor_length) {
        if (start >= anchor_start + anchor_length)
            return anchor_start + anchor_length - std::min(length, anchor_length);
        return start + length <= anchor_start ? anchor_start : start;
    };
    const int x = along(rect.x, rect.width, anchor.x, anchor.width);
    const int y = along(rect.y, rect.height, anchor.y, anchor.height);
    return {
        {{anchor.right(), y}, {anchor.x - rect.width, y}, {x, anchor.bottom()}, {x, anchor.y - rect.height}}};
}

bool touches(const Rect &a, const Rect &b)
{
    return Rect{a.x - 1, a.y - 1, a.width + 2, a.height + 2}.overlaps(b);
}

Rect nearest_free_place(const Rect &rect, const std::vector<Rect> &placed)
{
    const auto is_free = [&](const Rect &place) {
        return std::ranges::none_of(placed, [&](const Rect &other) { return other.overlaps(place); });
    };
    if (is_free(rect) && std::ranges::any_of(placed, [&](const Rect &other) { return touches(rect, other); }))
        return rect;

    // The outer side of the rightmost rectangle is always free, so there is an answer.
    std::optional<Point> best;
    const auto distance = [&](Point place) { return (place - rect.origin()).squared_length(); };
    for (const Rect &anchor : placed) {
        for (const Point place : places_beside(anchor, rect)) {
            if ((!best || distance(place) < distance(*best)) && is_free(Rect::at(place, rect.size())))
                best = place;
        }
    }
    return Rect::at(best.value_or(Point{}), rect.size());
}

int64_t squared_gap(const Rect &a, const Rect &b)
{
    return Point{std::max({0, a.x - b.right(), b.x - a.right()}),
                 std::max({0, a.y - b.bottom(), b.y - a.bottom()})}
        .squared_length();
}

} // namespace

std::vector<Rect> arrange(const std::vector<Rect> &wanted)
{
    const auto leader = [&](size_t i) -> size_t {
        return find_by(wanted, &Rect::origin, wanted[i].origin()) - wanted.data();
    };
    std::vector<size_t> waiting;
    for (size_t i = 1; i < wanted.size(); i++) {
        if (leader(i) == i)
            waiting.push_back(i);
    }

    // Works outwards from the first rectangle, always taking the one closest to those already placed.
    std::vector<Rect> result = wanted;
    std::vector<Rect> placed{wanted.front()};
    std::vector<int64_t> gap(wanted.size(), INT64_MAX);
    while (!waiting.empty()) {
        for (const size_t i : waiting)
            gap[i] = std::min(gap[i], squared_gap(wanted[i], placed.back()));
        const auto next = std::ranges::min_element(waiting, {}, [&](size_t i) {
            return std::pair{gap[i], (wanted[i].origin() - wanted.front().origin()).squared_length()};
        });
        result[*next] = nearest_free_place(wanted[*next], placed);
        placed.push_back(result[*next]);
        waiting.erase(next);
    }
    for (size_t i = 0; i < wanted.size(); i++)
        result[i] = result[leader(i)];
    return result;
}

} // namespace winekms
