// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/helpers/virtual_keyboard.hpp"

#include "base/error.hpp"
#include "base/fd.hpp"

#include <linux/input-event-codes.h>
#include <unistd.h>

namespace winekms {

const struct zwp_virtual_keyboard_v1_interface VirtualKeyboard::requests {
    .keymap = handler<&VirtualKeyboard::keymap>, .key = handler<&VirtualKeyboard::key>,
    .modifiers = handler<&VirtualKeyboard::modifiers>, .destroy = destroy_resource,
};

VirtualKeyboard::~VirtualKeyboard()
{
    guarded([this] { release_all(); });
}

void VirtualKeyboard::keymap(uint32_t /*format*/, int32_t file, uint32_t size)
{
    const Fd owned{file};
    std::string text(std::min(size, 1U << 20), '\0');
    const XkbContext context{xkb_context_new(XKB_CONTEXT_NO_DEFAULT_INCLUDES)};
    if (!context || pread(file, text.data(), text.size(), 0) < 0)
        throw_errno("the on-screen keyboard's keymap cannot be read");
    xkb_context_set_log_level(context.get(), XKB_LOG_LEVEL_CRITICAL);
    const XkbKeymap compiled{xkb_keymap_new_from_string(
        context.get(), text.c_str(), XKB_KEYMAP_FORMAT_TEXT_V1, XKB_KEYMAP_COMPILE_NO_FLAGS)};
    if (!compiled)
        throw Error("the on-screen keyboard's keymap does not compile");
    state_.reset(xkb_state_new(compiled.get()));
}

void VirtualKeyboard::modifiers(uint32_t depressed, uint32_t latched, uint32_t locked, uint32_t /*layout*/)
{
    modifiers_ = depressed | latched;
    locks_ = locked;
}

void VirtualKeyboard::key(uint32_t /*time*/, uint32_t code, uint32_t pressed)
{
    release_all();
    if (!pressed || !state_)
        return;
    xkb_state_update_mask(state_.get(), modifiers_, 0, locks_, 0, 0, 0);
    const auto holds = [this](const char *name) {
        return xkb_state_mod_name_is_active(state_.get(), name, XKB_STATE_MODS_EFFECTIVE) > 0;
    };
    const xkb_keysym_t symbol = xkb_state_key_get_one_sym(state_.get(), code + xkb_offset);
    const char32_t character = xkb_keysym_to_utf32(symbol);
    const bool is_chord = holds(XKB_MOD_NAME_CTRL) || holds(XKB_MOD_NAME_ALT) || holds(XKB_MOD_NAME_LOGO);
    if (character >= ' ' && character != 0x7f && !is_chord)
        return link_.keyboard.type(character, {link_.device});
    // Alt would let a kiosk's visitor close the program, switch to another, or leave the console.
    if (holds(XKB_MOD_NAME_ALT) || holds(XKB_MOD_NAME_LOGO))
        return;
    const auto own = link_.keyboard.code_for(xkb_keysym_to_lower(symbol));
    if (holds(XKB_MOD_NAME_CTRL))
        held_.push_back(KEY_LEFTCTRL);
    if (holds(XKB_MOD_NAME_SHIFT))
        held_.push_back(KEY_LEFTSHIFT);
    held_.push_back(own.value_or(code)); // a Russian layout has no "c" for Ctrl+C
    for (const uint32_t each : held_)
        link_.key(each, true, {link_.device});
}

void VirtualKeyboard::release_all()
{
    for (; !held_.empty(); held_.pop_back())
        link_.key(held_.back(), false, {link_.device});
}

} // namespace winekms
