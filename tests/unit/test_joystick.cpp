// SPDX-License-Identifier: LGPL-2.1-or-later

#include "backend/kms/joystick_state.hpp"

#include "unit.hpp"

#include <climits>

using namespace winekms;

namespace {

input_event report(uint16_t type, uint16_t code, int32_t value)
{
    return {.type = type, .code = code, .value = value};
}

} // namespace

TEST(an_axis_counts_once_it_is_well_past_jitter_wherever_it_rests)
{
    for (const int32_t rest : {0, 128}) { // a pedal, and a stick
        JoystickState state;
        CHECK(!state.set_axis(ABS_X, {rest, 0, 255}));
        for (const int32_t offset : {3, 0, 8, 1, 15})
            CHECK(!state.apply(report(EV_ABS, ABS_X, rest + offset)));
        CHECK(state.apply(report(EV_ABS, ABS_X, rest + 16)));
        CHECK(!state.apply(report(EV_ABS, ABS_X, rest + 14)));
        CHECK(state.apply(report(EV_ABS, ABS_X, rest)));
    }
}

TEST(the_widest_axis_does_not_overflow)
{
    JoystickState state;
    state.set_axis(ABS_X, {INT_MIN, INT_MIN, INT_MAX});
    CHECK(!state.apply(report(EV_ABS, ABS_X, INT_MIN + 1000)));
    CHECK(state.apply(report(EV_ABS, ABS_X, INT_MAX)));
}

TEST(hats_buttons_and_spinners_count_and_nothing_else_does)
{
    JoystickState state;
    state.set_axis(ABS_HAT0X, {0, -1, 1});
    CHECK(state.apply(report(EV_ABS, ABS_HAT0X, -1)) && state.apply(report(EV_ABS, ABS_HAT0X, 0)));
    CHECK(state.apply(report(EV_KEY, BTN_TRIGGER, 1)));
    CHECK(!state.apply(report(EV_KEY, BTN_TRIGGER, 2))); // a stuck button's repeats
    CHECK(state.apply(report(EV_KEY, BTN_TRIGGER, 0)));
    CHECK(state.apply(report(EV_REL, REL_DIAL, 1)));
    for (const input_event &event :
         {report(EV_SYN, SYN_REPORT, 0), report(EV_MSC, MSC_TIMESTAMP, 7), report(EV_FF, 0, 1),
          report(EV_ABS, ABS_Y, 99), report(EV_KEY, KEY_CNT, 1)})
        CHECK(!state.apply(event));
}

TEST(after_lost_events_only_what_differs_counts)
{
    JoystickState state;
    state.set_axis(ABS_X, {128, 0, 255});
    state.apply(report(EV_KEY, BTN_THUMB, 1));
    JoystickState::Buttons held{};
    held[BTN_THUMB / 8] = 1 << BTN_THUMB % 8;
    CHECK(!state.set_buttons(held) && !state.set_axis(ABS_X, {130, 0, 255}));
    CHECK(state.set_buttons({}) && state.set_axis(ABS_X, {255, 0, 255}));
}
