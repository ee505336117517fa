// SPDX-License-Identifier: LGPL-2.1-or-later

#include "backend/kms/joystick_state.hpp"

#include <cstdlib>
#include <utility>

namespace winekms {
namespace {

/// An axis's range, divided by this, counts as jitter. A worn potentiometer wavers by a few hundredths.
constexpr int64_t jitter_divisor = 16;

} // namespace

bool JoystickState::Axis::move_to(int64_t value)
{
    const bool has_moved = std::abs(value - anchor) > jitter;
    if (has_moved)
        anchor = value;
    return has_moved;
}

bool JoystickState::apply(const input_event &event)
{
    if (event.type == EV_KEY && event.code < KEY_CNT) {
        Buttons buttons = buttons_;
        uint8_t &byte = buttons[event.code / 8];
        const unsigned bit = 1U << event.code % 8;
        byte = event.value ? byte | bit : byte & ~bit;
        return set_buttons(buttons);
    }
    if (const auto axis = axes_.find(event.code); event.type == EV_ABS && axis != axes_.end())
        return axis->second.move_to(event.value);
    return event.type == EV_REL && event.value != 0; // a spinner
}

bool JoystickState::set_axis(unsigned code, const input_absinfo &axis)
{
    const int64_t range = std::abs(int64_t{axis.maximum} - axis.minimum);
    return axes_.try_emplace(code, Axis{axis.value, range / jitter_divisor})
        .first->second.move_to(axis.value);
}

bool JoystickState::set_buttons(const Buttons &buttons)
{
    return std::exchange(buttons_, buttons) != buttons;
}

} // namespace winekms
