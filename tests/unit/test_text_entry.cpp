// SPDX-License-Identifier: LGPL-2.1-or-later

#include "input/key_relay.hpp"
#include "input/panel_places.hpp"

#include "unit.hpp"

#include <fmt/format.h>
#include <utility>

using namespace winekms;

namespace {

struct Relayed {
    Relayed() { relay.set_state(KeyRelay::State::on); }
    void press(uint16_t code) { relay.take({event::Key{'A', code, true, code}}, {}); }
    std::string heard() { return std::exchange(log, {}); }

    std::string log;
    bool waits = false;
    KeyRelay relay{{
        .next =
            [this](const InputEvent &event) {
                const auto *key = event.as<event::Key>();
                log += key                        ? fmt::format("wine{} ", key->code)
                       : event.as<event::Click>() ? "click "
                                                  : "motion ";
            },
        .show_key = [this](uint32_t code, bool, const Modifiers &) { log += fmt::format("shown{} ", code); },
        .ask = [] {},
        .is_composing = [] { return false; },
        .set_waiting = [this](bool now) { waits = now; },
    }};
};

} // namespace

TEST(a_click_waits_behind_keys_and_motion_only_behind_a_click)
{
    Relayed rig;
    rig.press(1);
    rig.press(2);
    for (const Event &event : {Event{event::Motion{}}, Event{event::Click{}}, Event{event::Motion{}}})
        rig.relay.take({event}, {});
    CHECK_TEXT(rig.heard(), "shown1 motion ");
    rig.relay.answered();
    rig.relay.hand_back(2, true);
    rig.relay.answered();
    CHECK_TEXT(rig.heard(), "shown2 wine2 click motion ");
    CHECK(!rig.waits);
}

TEST(a_key_that_went_to_an_old_grab_is_shown_again)
{
    Relayed rig;
    rig.press(1);
    rig.relay.grabbed(KeyRelay::State::on);
    CHECK_TEXT(rig.heard(), "shown1 shown1 ");
    CHECK(rig.waits);
}

TEST(keys_pass_a_stalled_input_method_until_it_answers)
{
    Relayed rig;
    rig.press(1);
    rig.relay.give_up(false);
    rig.press(2);
    rig.relay.hand_back(1, true);
    rig.relay.answered();
    rig.press(3);
    CHECK_TEXT(rig.heard(), "shown1 wine1 wine2 shown3 ");
}

TEST(the_keyboard_and_the_candidates_are_clear_of_the_caret_wherever_that_is)
{
    const Rect screen{-800, 100, 800, 600};
    Rect keyboard;
    for (int y = 100; y <= 680; y += 5) {
        const TextField field{.area = screen, .caret = {-20, y, 1, 20}};
        keyboard = keyboard_place(screen, field, keyboard);
        const Rect candidates = candidates_place(screen, field, keyboard, {200, 100});
        CHECK(!keyboard.overlaps(field.caret) && !candidates.overlaps(field.caret | Rect{-800, y, 1, 20}));
        CHECK(!candidates.overlaps(keyboard) && (candidates & screen) == candidates);
    }
}
