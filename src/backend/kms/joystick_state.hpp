// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <array>
#include <cstdint>
#include <linux/input.h>
#include <map>

namespace winekms {

/// Tells a player's use of one joystick from the jitter of its axes. Each function returns whether the change
/// is a player's.
class JoystickState {
public:
    /// One bit for each code, as EVIOCGKEY gives them.
    using Buttons = std::array<uint8_t, KEY_CNT / 8>;

    bool apply(const input_event &event);
    /// The first call for an axis gives its range, and is no change.
    bool set_axis(unsigned code, const input_absinfo &axis);
    bool set_buttons(const Buttons &buttons);

private:
    struct Axis {
        int64_t anchor; ///< its value when it last counted as moved
        int64_t jitter; ///< 0 for a hat or a digital stick

        bool move_to(int64_t value);
    };

    std::map<unsigned, Axis> axes_;
    Buttons buttons_{};
};

} // namespace winekms
