// SPDX-License-Identifier: LGPL-2.1-or-later

#include "input/calibration.hpp"
#include "input/fingers.hpp"
#include "input/gestures.hpp"
#include "protocol/wishes.h"

#include "base/error.hpp"
#include "unit.hpp"

#include <fmt/format.h>
#include <utility>

using namespace winekms;

namespace {

FingerId finger(uint32_t number)
{
    return {FingerId::Source::device, number};
}

struct Glass {
    void hear(const InputEvent &event)
    {
        if (const auto *position = event.as<event::Position>())
            mouse += fmt::format("{},{}; ", position->at.x, position->at.y);
        else if (const auto *click = event.as<event::Click>())
            mouse += click->pressed ? "press; " : "release; ";
        else if (const auto *touch = event.as<event::Touch>())
            touches +=
                fmt::format("{}{} {}; ", touch->id, touch->is_primary ? "!" : "",
                            std::array{"down", "move", "up", "cancel"}[static_cast<int>(touch->phase)]);
        else if (const auto *gesture = event.as<event::Gesture>())
            steps.push_back(*gesture);
        else
            mouse += "cancel; ";
    }
    /// What the mouse has done since the last time.
    std::string heard() { return std::exchange(mouse, {}); }
    void land(uint32_t number, bool reports_palms, const char *screen = "left")
    {
        fingers.down({.time = now}, finger(number), {screen, {500, 250}, 10, reports_palms ? 15 : 0});
    }
    void wait(Clock::duration time) { gestures.advance(now += time); }

    bool multi_touch = true;
    bool is_mouse = true;
    Clock::time_point now = Clock::now();
    std::string mouse;
    std::string touches;
    std::vector<event::Gesture> steps;
    Gestures gestures{{std::bind_front(&Glass::hear, this), [this](Point) { return is_mouse; },
                       [](Clock::time_point) {}, multi_touch}};
    Fingers fingers{std::bind_front(&Gestures::take, &gestures), multi_touch};
};

std::vector<Tap> taps_through(const Affine &device)
{
    std::vector<Tap> taps;
    for (const PointF target : {PointF{0.1, 0.1}, {0.9, 0.1}, {0.9, 0.9}, {0.1, 0.9}, {0.5, 0.5}})
        taps.push_back({.given = device(target), .target = target});
    return taps;
}

bool is_refused(const std::vector<Tap> &taps)
{
    try {
        fit_calibration(taps);
        return false;
    } catch (const Error &) {
        return true;
    }
}

} // namespace

TEST(a_screen_that_knows_no_palms_presses_at_once)
{
    Glass glass;
    glass.land(0, false);
    CHECK_TEXT(glass.heard(), "500,250; press; ");
    glass.fingers.move(finger(0), {501, 250});
    glass.fingers.up(finger(0));
    CHECK_TEXT(glass.heard(), "501,250; release; ");
    CHECK_TEXT(glass.touches, "2! down; 2! move; 2! up; ");
}

TEST(a_palm_neither_clicks_nor_moves_the_pointer)
{
    Glass glass;
    glass.land(0, true);
    glass.fingers.move(finger(0), {505, 255});
    glass.fingers.cancel(finger(0));
    glass.wait(Gestures::resting_time);
    CHECK_TEXT(glass.heard(), "");
    CHECK_TEXT(glass.touches, "2! down; 2! move; 2! cancel; ");
}

TEST(a_held_back_press_comes_where_the_finger_landed_when_it_lifts_moves_or_rests)
{
    const std::pair<std::function<void(Glass &)>, std::string> cases[]{
        {[](Glass &glass) { glass.fingers.up(finger(0)); }, "release; "},
        {[](Glass &glass) {
             glass.fingers.move(finger(0), {500, 300});
         },
         "500,300; "},
        {[](Glass &glass) { glass.wait(Gestures::resting_time); }, ""},
    };
    for (const auto &[act, after] : cases) {
        Glass glass;
        glass.land(0, true);
        CHECK_TEXT(glass.heard(), "");
        act(glass);
        CHECK_TEXT(glass.heard(), "500,250; press; " + after);
        glass.wait(Gestures::resting_time);
        CHECK_TEXT(glass.heard(), "");
    }
}

TEST(a_cancel_after_the_press_is_no_click_and_the_next_touch_works)
{
    Glass glass;
    glass.land(0, false);
    glass.heard();
    glass.fingers.cancel(finger(0));
    glass.fingers.up(finger(0));
    glass.land(1, false);
    CHECK_TEXT(glass.heard(), "cancel; release; 500,250; press; ");
}

