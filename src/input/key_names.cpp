// SPDX-License-Identifier: LGPL-2.1-or-later

#include "input/key_names.hpp"

#include "base/error.hpp"
#include "base/text.hpp"

#include <fmt/format.h>
#include <linux/input-event-codes.h>

namespace winekms {
namespace {

std::optional<uint32_t> parse_key(std::string_view name, const Keyboard &keyboard)
{
    // What people call keys whose XKB names are longer.
    static const std::map<std::string, uint32_t> aliases{
        {"ctrl", KEY_LEFTCTRL},
        {"control", KEY_LEFTCTRL},
        {"shift", KEY_LEFTSHIFT},
        {"alt", KEY_LEFTALT},
        {"altgr", KEY_RIGHTALT},
        {"win", KEY_LEFTMETA},
        {"super", KEY_LEFTMETA},
        {"meta", KEY_LEFTMETA},
        {"enter", KEY_ENTER},
        {"esc", KEY_ESC},
        {"del", KEY_DELETE},
        {"ins", KEY_INSERT},
        {"pageup", KEY_PAGEUP},
        {"pagedown", KEY_PAGEDOWN},
        {"capslock", KEY_CAPSLOCK},
        {"numlock", KEY_NUMLOCK},
        {"scrolllock", KEY_SCROLLLOCK},
        {"print", KEY_SYSRQ},
    };
    if (const auto alias = aliases.find(lower_case(name)); alias != aliases.end())
        return alias->second;
    const std::u32string text = to_utf32(name);
    const xkb_keysym_t keysym =
        text.size() == 1 ? xkb_utf32_to_keysym(text[0])
                         : xkb_keysym_from_name(std::string{name}.c_str(), XKB_KEYSYM_CASE_INSENSITIVE);
    return keysym == XKB_KEY_NoSymbol ? std::nullopt : keyboard.code_for(keysym);
}

} // namespace

std::vector<uint32_t> parse_chord(std::string_view chord, const Keyboard &keyboard)
{
    std::vector<uint32_t> codes;
    for (std::string_view rest = chord; !rest.empty();) {
        // The search starts at 1 so that + and - can be keys too.
        const size_t end = std::min(rest.find_first_of("+-", 1), rest.size());
        const auto code = parse_key(rest.substr(0, end), keyboard);
        if (!code)
            throw InputError(fmt::format("the keyboard has no key '{}'", rest.substr(0, end)));
        codes.push_back(*code);
        rest.remove_prefix(std::min(end + 1, rest.size()));
    }
    return codes;
}

std::optional<Button> parse_button(std::string_view name)
{
    static const std::map<std::string, Button> buttons{
        {"left", Button::left},       {"1", Button::left},      {"middle", Button::middle},
        {"2", Button::middle},        {"right", Button::right}, {"3", Button::right},
        {"back", Button::back},       {"4", Button::back},      {"x1", Button::back},
        {"forward", Button::forward}, {"5", Button::forward},   {"x2", Button::forward},
    };
    const auto found = buttons.find(lower_case(name));
    return found == buttons.end() ? std::nullopt : std::optional{found->second};
}

Button button_named(std::string_view name)
{
    const auto button = parse_button(name);
    if (!button)
        throw InputError(fmt::format("'{}' is not a button: left, middle, right, back or forward", name));
    return *button;
}

} // namespace winekms
