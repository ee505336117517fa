// SPDX-License-Identifier: LGPL-2.1-or-later

#include "remote/remote_input.hpp"

#include <linux/input-event-codes.h>
#include <utility>

namespace winekms {

void RemoteInput::key(uint32_t code, bool pressed)
{
    if (code > KEY_MAX)
        return;
    if (pressed && !held_.insert(code).second)
        keyboard_.repeat();
    else if (pressed || held_.erase(code))
        keyboard_.key(code, pressed, {device_});
}

void RemoteInput::keysym(xkb_keysym_t keysym, bool pressed)
{
    // The viewer's layout may differ from ours, so a key is used only where it gives the same character.
    const auto code = keyboard_.code_for(keysym);
    const char32_t character = xkb_keysym_to_utf32(keysym);
    const bool is_text = character >= ' ' && character != 0x7f;
    if (code && (!pressed || !is_text || keyboard_.symbol_of(*code) == keysym))
        key(*code, pressed);
    else if (pressed && is_text)
        keyboard_.type(character, {device_});
}

void RemoteInput::pointer(Point position, uint32_t buttons)
{
    pointer_.move_to({device_}, position);
    set_buttons(buttons);
}

void RemoteInput::set_buttons(uint32_t buttons)
{
    const uint32_t changed = std::exchange(buttons_, buttons) ^ buttons;
    for (int bit = 0; bit < 9; bit++) {
        if (changed >> bit & 1)
            pointer_.numbered_button({device_}, bit + 1, buttons >> bit & 1);
    }
}

void RemoteInput::release_all()
{
    for (const uint32_t code : std::exchange(held_, {}))
        keyboard_.key(code, false, {device_});
    set_buttons(0);
}

} // namespace winekms
