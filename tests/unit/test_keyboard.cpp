// SPDX-License-Identifier: LGPL-2.1-or-later

#include "input/key_names.hpp"
#include "input/pointer.hpp"
#include "input/windows_layouts.hpp"
#include "protocol/vkeys.hpp"

#include <fmt/format.h>
#include <linux/input-event-codes.h>
#include <utility>

#include "unit.hpp"

using namespace winekms;
using namespace winekms::test;

namespace {

struct Rig {
    explicit Rig(const KeymapNames &names = {.layout = "us"}, KeysConfig config = {})
        : keyboard(compile_keymap(names), config,
                   {[this](const InputEvent &event) { note(event.what); },
                    [this](int vt) { log += fmt::format("vt{} ", vt); }, [this] { log += "quit "; },
                    [this](Leds lit) { leds = lit; }, [this] { tables++; }})
    {
    }

    void note(const Event &event)
    {
        if (const auto *key = std::get_if<event::Key>(&event))
            log += fmt::format("{}{:x} ", key->pressed ? '+' : '-', key->vkey);
        if (const auto *locks = std::get_if<event::Locks>(&event))
            log += fmt::format("caps{:d} ", locks->caps);
        if (const auto *step = std::get_if<event::SwitchWindow>(&event))
            log += fmt::format("switch{}{} ", step->step, step->first ? "!" : "");
    }

    std::string hold(std::string_view chord)
    {
        for (const uint32_t code : parse_chord(chord, keyboard))
            keyboard.key(code, true);
        return std::exchange(log, {});
    }

    std::string log;
    Leds leds;
    int tables = 0;
    Keyboard keyboard;
};

} // namespace

TEST(the_distributions_keyboard_file_is_read)
{
    const KeymapNames names =
        parse_keyboard_file("# XKBLAYOUT=fr\nXKBMODEL=\"pc105\"\nXKBLAYOUT='de,us' # two\nXKBVARIANT=\"\"\n");
    CHECK(names.model == "pc105" && names.layout == "de,us" && names.variant.empty());
}

TEST(chords_are_the_servers_unless_a_kiosk_turns_them_off)
{
    CHECK_TEXT(Rig{}.hold("ctrl+alt+F12"), "+a2 +a4 vt12 ");
    CHECK_TEXT(Rig{}.hold("ctrl+alt+BackSpace"), "+a2 +a4 quit ");
    CHECK_TEXT(Rig{}.hold("alt+shift+Tab"), "+a4 +a0 switch-1! ");
    CHECK_TEXT((Rig{{.layout = "us"}, {.switch_window = false}}.hold("alt+Tab")), "+a4 +9 ");
    CHECK_TEXT((Rig{{.layout = "us"}, {false, false}}.hold("ctrl+alt+F1+BackSpace")), "+a2 +a4 +70 +8 ");
}

TEST(the_last_key_repeats_and_none_stays_down)
{
    Rig rig;
    rig.hold("a+shift");
    CHECK(!rig.keyboard.repeat());
    rig.hold("b");
    CHECK(rig.keyboard.repeat());
    rig.keyboard.release_all();
    CHECK_TEXT(rig.log, "+42 -41 -a0 -42 ");
    CHECK(!rig.keyboard.repeat());
}

TEST(locks_light_their_lamps)
{
    Rig rig;
    rig.hold("capslock+scrolllock");
    CHECK(rig.leds.caps && !rig.leds.num && rig.leds.scroll);
    rig.keyboard.release_all();
    rig.keyboard.set_locks(false, true);
    CHECK(!rig.leds.caps && rig.leds.num);
}

TEST(wines_caps_lock_follows_the_keymap_and_not_the_key)
{
    const auto tap = [](const char *options, const std::vector<uint32_t> &codes) {
        Rig rig{{.layout = "us,ru", .options = options}};
        for (const uint32_t code : codes)
            rig.keyboard.key(code, true);
        rig.keyboard.release_all();
        return rig.log;
    };
    CHECK_TEXT(tap("", {KEY_CAPSLOCK}), "+14 -14 ");
    CHECK_TEXT(tap("compose:caps", {KEY_CAPSLOCK}), "");
    CHECK_TEXT(tap("grp:caps_toggle", {KEY_CAPSLOCK}), "");
    CHECK_TEXT(tap("grp:caps_toggle", {KEY_LEFTSHIFT, KEY_CAPSLOCK}), "+a0 +14 -a0 -14 ");
    CHECK_TEXT(tap("caps:ctrl_modifier", {KEY_CAPSLOCK}), "+14 -14 caps0 ");
    CHECK_TEXT(tap("lv3:ralt_switch,shift:both_capslock", {KEY_LEFTSHIFT, KEY_RIGHTSHIFT}),
               "+a0 +a1 -a0 -a1 caps1 ");
}

TEST(a_second_layout_and_xkb_options_take_effect)
{
    Rig rig{{.layout = "us,ru", .options = "grp:menu_toggle,caps:escape"}};
    CHECK_TEXT(rig.hold("capslock"), "+1b ");
    rig.keyboard.key(KEY_COMPOSE, true);
    std::array<uint8_t, 256> state{};
    char32_t accent = 0;
    CHECK(rig.tables == 1 && rig.keyboard.table().type('Q', state, accent).text == u"й");
    state[vk::control] = 0x80;
    CHECK(rig.keyboard.table().type('C', state, accent).text == u"\x03");
}

TEST(win32s_questions_about_a_layout)
{
    Rig rig{{.layout = "de"}};
    const KeyTable &table = rig.keyboard.table();
    CHECK(table.key_for(u'@') == 0x651 && table.key_for(u'Z') == 0x15a && table.key_for(u'あ') == -1);
    CHECK(table.map(vk::oem_6, 2) == (0x80000000 | U'´') && table.map(0xe01d, 3) == vk::rcontrol);
    CHECK(table.map(0x45, 3) == vk::numlock && table.map(0xe11d, 3) == vk::pause);
    CHECK(table.map(vk::numlock, 4) == 0x45 && table.map(vk::pause, 4) == 0xe11d &&
          table.map(vk::pause, 0) == 0);
    CHECK(table.map(0x1d, 1) == vk::control && table.map(vk::rmenu, 4) == 0xe038 &&
          table.map(vk::numpad0, 0) == 0x52);
    CHECK(table.legend(0x15) == u'Z' && !table.legend(0x1c));
}

TEST(a_layout_s_number_is_that_of_its_longest_known_description)
{
    CHECK(windows_layout("German (no dead keys)") == 0x407 &&
          windows_layout("German (Switzerland)") == 0x807);
    CHECK(windows_layout("Klingon") == 0 && xkb_layout(0xf002) == "us(dvorak)" && !xkb_layout(0));
}

TEST(fractions_of_a_pixel_add_up)
{
    int moved = 0;
    Pointer pointer{
        [&](const InputEvent &event) { moved += std::get<event::Motion>(event.what).accelerated.x; }};
    for (int i = 0; i < 8; i++)
        pointer.move_by({}, {-0.25, 0}, {});
    CHECK(moved == -2);
}
