// SPDX-License-Identifier: LGPL-2.1-or-later

#include "driver_policy/absolute_pointer.hpp"

namespace winekms {
namespace {

/// A game that leaves the pointer alone for this long has gone to its menu.
constexpr auto longest_frame = std::chrono::milliseconds{500};
/// Kiosks park the pointer at the screen's edge, which is no place to measure distances from.
constexpr int parking_margin = 32;
/// A game that reads raw input may clip the pointer to a tiny rectangle instead of warping it back.
constexpr Size largest_pin{4, 4};

} // namespace

bool AbsolutePointer::is_recentred(const State &state) const
{
    const Rect &screen = state.screen;
    const Rect inner = Rect::between(screen.x + parking_margin, screen.y + parking_margin,
                                     screen.right() - parking_margin, screen.bottom() - parking_margin);
    return inner.contains(state.pointer) && (state.pointer == found_ || state.pointer == warp_);
}

std::optional<Point> AbsolutePointer::move(Point position, const State &state, Clock::time_point now)
{
    if (device_ && state.pointer != left_) {
        is_steering_ = is_recentred(state);
        warp_ = state.pointer;
        first_move_ = now;
    }
    is_steering_ &= now - first_move_ < longest_frame;

    std::optional<Point> distance;
    if (device_ && (is_steering_ || state.clip.size().fits_in(largest_pin)))
        distance = position - *device_;
    device_ = position;
    found_ = state.pointer;
    left_ = distance ? state.pointer + *distance : position;
    if (!state.clip.empty())
        left_ = state.clip.nearest(left_);
    return distance;
}

} // namespace winekms
