// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/geometry.hpp"

#include <string>

namespace winekms {

/// What has given the pointer a position.
enum class PositionSource : uint32_t {
    device, ///< a tablet, a light gun or a viewer, with which a game's view can be steered
    jump,   ///< a move that never steers a game's view
};

enum class TouchPhase : uint32_t { down, move, up, cancel };

/// The pen's pointer id. The mouse has 1, and fingers have those in between.
constexpr uint16_t pen_pointer_id = 0xffff;

/// One WM_GESTURE, without its place. It fits into a window message's parameter, in 32 bits too.
struct GestureStep {
    /// Windows' GID_ numbers.
    enum class Kind : uint8_t { begin = 1, end, zoom, pan, rotate, two_finger_tap };
    /// Windows' GF_ flags.
    static constexpr uint8_t first = 1, coasting = 2, last = 4;

    Kind kind = Kind::begin;
    uint8_t flags = 0;
    uint16_t argument = 0; ///< the distance between two fingers, or Windows' form of an angle
};

/// A pen's state, without its position. It fits into a window message's parameter, in 32 bits too.
struct PenState {
    static constexpr uint32_t full_pressure = 1023;

    uint32_t pressure : 10 = 0;
    uint32_t buttons : 3 = 0; ///< the tip is the lowest bit
    uint32_t is_eraser : 1 = 0;
    uint32_t is_near : 2 = 1; ///< 0 when it leaves the tablet's reach
    int32_t tilt_x : 8 = 0;   ///< degrees to the right
    int32_t tilt_y : 8 = 0;   ///< degrees towards the bottom
};

/// A touch during a calibration. Both places are fractions of a width and a height.
struct Tap {
    std::string device_name;
    std::string device_path;
    PointF given;  ///< by the device
    PointF target; ///< on the scan-out
};

} // namespace winekms
