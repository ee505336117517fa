// SPDX-License-Identifier: LGPL-2.1-or-later

#include "input/pc_keyboard.hpp"

#include "base/lookup.hpp"
#include "protocol/vkeys.hpp"

#include <bitset>
#include <functional>
#include <linux/input-event-codes.h>

namespace winekms {
namespace {

constexpr uint16_t e0 = extended_scan;

struct Key {
    uint16_t code;
    uint8_t vkey;
    uint16_t scan = 0; ///< where it is not the evdev code
};

// clang-format off
constexpr auto named_keys = std::to_array<Key>({
    {KEY_ESC, vk::escape}, {KEY_BACKSPACE, vk::back}, {KEY_TAB, vk::tab}, {KEY_ENTER, vk::enter},
    {KEY_SPACE, vk::space}, {KEY_CAPSLOCK, vk::capital}, {KEY_SCROLLLOCK, vk::scroll},
    {KEY_LEFTSHIFT, vk::lshift}, {KEY_RIGHTSHIFT, vk::rshift}, {KEY_LEFTCTRL, vk::lcontrol},
    {KEY_LEFTALT, vk::lmenu}, {KEY_RIGHTCTRL, vk::rcontrol, e0 | 0x1d}, {KEY_RIGHTALT, vk::rmenu, e0 | 0x38},
    {KEY_LEFTMETA, vk::lwin, e0 | 0x5b}, {KEY_RIGHTMETA, vk::rwin, e0 | 0x5c}, {KEY_COMPOSE, vk::apps, e0 | 0x5d},

    {KEY_MINUS, vk::oem_minus}, {KEY_EQUAL, vk::oem_plus}, {KEY_LEFTBRACE, vk::oem_4}, {KEY_RIGHTBRACE, vk::oem_6},
    {KEY_SEMICOLON, vk::oem_1}, {KEY_APOSTROPHE, vk::oem_7}, {KEY_GRAVE, vk::oem_3}, {KEY_BACKSLASH, vk::oem_5},
    {KEY_COMMA, vk::oem_comma}, {KEY_DOT, vk::oem_period}, {KEY_SLASH, vk::oem_2}, {KEY_102ND, vk::oem_102},
    {KEY_RO, vk::abnt_c1, 0x73}, {KEY_YEN, vk::oem_8, 0x7d},

    {KEY_NUMLOCK, vk::numlock, e0 | 0x45}, {KEY_KPASTERISK, vk::multiply}, {KEY_KPMINUS, vk::subtract},
    {KEY_KPPLUS, vk::add}, {KEY_KPSLASH, vk::divide, e0 | 0x35}, {KEY_KPENTER, vk::enter, e0 | 0x1c},

    {KEY_F11, vk::f1 + 10}, {KEY_F12, vk::f1 + 11}, {KEY_F24, vk::f1 + 23, 0x76},
    {KEY_SYSRQ, vk::snapshot, e0 | 0x37}, {KEY_PAUSE, vk::pause, 0x45},
    {KEY_HOME, vk::home, e0 | 0x47}, {KEY_UP, vk::up, e0 | 0x48}, {KEY_PAGEUP, vk::prior, e0 | 0x49},
    {KEY_LEFT, vk::left, e0 | 0x4b}, {KEY_RIGHT, vk::right, e0 | 0x4d}, {KEY_END, vk::end, e0 | 0x4f},
    {KEY_DOWN, vk::down, e0 | 0x50}, {KEY_PAGEDOWN, vk::next, e0 | 0x51}, {KEY_INSERT, vk::insert, e0 | 0x52},
    {KEY_DELETE, vk::del, e0 | 0x53},

    {KEY_MUTE, vk::volume_mute, e0 | 0x20}, {KEY_VOLUMEDOWN, vk::volume_down, e0 | 0x2e},
    {KEY_VOLUMEUP, vk::volume_up, e0 | 0x30}, {KEY_NEXTSONG, vk::media_next, e0 | 0x19},
    {KEY_PREVIOUSSONG, vk::media_previous, e0 | 0x10}, {KEY_STOPCD, vk::media_stop, e0 | 0x24},
    {KEY_PLAYPAUSE, vk::media_play, e0 | 0x22}, {KEY_SLEEP, vk::sleep, e0 | 0x5f},
    {KEY_BACK, vk::browser_back, e0 | 0x6a}, {KEY_FORWARD, vk::browser_forward, e0 | 0x69},
    {KEY_REFRESH, vk::browser_refresh, e0 | 0x67}, {KEY_STOP, vk::browser_stop, e0 | 0x68},
    {KEY_SEARCH, vk::browser_search, e0 | 0x65}, {KEY_BOOKMARKS, vk::browser_favorites, e0 | 0x66},
    {KEY_HOMEPAGE, vk::browser_home, e0 | 0x32},
});

/// 0 to 9, without Num Lock.
constexpr auto keypad_digits = std::to_array<Key>({
    {KEY_KP0, vk::insert}, {KEY_KP1, vk::end}, {KEY_KP2, vk::down}, {KEY_KP3, vk::next}, {KEY_KP4, vk::left},
    {KEY_KP5, vk::clear}, {KEY_KP6, vk::right}, {KEY_KP7, vk::home}, {KEY_KP8, vk::up}, {KEY_KP9, vk::prior},
});

/// Which unshifted characters each punctuation key has on Windows' US, German, French and like layouts.
constexpr auto usual_characters = std::to_array<std::pair<uint8_t, std::u32string_view>>({
    {vk::oem_comma, U","}, {vk::oem_minus, U"-"}, {vk::oem_plus, U"+="},
    {vk::oem_1, U";ü$"}, {vk::oem_2, U"/#:"}, {vk::oem_3, U"`öù"}, {vk::oem_4, U"[ß)"},
    {vk::oem_5, U"\\*"}, {vk::oem_6, U"]´"}, {vk::oem_7, U"'ä²"}, {vk::oem_8, U"!"},
});
// clang-format on

uint8_t letter_key(const KeyEntry &key)
{
    const char32_t c = key.symbols[0].character;
    return c >= 'a' && c <= 'z' ? c - 'a' + 'A' : 0;
}

uint8_t period_key(const KeyEntry &key)
{
    return key.symbols[0].character == '.' || key.symbols[KeyEntry::shift].character == '.' ? vk::oem_period
                                                                                            : 0;
}

uint8_t punctuation_key(const KeyEntry &key)
{
    for (const auto &[vkey, characters] : usual_characters) {
        if (contains(characters, key.symbols[0].character))
            return vkey;
    }
    return 0;
}

} // namespace

std::vector<KeyEntry> pc_keyboard()
{
    std::vector<KeyEntry> keys;
    const auto add = [&](int code, int scan, int vkey, int numpad_vkey = 0) {
        keys.push_back({static_cast<uint16_t>(code), static_cast<uint16_t>(scan ? scan : code),
                        static_cast<uint8_t>(vkey), static_cast<uint8_t>(numpad_vkey)});
    };
    const auto add_row = [&](int code, std::string_view vkeys) {
        for (const char vkey : vkeys)
            add(code++, 0, vkey);
    };
    add_row(KEY_1, "1234567890");
    add_row(KEY_Q, "QWERTYUIOP");
    add_row(KEY_A, "ASDFGHJKL");
    add_row(KEY_Z, "ZXCVBNM");
    for (int i = 0; i < 10; i++) {
        add(keypad_digits[i].code, 0, keypad_digits[i].vkey, vk::numpad0 + i);
        add(KEY_F1 + i, 0, vk::f1 + i);
    }
    add(KEY_KPDOT, 0, vk::del, vk::decimal);
    for (int i = 0; i < 11; i++)
        add(KEY_F13 + i, 0x64 + i, vk::f1 + 12 + i);
    for (const Key &key : named_keys)
        add(key.code, key.scan, key.vkey);
    return keys;
}

bool is_layout_key(const KeyEntry &key)
{
    return (key.vkey >= 'A' && key.vkey <= 'Z') || (key.vkey >= vk::oem_1 && key.vkey <= vk::oem_8);
}

void assign_virtual_keys(std::vector<KeyEntry> &keys)
{
    // Each rule is tried on every key before the next, and no virtual key is given twice. A layout
    // without Latin letters keeps the US positions whole.
    const bool latin = std::ranges::any_of(keys, letter_key);
    std::bitset<256> taken;
    const std::array<std::function<uint8_t(const KeyEntry &)>, 5> rules{
        letter_key,
        [&](const KeyEntry &key) { return latin ? period_key(key) : 0; },
        [&](const KeyEntry &key) { return latin ? punctuation_key(key) : 0; },
        [](const KeyEntry &key) { return key.vkey; },
        [&](const KeyEntry &) {
            const auto *spare = find_by(
                usual_characters, [&](const auto &entry) { return taken.test(entry.first); }, false);
            return spare ? spare->first : 0;
        },
    };
    std::vector<KeyEntry *> waiting;
    for (KeyEntry &key : keys) {
        if (is_layout_key(key) && key.symbols[0].character)
            waiting.push_back(&key);
    }
    for (const auto &rule : rules) {
        std::erase_if(waiting, [&](KeyEntry *key) {
            const uint8_t vkey = rule(*key);
            if (!vkey || taken.test(vkey))
                return false;
            taken.set(key->vkey = vkey);
            return true;
        });
    }
}

} // namespace winekms
