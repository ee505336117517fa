// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/clock.hpp"
#include "base/geometry.hpp"

#include <deque>
#include <optional>

namespace winekms {

/// A pan that goes on after its finger has lifted, and slows down.
struct Fling {
    Point start;
    PointF velocity; ///< in pixels a second
    Clock::time_point since;

    Point place_at(Clock::time_point time) const;
    bool is_over_at(Clock::time_point time) const;
};

/// A pan's latest places.
class Trail {
public:
    void add(Point place, Clock::time_point time);
    /// Nothing if the finger was slow as it lifted.
    std::optional<Fling> fling(Clock::time_point lifted) const;

private:
    std::deque<std::pair<Point, Clock::time_point>> places_;
};

} // namespace winekms
