// SPDX-License-Identifier: LGPL-2.1-or-later

// Sleep and the lid, over fake kernels.

#include "backend/virtual/virtual_backend.hpp"
#include "kms_machine.hpp"
#include "machines.hpp"
#include "server/displays/power.hpp"

#include "unit.hpp"

using namespace winekms;
using namespace winekms::test;

TEST(a_sleeping_monitor_has_no_signal_and_wakes_in_the_mode_that_was_set_meanwhile)
{
    for (const bool atomic : {true, false}) {
        const std::vector<Mode> modes{mode(1920, 1080), mode(800, 600)};
        FakeCard card{2, {modes, modes}, atomic};
        Machine machine{{&card}};
        const Records told = machine.displays.records();
        machine.displays.set_sleep({.exceptions = {"DP-2"}});
        CHECK_TEXT(card.shown(), "1920x1080 off");
        machine.displays.set_sleep({.all = true});
        CHECK(machine.displays.records() == told);
        machine.set_sizes({{"DP-1", {800, 600}}});
        machine.rescan();
        CHECK_TEXT(card.shown(), "off off");
        machine.displays.set_sleep({});
        CHECK_TEXT(card.shown(), "800x600 1920x1080");
    }
}

TEST(the_touch_that_wakes_a_monitor_is_no_click_and_the_next_is)
{
    FakeCard card{1, {{mode(800, 600)}}, true};
    Machine machine{{&card}};
    const Owned<wl_event_loop, wl_event_loop_destroy> loop{wl_event_loop_create()};
    Power power{loop.get(), machine.displays, {}, {[] {}, [](bool) {}}};
    const auto press = [&](bool pressed) { return power.admits({event::Click{Button::left, pressed}}); };

    power.set(std::nullopt, false);
    CHECK(power.admits({event::Position{{1, 1}}}) && !press(true));
    wl_event_loop_dispatch_idle(loop.get());
    CHECK(!press(false) && press(true) && press(false));

    power.set(std::nullopt, false);
    CHECK(power.admits({event::Motion{}}));
    wl_event_loop_dispatch_idle(loop.get());
    CHECK(press(true));
}

TEST(a_closed_lid_hands_the_desktop_to_another_monitor_if_there_is_one)
{
    const auto laptop = [](std::vector<Mode> external) {
        Topology topology{
            {gpu("a", {connector("eDP-1", {mode(1366, 768)}), connector("DP-1", std::move(external))})}};
        topology.gpus[0].connectors[0].type = DRM_MODE_CONNECTOR_eDP;
        return make_virtual_backend(topology);
    };
    const Config config;
    const auto docked = laptop({mode(1920, 1080)});
    DisplayManager displays{*docked, config, [](ChangeCause) {}};
    displays.rescan();
    displays.set_lid(true);
    CHECK_TEXT(describe(displays.layout()), "DP-1 1920x1080@60+0+0");
    displays.set_lid(false);
    CHECK_TEXT(describe(displays.layout()), "eDP-1 1366x768@60+0+0, DP-1 1920x1080@60+1366+0");

    const auto alone = laptop({});
    DisplayManager own{*alone, config, [](ChangeCause) {}};
    own.set_lid(true);
    CHECK_TEXT(describe(own.layout()), "eDP-1 1366x768@60+0+0");
}
