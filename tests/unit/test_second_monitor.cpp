// SPDX-License-Identifier: LGPL-2.1-or-later

// What becomes of a game on the first monitor when the second one changes.

#include "one_monitor.hpp"

#include "unit.hpp"

using namespace winekms;
using namespace winekms::test;

namespace {

/// The second connector starts empty.
struct TwoPorts {
    explicit TwoPorts(bool atomic = true)
        : card(2, {{mode(1920, 1080)}, {}}, atomic, intel()), machine({&card})
    {
    }

    void plug(std::vector<Mode> modes = {mode(1024, 768), mode(800, 600)})
    {
        card.set_modes(1, std::move(modes));
        machine.rescan();
    }

    Frame game(Format format = linear) const
    {
        Frame frame = machine.frame();
        frame.entries = {view_at({}, fake_dmabuf(whole, format))};
        add_cursor(frame, {30, 40});
        frame.gamma = gamma_with_red(7);
        return frame;
    }

    /// The first CRTC, and all that is attached to it.
    FakeCard::State first_crtc() const
    {
        FakeCard::State state = card.state;
        std::erase_if(state, [](const auto &entry) {
            const auto &[id, object] = entry;
            return (object.contains("ACTIVE") ? id : object.at("CRTC_ID")) != FakeCard::first_crtc;
        });
        return state;
    }

    FakeCard card;
    Machine machine;
};

} // namespace

TEST(a_game_keeps_its_frame_cursor_gamma_and_pending_flip_whatever_the_second_monitor_does)
{
    for (const bool atomic : {true, false}) {
        TwoPorts two{atomic};
        FakeCard &card = two.card;
        Machine &machine = two.machine;
        const std::vector<std::pair<Callback, const char *>> steps{
            {[&] { two.plug(); }, "1024x768"},
            {[&] {
                 machine.set_sizes({{"DP-2", {800, 600}}});
             },
             "800x600"},
            {[&] { machine.displays.set_sleep({.exceptions = {"DP-2"}}); }, "off"},
            {[&] { machine.displays.set_sleep({}); }, "800x600"},
            {[&] {
                 card.failures = {EIO};
                 CHECK_ERROR("Input/output error", machine.set_sizes({{"DP-2", {1024, 768}}}));
             },
             "800x600"},
            {[&] {
                 card.state[FakeCard::first_connector + 1]["link-status"] = DRM_MODE_LINK_STATUS_BAD;
                 machine.rescan();
                 CHECK(card.state[FakeCard::first_connector + 1]["link-status"] == DRM_MODE_LINK_STATUS_GOOD);
             },
             "800x600"},
            {[&] { two.plug({}); }, "off"},
        };
        machine.show(card, two.game());
        for (const auto &[step, second] : steps) {
            const PlanePlan plan = machine.present(two.game()).value();
            CHECK(!plan.composes && plan.has_cursor && plan.has_gamma);
            const FakeCard::State before = two.first_crtc();
            step();
            CHECK_TEXT(card.shown(), std::string{"1920x1080 "} + second);
            CHECK(two.first_crtc() == before && card.legacy_cursor == !atomic);
            CHECK(machine.head("DP-1")->busy());
            card.vblank();
            machine.dispatch();
            CHECK(!machine.head("DP-1")->busy() && card.removed_while_shown == 0);
        }
    }
}

TEST(overlays_in_use_are_not_dealt_to_a_new_monitor_and_idle_ones_are)
{
    for (const size_t windows : {1, 2}) {
        TwoPorts two;
        const auto with_windows = [&](const std::string &connector, size_t count) {
            Frame frame = two.machine.frame(connector);
            for (Point at = frame.viewport.desktop().origin(); frame.entries.size() < count; at.x += 300)
                frame.entries.push_back(view_at(at, fake_dmabuf({200, 100}, linear)));
            return two.machine.show(two.card, frame, connector).on_planes.size();
        };
        CHECK(with_windows("DP-1", windows) == windows);
        const FakeCard::State before = two.first_crtc();
        two.plug();
        CHECK(with_windows("DP-2", 2) == 2 - windows);
        CHECK(two.first_crtc() == before);
        CHECK(with_windows("DP-1", windows) == windows && two.card.removed_while_shown == 0);
    }
}

TEST(a_game_gives_up_a_layout_that_would_keep_the_second_monitor_dark)
{
    TwoPorts two;
    two.card.has_small_display_buffer = true;
    CHECK(!two.machine.show(two.card, two.game({DRM_FORMAT_XRGB8888, tiled})).composes);
    two.plug();
    CHECK_TEXT(two.card.shown(), "1920x1080 1024x768");
    const PlanePlan plan = two.machine.show(two.card, two.game({DRM_FORMAT_XRGB8888, tiled}));
    CHECK(plan.composes && plan.has_cursor && plan.has_gamma && two.card.removed_while_shown == 0);
}

TEST(another_monitor_in_the_same_mode_gets_a_modeset_of_its_own)
{
    TwoPorts two;
    two.plug();
    two.machine.show(two.card, two.game());
    const FakeCard::State before = two.first_crtc();
    const int modesets = two.card.modesets;
    two.plug({mode(1024, 768)});
    CHECK(two.card.modesets == modesets + 1 && two.first_crtc() == before);
}
