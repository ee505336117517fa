#pragma once

#include "base/clock.hpp"
#include "base/geometry.hpp"

#include <optional>

namespace winekms {

/// Chooses how a tablet, a light gun or a VNC viewer moves Wine's pointer. A game that steers its view with
/// the mouse puts the pointer back after each move, and reads the distance. Such a device cannot be put back,
/// so while that goes on the pointer moves by the device's own distances, as for a mouse.
class AbsolutePointer {
public:
    /// What Wine has now.
    struct State {
        Point pointer;
        Rect clip;   ///< ClipCursor's
        Rect screen; ///< the pointer's monitor
    };

    /// The distance to move by, or nothing to go to `position`.
    std::optional<Point> move(Point position, const State &state, Clock::time_point now);

private:
    bool is_recentred(const State &state) const;

    std::optional<Point> device_; ///< where it pointed last
    Point found_;                 ///< where the pointer was before that move
    Point left_;                  ///< and where that move took it
    std::optional<Point> warp_;   ///< where the program last put it
    bool is_steering_ = false;
    Clock::time_point first_move_; ///< since the program last put the pointer back
};

} // namespace winekms
