// SPDX-License-Identifier: LGPL-2.1-or-later

// What the messages about fingers, pens and gestures have no room for.

#include "answers/answers.hpp"
#include "base/lookup.hpp"
#include "input/contacts.hpp"
#include "input/text_field.hpp"

namespace winekms::answers {

static_assert(pen_pointer_id == WINEKMS_PEN_ID);

int digitizers()
{
    const Status &status = server().status();
    const uint32_t traits = traits_in(status.input_devices);
    const int kinds =
        (status.multi_touch && traits & trait::touch ? NID_INTEGRATED_TOUCH | NID_MULTI_INPUT : 0) |
        (traits & trait::pen ? NID_INTEGRATED_PEN : 0);
    return kinds ? kinds | NID_READY : 0;
}

bool touch_wishes(uint32_t finger, uint32_t wishes)
{
    send_wishes(finger, wishes);
    return true;
}

bool input_handled()
{
    report_text_field();
    return true;
}

bool take_pen(uint32_t position, winekms_pen *pen)
{
    TouchDetails &details = process().touch_details;
    const std::lock_guard lock{details.mutex};
    auto &states = details.pen_states;
    const auto found = std::ranges::find_if(
        states, [&](const auto &each) { return static_cast<uint32_t>(each.first) == position; });
    if (found == states.end())
        return false;
    const PenState state = found->second;
    states.erase(states.begin(), found + 1);
    const uint32_t eraser = state.buttons & 1 ? PEN_FLAG_INVERTED | PEN_FLAG_ERASER : PEN_FLAG_INVERTED;
    *pen = {(state.buttons & 2 ? PEN_FLAG_BARREL : 0) | (state.is_eraser ? eraser : 0),
            state.pressure * 1024U / PenState::full_pressure, state.tilt_x, state.tilt_y};
    return true;
}

bool describe_gesture(uint32_t handle, winekms_gesture *gesture)
{
    TouchDetails &details = process().touch_details;
    const std::lock_guard lock{details.mutex};
    const winekms_gesture *found = find_by(details.gestures, &winekms_gesture::handle, handle);
    if (found)
        *gesture = *found;
    return found;
}

} // namespace winekms::answers
