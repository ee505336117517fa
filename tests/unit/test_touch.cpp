#include "backend/kms/touch_pointer.hpp"

#include "unit.hpp"

#include <fmt/format.h>

using namespace winekms;

namespace {

struct Glass {
    /// What has been passed on since the last time.
    std::string heard() { return std::exchange(log, {}); }
    void land(int32_t slot, bool reports_palms) { finger.down(slot, {"glass"}, reports_palms, {0.5, 0.25}); }

    std::string log;
    TouchPointer finger{{
        .place = [this](const AbsoluteDevice &screen,
                        PointF at) { log += fmt::format("{} {},{}; ", screen.name, at.x, at.y); },
        .button = [this](bool pressed) { log += pressed ? "press; " : "release; "; },
        .cancel_click = [this] { log += "cancel; "; },
        .start_timer = [this] { log += "timer; "; },
    }};
};

} // namespace

TEST(a_screen_that_knows_no_palms_presses_at_once)
{
    Glass glass;
    glass.land(0, false);
    CHECK_TEXT(glass.heard(), "glass 0.5,0.25; press; ");
    glass.finger.motion(0, {0.501, 0.25});
    glass.finger.up(0);
    CHECK_TEXT(glass.heard(), "glass 0.501,0.25; release; ");
}

TEST(a_palm_neither_clicks_nor_moves_the_pointer)
{
    Glass glass;
    glass.land(0, true);
    glass.finger.motion(0, {0.505, 0.255});
    glass.finger.cancel(0);
    glass.finger.rested();
    CHECK_TEXT(glass.heard(), "timer; ");
}

TEST(a_held_back_press_comes_where_the_finger_landed_when_it_lifts_moves_or_rests)
{
    const std::pair<std::function<void(TouchPointer &)>, std::string> cases[]{
        {[](TouchPointer &finger) { finger.up(0); }, "release; "},
        {[](TouchPointer &finger) {
             finger.motion(0, {0.5, 0.3});
         },
         "glass 0.5,0.3; "},
        {[](TouchPointer &finger) { finger.rested(); }, ""},
    };
    for (const auto &[act, after] : cases) {
        Glass glass;
        glass.land(0, true);
        CHECK_TEXT(glass.heard(), "timer; ");
        act(glass.finger);
        CHECK_TEXT(glass.heard(), "glass 0.5,0.25; press; " + after);
        glass.finger.rested();
        CHECK_TEXT(glass.heard(), "");
    }
}

TEST(a_cancel_after_the_press_is_no_click_and_the_next_touch_works)
{
    Glass glass;
    glass.land(0, false);
    glass.heard();
    glass.finger.cancel(0);
    glass.finger.up(0);
    glass.land(1, false);
    CHECK_TEXT(glass.heard(), "cancel; glass 0.5,0.25; press; ");
}

TEST(further_fingers_count_for_nothing)
{
    Glass glass;
    glass.land(0, false);
    glass.heard();
    glass.land(1, false);
    glass.land(2, true);
    glass.finger.motion(1, {0.9, 0.9});
    glass.finger.up(1);
    glass.finger.cancel(2);
    CHECK_TEXT(glass.heard(), "");
    glass.finger.up(0);
    CHECK_TEXT(glass.heard(), "release; ");
}
