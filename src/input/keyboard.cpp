// SPDX-License-Identifier: LGPL-2.1-or-later

#include "input/keyboard.hpp"

#include "base/lookup.hpp"
#include "protocol/vkeys.hpp"

#include <linux/input-event-codes.h>
#include <utility>

namespace winekms {

Keyboard::Keyboard(XkbKeymap keymap, KeysConfig config, Hooks hooks)
    : config_(config),
      hooks_(std::move(hooks)),
      keymap_(std::move(keymap)),
      state_(xkb_state_new(keymap_.get()))
{
}

xkb_layout_index_t Keyboard::layout_index() const
{
    return xkb_state_serialize_layout(state_.get(), XKB_STATE_LAYOUT_EFFECTIVE);
}

void Keyboard::set_keymap(XkbKeymap keymap)
{
    user_layout_.reset();
    load(std::move(keymap));
}

void Keyboard::load(XkbKeymap keymap)
{
    const Leds locks = leds();
    keymap_ = std::move(keymap);
    state_.reset(xkb_state_new(keymap_.get()));
    for (const auto &[code, held] : down_)
        xkb_state_update_key(state_.get(), code + xkb_offset, XKB_KEY_DOWN);
    tables_.clear();
    hooks_.table_changed();
    set_locks(locks.caps, locks.num);
}

const KeyTable &Keyboard::table()
{
    const xkb_layout_index_t layout = layout_index();
    if (!tables_.contains(layout))
        tables_[layout] = make_key_table(keymap_.get(), layout);
    return tables_[layout];
}

Keyboard::KeymapLayout Keyboard::find_layout(uint16_t layout) const
{
    xkb_keymap *own = user_layout_ ? user_layout_->keymap.get() : keymap_.get();
    const xkb_layout_index_t first = user_layout_ ? user_layout_->index : layout_index();
    const xkb_layout_index_t count = xkb_keymap_num_layouts(own);
    for (xkb_layout_index_t i = 0; i < count; i++) {
        if (const xkb_layout_index_t index = (first + i) % count;
            !layout || windows_layout(own, index) == layout)
            return {XkbKeymap{xkb_keymap_ref(own)}, index};
    }
    return {compile_windows_layout(layout)};
}

KeyTable Keyboard::table_of(uint16_t layout) const
{
    const KeymapLayout found = find_layout(layout);
    return make_key_table(found.keymap.get(), found.index);
}

void Keyboard::use_layout(uint16_t layout)
{
    if (!layout && !user_layout_)
        return;
    KeymapLayout found = find_layout(layout);
    if (!layout)
        user_layout_.reset();
    else if (!user_layout_)
        user_layout_ = {XkbKeymap{xkb_keymap_ref(keymap_.get())}, layout_index()};
    if (found.keymap != keymap_)
        load(std::move(found.keymap));
    select_layout(found.index);
}

Leds Keyboard::leds() const
{
    const auto lit = [&](const char *name) { return xkb_state_led_name_is_active(state_.get(), name) > 0; };
    return {lit(XKB_LED_NAME_CAPS), lit(XKB_LED_NAME_NUM), scroll_lock_};
}

void Keyboard::set_locks(bool caps, bool num)
{
    const auto toggle = [&](xkb_keysym_t keysym) {
        if (const auto code = code_for(keysym)) {
            update_xkb(*code, XKB_KEY_DOWN);
            update_xkb(*code, XKB_KEY_UP);
        }
    };
    if (leds().caps != caps)
        toggle(XKB_KEY_Caps_Lock);
    if (leds().num != num)
        toggle(XKB_KEY_Num_Lock);
    told_ = {caps, num};
    hooks_.send({told_, {}});
}

void Keyboard::select_layout(xkb_layout_index_t layout)
{
    if (layout == layout_index())
        return;
    const auto mods = [&](xkb_state_component kind) { return xkb_state_serialize_mods(state_.get(), kind); };
    xkb_state_update_mask(state_.get(), mods(XKB_STATE_MODS_DEPRESSED), mods(XKB_STATE_MODS_LATCHED),
                          mods(XKB_STATE_MODS_LOCKED), 0, 0, layout);
    hooks_.table_changed();
}

bool Keyboard::holds(const char *modifier) const
{
    return xkb_state_mod_name_is_active(state_.get(), modifier, XKB_STATE_MODS_DEPRESSED) > 0;
}

void Keyboard::update_xkb(uint32_t code, xkb_key_direction direction)
{
    const auto changed = xkb_state_update_key(state_.get(), code + xkb_offset, direction);
    // XKB's usual keymaps have no Scroll Lock state, but Windows has one.
    const bool scroll_lock = code == KEY_SCROLLLOCK && direction == XKB_KEY_DOWN;
    scroll_lock_ ^= scroll_lock;
    if (changed & XKB_STATE_LEDS || scroll_lock)
        hooks_.leds_changed(leds());
    if (changed & XKB_STATE_LAYOUT_EFFECTIVE)
        hooks_.table_changed();
}

void Keyboard::key(uint32_t code, bool pressed, const Origin &from)
{
    from_ = from;
    const auto found = down_.find(code);
    if (found == down_.end())
        return pressed ? press(code) : void();
    HeldKey &held = found->second;
    if (pressed ? !held.holders.insert(from.device).second : !held.holders.erase(from.device))
        return;
    if (held.holders.empty())
        return release(code);
    held.latest = pressed ? from.device : *held.holders.begin();
    tell(held, pressed);
}

void Keyboard::tell(const HeldKey &key, bool pressed) const
{
    for (event::Key event : key.sent) {
        event.pressed = pressed;
        send(event);
    }
}

// An Alt that goes down and up with no other key's message between opens the menu bar.
void Keyboard::cancel_lone_alt() const
{
    send(event::Key{vk::tab, KEY_TAB, false});
}

bool Keyboard::run_chord(uint32_t code)
{
    const bool control = holds(XKB_MOD_NAME_CTRL);
    if (!holds(XKB_MOD_NAME_ALT))
        return false;
    if (!control && config_.switch_window && code == KEY_TAB) {
        send(event::SwitchWindow{holds(XKB_MOD_NAME_SHIFT) ? -1 : 1, !std::exchange(switching_, true)});
        return true;
    }
    if (control && config_.quit && code == KEY_BACKSPACE) {
        hooks_.quit();
        return true;
    }
    const bool low = code >= KEY_F1 && code <= KEY_F10;
    if (control && config_.switch_vt && (low || code == KEY_F11 || code == KEY_F12)) {
        hooks_.switch_vt(static_cast<int>(low ? code - KEY_F1 + 1 : code - KEY_F11 + 11));
        return true;
    }
    return false;
}

/// XKB options such as grp:caps_toggle and compose:caps give a lock's key another job.
bool Keyboard::is_remapped_lock(const KeyEntry &key) const
{
    return (key.vkey == vk::capital && symbol_of(key.code) != XKB_KEY_Caps_Lock) ||
           (key.vkey == vk::numlock && symbol_of(key.code) != XKB_KEY_Num_Lock);
}

void Keyboard::press(uint32_t code)
{
    std::vector<event::Key> sent;
    const KeyEntry *key = find_by(table().keys, &KeyEntry::code, code);
    if (!run_chord(code) && key && !is_remapped_lock(*key)) {
        told_.caps ^= key->vkey == vk::capital;
        told_.num ^= key->vkey == vk::numlock;
        // Windows reports AltGr as left Ctrl and right Alt.
        if (key->vkey == vk::rmenu && table().has_altgr)
            sent.push_back({vk::lcontrol, KEY_LEFTCTRL, true});
        const bool digits = key->numpad_vkey && leds().num && !holds(XKB_MOD_NAME_SHIFT);
        sent.push_back({digits ? key->numpad_vkey : key->vkey, key->scan, true, static_cast<uint16_t>(code)});
    }
    tell(down_[code] = {std::move(sent), {from_.device}, from_.device}, true);
    last_pressed_ = code;
    update_xkb(code, XKB_KEY_DOWN);
}

void Keyboard::release(uint32_t code)
{
    tell(down_.extract(code).mapped(), false);
    update_xkb(code, XKB_KEY_UP);
    switching_ &= holds(XKB_MOD_NAME_ALT);
    // Other options put a lock on other keys, as shift:both_capslock does.
    if (const Leds lit = leds(); down_.empty() && (lit.caps != told_.caps || lit.num != told_.num))
        set_locks(lit.caps, lit.num);
}

bool Keyboard::repeats() const
{
    const auto held = down_.find(last_pressed_);
    return held != down_.end() && !held->second.sent.empty() &&
           xkb_keymap_key_repeats(keymap_.get(), held->first + xkb_offset);
}

bool Keyboard::repeat()
{
    if (!repeats())
        return false;
    const HeldKey &held = down_.at(last_pressed_);
    hooks_.send({held.sent.back(), {held.latest}});
    return true;
}

void Keyboard::release_all()
{
    if (holds(XKB_MOD_NAME_ALT))
        cancel_lone_alt();
    while (!down_.empty())
        key(down_.begin()->first, false, {*down_.begin()->second.holders.begin()});
}

std::optional<uint32_t> Keyboard::code_for(xkb_keysym_t keysym) const
{
    for (xkb_level_index_t level = 0; level < 2; level++) {
        for (xkb_keycode_t key = xkb_offset; key < 256; key++) {
            const xkb_keysym_t *symbols = nullptr;
            const xkb_layout_index_t layout = xkb_state_key_get_layout(state_.get(), key);
            if (xkb_keymap_key_get_syms_by_level(keymap_.get(), key, layout, level, &symbols) == 1 &&
                *symbols == keysym)
                return key - xkb_offset;
        }
    }
    return std::nullopt;
}

bool Keyboard::tap(char32_t character, bool dead)
{
    const int caps = leds().caps ? KeyEntry::caps : 0;
    for (int level = 0; level < 4; level++) {
        for (const KeyEntry &entry : table().keys) {
            const KeySymbol &symbol = entry.symbols[level | caps];
            if (symbol.character != character || symbol.dead != dead || entry.numpad_vkey ||
                (entry.vkey >= vk::multiply && entry.vkey <= vk::divide))
                continue;
            const std::array<std::pair<uint32_t, bool>, 3> wanted{{{KEY_LEFTSHIFT, level & KeyEntry::shift},
                                                                   {KEY_RIGHTSHIFT, false},
                                                                   {KEY_RIGHTALT, level & KeyEntry::altgr}}};
            std::vector<uint32_t> toggled;
            for (const auto &[code, down] : wanted) {
                if (is_down(code) != down)
                    toggled.push_back(code);
            }
            const uint32_t code = entry.code;
            // A modifier that is lifted for the key goes back to those who hold it.
            std::map<uint32_t, std::set<DeviceId>> holders;
            const Origin typist = from_;
            const auto toggle = [&](uint32_t modifier) {
                const bool was_down = is_down(modifier);
                const auto own = was_down ? down_.at(modifier).holders : std::set{typist.device};
                for (const DeviceId device : holders.try_emplace(modifier, own).first->second)
                    key(modifier, !was_down, {device});
            };
            std::ranges::for_each(toggled, toggle);
            key(code, true, typist);
            key(code, false, typist);
            std::for_each(toggled.rbegin(), toggled.rend(), toggle);
            from_ = typist;
            return true;
        }
    }
    return false;
}

void Keyboard::type(char32_t character, const Origin &from)
{
    from_ = from;
    if (tap(character == '\n' ? '\r' : character, false))
        return;
    if (const DeadKeyPair *pair = find_by(table().dead_keys, &DeadKeyPair::result, character)) {
        if (tap(pair->accent, true) && tap(pair->base, false))
            return;
    }
    send(event::Character{character});
}

} // namespace winekms
