// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "config/config.hpp"
#include "input/events.hpp"
#include "input/keymap.hpp"

#include <map>
#include <set>

namespace winekms {

struct Leds {
    bool caps = false;
    bool num = false;
    bool scroll = false;
};

/// All keyboards as one: turns evdev keys into Win32's, and catches the server's own chords.
class Keyboard {
public:
    struct Hooks {
        EventSink send;
        std::function<void(int)> switch_vt;
        std::function<void()> quit;
        std::function<void(Leds)> leds_changed;
        std::function<void()> table_changed;
    };

    Keyboard(XkbKeymap keymap, KeysConfig config, Hooks hooks);

    void set_keymap(XkbKeymap keymap);
    const KeyTable &table();
    /// table_of() and use_layout() take Windows' number for a layout, and throw an InputError for one that
    /// XKB lacks.
    KeyTable table_of(uint16_t layout) const;
    /// For a program's ActivateKeyboardLayout. 0 goes back to the layout that the user had.
    void use_layout(uint16_t layout);
    Leds leds() const;
    xkb_state *state() const { return state_.get(); }
    /// Brings the locks into line with those of a desktop that winekms runs on.
    void set_locks(bool caps, bool num);
    /// Follows that desktop's found among a keymap's layouts.
    void select_layout(xkb_layout_index_t layout);

    /// As on Windows, each keyboard's presses and releases are passed on, also of a key that another holds.
    void key(uint32_t code, bool pressed, const Origin &from = {});
    /// Whether the key that was pressed last is still down, and is one that repeats.
    bool repeats() const;
    /// Sends the last pressed key again; false if there is none.
    bool repeat();
    /// For when releases will not arrive: the VT or the focus is lost.
    void release_all();

    bool is_down(uint32_t code) const { return down_.contains(code); }
    /// The key whose unshifted symbol, or else shifted one, this is.
    std::optional<uint32_t> code_for(xkb_keysym_t keysym) const;
    /// What this key would give now.
    xkb_keysym_t symbol_of(uint32_t code) const
    {
        return xkb_state_key_get_one_sym(state_.get(), code + xkb_offset);
    }
    /// Types one character with whatever keys and modifiers give it, and leaves the state as it was.
    void type(char32_t character, const Origin &from = {});

private:
    struct KeymapLayout {
        XkbKeymap keymap;
        xkb_layout_index_t index = 0;
    };

    struct HeldKey {
        std::vector<event::Key> sent; ///< what Wine was told; nothing for the last key of a chord
        std::set<DeviceId> holders;
        DeviceId latest;
    };

    /// Prefers a layout of the user's own keymap to compiling another.
    KeymapLayout find_layout(uint16_t layout) const;
    void load(XkbKeymap keymap);
    xkb_layout_index_t layout_index() const;
    void send(const Event &event) const { hooks_.send({event, from_}); }
    void cancel_lone_alt() const;
    bool run_chord(uint32_t code);
    bool is_remapped_lock(const KeyEntry &key) const;
    void press(uint32_t code);
    void tell(const HeldKey &key, bool pressed) const;
    void release(uint32_t code);
    void update_xkb(uint32_t code, xkb_key_direction direction);
    bool holds(const char *modifier) const;
    bool tap(char32_t character, bool dead);

    KeysConfig config_;
    Hooks hooks_;
    XkbKeymap keymap_;
    XkbState state_;
    std::optional<KeymapLayout> user_layout_; ///< saved while a program has chosen another
    std::map<xkb_layout_index_t, KeyTable> tables_;
    std::map<uint32_t, HeldKey> down_;
    Origin from_; ///< of the latest key
    uint32_t last_pressed_ = 0;
    bool switching_ = false; ///< Alt has stayed down since an Alt+Tab
    bool scroll_lock_ = false;
    event::Locks told_{}; ///< the locks as Wine has them; it toggles them itself on their keys
};

} // namespace winekms
