// SPDX-License-Identifier: LGPL-2.1-or-later

// Windows that follow their monitors.

#include "driver_policy/anchor.hpp"

#include "unit.hpp"

using namespace winekms;

static SeenMonitor monitor(const std::string &connector, Rect rect)
{
    return {connector, rect, rect.size()};
}

static SeenMonitors usual()
{
    return {monitor("A", {0, 0, 1000, 800}), monitor("B", {1000, 0, 600, 400})};
}

/// While a game has the primary.
static SeenMonitors small()
{
    return {monitor("A", {0, 0, 640, 480}), monitor("B", {640, 0, 600, 400})};
}

static Rect followed(Rect window, const SeenMonitors &monitors, Anchor::Freedom freedom = {})
{
    return Anchor{window, usual()}.follow(monitors, freedom);
}

TEST(a_window_moves_with_its_monitor)
{
    CHECK(followed({1000, 0, 600, 400}, small()) == Rect{640, 0, 600, 400});
    CHECK(followed({1100, 50, 10, 10}, small()) == Rect{740, 50, 10, 10});
    CHECK(followed({100, 50, 10, 10}, small()) == Rect{100, 50, 10, 10});
    CHECK(followed({-32000, -32000, 10, 10}, small()) == Rect{-32000, -32000, 10, 10});
}

TEST(a_window_that_leaves_the_full_screen_for_a_monitor_that_has_gone_comes_into_view)
{
    const SeenMonitors alone{usual().front()};
    Anchor anchor{{1000, 0, 600, 400}, usual()};
    CHECK(!anchor.note(anchor.follow(alone, {}), alone));
    CHECK(anchor.note({1100, 50, 200, 100}, alone));
    CHECK(anchor.follow(alone, {}) == Rect{100, 50, 200, 100});
    CHECK(!anchor.note({1100, 50, 200, 100}, alone)); // from a window, that is the program's own choice
}

TEST(a_window_stays_in_view_and_returns_afterwards)
{
    for (const bool may_shrink : {false, true}) {
        const Rect window{200, 600, 700, 100};
        Anchor anchor{window, usual()};
        const Rect pushed = anchor.follow(small(), {may_shrink});
        CHECK(pushed == Rect{0, 380, may_shrink ? 640 : 700, 100});
        anchor.note(pushed, small());
        CHECK(anchor.follow(usual(), {may_shrink}) == window);
    }
}

TEST(a_window_hangs_over_as_much_as_it_did)
{
    CHECK(followed({900, 700, 150, 120}, small()) == Rect{540, 380, 150, 120});
    CHECK(followed({-4, -4, 1008, 808}, small()) == Rect{-4, -4, 648, 488});
}

TEST(a_program_that_sets_the_mode_sizes_its_own_window)
{
    CHECK(followed({0, 0, 1000, 800}, small(), {.may_refill = false}) == Rect{0, 0, 1000, 800});
}

TEST(a_window_that_is_moved_in_the_meantime_stays_there)
{
    Anchor anchor{{800, 600, 100, 100}, usual()};
    anchor.follow(small(), {});
    anchor.note({700, 10, 100, 100}, small());
    CHECK(anchor.follow(usual(), {}) == Rect{1060, 10, 100, 100});
}

TEST(a_program_may_be_quicker_than_the_driver)
{
    Anchor moved{{1000, 0, 600, 400}, usual()};
    moved.note({640, 0, 600, 400}, small());
    CHECK(moved.follow(small(), {}) == Rect{640, 0, 600, 400});

    Anchor resized{{1100, 0, 300, 200}, usual()};
    resized.note({1100, 0, 200, 100}, small());
    CHECK(resized.followed() != small() && resized.follow(small(), {}) == Rect{740, 0, 200, 100});
}

TEST(a_lost_monitors_windows_go_to_its_mirror_or_the_primary_for_good)
{
    const SeenMonitors lost{monitor("B", {0, 0, 600, 400})};
    Anchor anchor{{700, 600, 200, 100}, usual()};
    CHECK(anchor.follow(lost, {}) == Rect{400, 300, 200, 100});
    CHECK(anchor.follow(usual(), {}) == Rect{1400, 300, 200, 100});
    CHECK(followed({-4, -4, 1008, 808}, lost) == Rect{-4, -4, 608, 408});

    SeenMonitors mirrored = usual();
    mirrored.push_back(monitor("C", mirrored[1].rect));
    CHECK(Anchor{{1100, 50, 10, 10}, mirrored}.follow({mirrored[0], mirrored[2]}, {}) ==
          Rect{1100, 50, 10, 10});
}

TEST(a_window_waits_for_its_monitor_while_none_is_lit)
{
    Anchor anchor{{1100, 50, 10, 10}, usual()};
    CHECK(anchor.follow({monitor("", {0, 0, 1024, 768})}, {}) == Rect{100, 50, 10, 10});
    CHECK(anchor.follow(usual(), {}) == Rect{1100, 50, 10, 10});
}

TEST(a_window_stays_where_it_showed_under_a_new_dpi)
{
    const SeenMonitors dense{{"A", {0, 0, 500, 400}, {1000, 800}, {96, 192}}};
    CHECK(followed({200, 100, 50, 50}, dense) == Rect{100, 50, 50, 50});
    CHECK(Anchor{{100, 50, 50, 50}, dense}.follow(small(), {}) == Rect{100, 50, 50, 50});
}

TEST(a_window_is_maximised_on_the_monitor_that_it_is_restored_to)
{
    CHECK(on_monitor_of({1100, 50, 10, 10}, {-4, -4, 1008, 808}, usual()) == Rect{996, -4, 608, 408});
    CHECK(on_monitor_of({1100, 50, 10, 10}, {-4, -4, 300, 200}, usual()) == Rect{996, -4, 300, 200});
    CHECK(on_monitor_of({1100, 50, 10, 10}, {996, -4, 608, 408}, usual()) == Rect{996, -4, 608, 408});
    CHECK(on_monitor_of({100, 50, 10, 10}, {-4, -4, 1008, 808}, usual()) == Rect{-4, -4, 1008, 808});
}
