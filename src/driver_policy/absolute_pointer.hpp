// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/clock.hpp"
#include "base/geometry.hpp"

#include <optional>

namespace winekms {

/// Chooses how a tablet, a light gun or a VNC viewer moves Wine's pointer. A game that steers its view with
/// the mouse warps the pointer back after each move, and reads the distance. An absolute device cannot be
/// warped, so while a game does this, the pointer moves by the device's relative motion, as for a mouse.
class AbsolutePointer {
public:
    /// Wine's current pointer state.
    struct State {
        Point pointer;
        Rect clip;   ///< ClipCursor's
        Rect screen; ///< the pointer's monitor
    };

    /// The distance to move by, or nothing to go to `position`.
    std::optional<Point> move(Point position, const State &state, Clock::time_point now);

private:
    bool is_recentred(const State &state) const;

    std::optional<Point> device_; ///< where the device last pointed
    Point found_;                 ///< where the pointer was before the last move
    Point left_;                  ///< where the last move took the pointer
    std::optional<Point> warp_;   ///< where the program last put the pointer
    bool is_steering_ = false;
    Clock::time_point first_move_; ///< since the program last put the pointer back
};

} // namespace winekms