TEST(a_finger_too_many_is_ignored_until_another_has_lifted)
{
    Glass glass;
    for (uint32_t number = 0; number < 32; number++)
        glass.land(number, false);
    glass.touches.clear();
    glass.land(32, false);
    glass.fingers.up(finger(32));
    CHECK_TEXT(glass.touches, "");
    glass.fingers.up(finger(1));
    glass.land(32, false);
    CHECK_TEXT(glass.touches, "3 up; 34 down; ");
}

TEST(no_further_finger_is_the_mouse_until_its_screen_is_clear)
{
    Glass glass;
    glass.land(0, false);
    glass.heard();
    glass.land(1, false);
    glass.land(2, false, "right");
    glass.fingers.move(finger(1), {900, 900});
    glass.fingers.up(finger(2));
    glass.fingers.up(finger(0));
    glass.land(0, false);
    CHECK_TEXT(glass.heard(), "release; ");
    glass.land(2, false, "right");
    CHECK_TEXT(glass.heard(), "500,250; press; ");
    CHECK_TEXT(glass.touches, "2! down; 3 down; 4 down; 3 move; 4 up; 2! up; 5 down; 6! down; ");
}

TEST(the_hand_that_wakes_the_monitors_does_nothing_else)
{
    Glass glass;
    glass.fingers.down({}, finger(0), {.screen = "left", .is_blind = true});
    glass.land(1, false);
    glass.fingers.move(finger(0), {9, 9});
    glass.fingers.end_all(FingerId::Source::device, TouchPhase::up);
    CHECK_TEXT(glass.heard() + glass.touches, "");
    glass.land(0, false);
    CHECK_TEXT(glass.heard(), "500,250; press; ");
}

TEST(without_multi_touch_there_is_only_the_mouse)
{
    Glass glass{false};
    glass.land(0, false);
    glass.land(1, false);
    glass.fingers.up(finger(0));
    CHECK_TEXT(glass.heard() + glass.touches, "500,250; press; release; ");
}

TEST(a_tap_does_not_wait_for_a_programs_wishes_and_a_drag_waits_only_so_long)
{
    Glass glass{.is_mouse = false};
    glass.land(0, false);
    glass.fingers.up(finger(0), glass.now);
    CHECK_TEXT(glass.heard(), "500,250; press; release; ");
    glass.land(0, false);
    glass.fingers.move(finger(0), {500, 300}, glass.now);
    glass.fingers.up(finger(0), glass.now);
    CHECK_TEXT(glass.heard(), "");
    glass.wait(Gestures::patience);
    CHECK_TEXT(glass.heard(), "500,250; press; 500,300; release; ");
}

TEST(a_palm_beside_a_finger_does_not_spoil_its_tap)
{
    Glass glass{.is_mouse = false};
    glass.land(0, true);
    glass.gestures.set_wishes(2, winekms_wish_zoom, glass.now);
    glass.land(1, true);
    glass.fingers.cancel(finger(1));
    glass.fingers.up(finger(0), glass.now);
    CHECK_TEXT(glass.heard(), "500,250; press; release; ");
}

TEST(a_fling_slows_down_ends_by_itself_and_is_stopped_by_a_touch)
{
    using namespace std::chrono_literals;
    for (const bool is_stopped : {false, true}) {
        Glass glass{.is_mouse = false};
        glass.land(0, false);
        glass.fingers.move(finger(0), {500, 150}, glass.now += 100ms);
        glass.fingers.up(finger(0), glass.now);
        glass.gestures.set_wishes(2, winekms_wish_pan_y | winekms_wish_inertia, glass.now); // late
        glass.wait(100ms);
        CHECK(glass.steps.back().at.y == 150 - 85 && glass.steps.back().step.flags == GestureStep::coasting);
        if (is_stopped)
            glass.land(0, false);
        glass.wait(2s);
        CHECK(glass.steps.back().step.kind == GestureStep::Kind::end &&
              (glass.heard() == "500,250; ") == !is_stopped);
        CHECK(glass.steps.back().at.y == 150 - (is_stopped ? 85 : 299));
    }
}

TEST(a_calibration_undoes_swapped_mirrored_and_shrunken_axes)
{
    for (const Affine &device :
         {Affine{}, Affine{{0, 0.8, 0.1, -0.7, 0.02, 0.9}}, Affine{{0.06, 0, 0, 0, -0.06, 0.07}}}) {
        const PointF back = fit_calibration(taps_through(device))(device({0.3, 1}));
        CHECK(std::hypot(back.x - 0.3, back.y - 1) < 1e-9);
    }
}

TEST(a_missed_target_or_a_dead_axis_gives_no_calibration)
{
    std::vector<Tap> taps = taps_through({});
    taps[2].given.x -= 0.01;
    CHECK(!is_refused(taps));
    taps[2].given.x -= 0.2;
    CHECK(is_refused(taps));
    CHECK(is_refused(taps_through({{1, 0, 0, 0, 0, 0.5}})));
}
