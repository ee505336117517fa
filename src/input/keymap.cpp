// SPDX-License-Identifier: LGPL-2.1-or-later

#include "input/keymap.hpp"

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/log.hpp"
#include "input/pc_keyboard.hpp"
#include "input/windows_layouts.hpp"
#include "protocol/vkeys.hpp"

#include <linux/input-event-codes.h>
#include <map>
#include <xkbcommon/xkbcommon-compose.h>

namespace winekms {
namespace {

/// The character that Windows reports for each dead key.
const std::map<xkb_keysym_t, char32_t> &accents()
{
    static const std::map<xkb_keysym_t, char32_t> table{
        {XKB_KEY_dead_grave, U'`'},       {XKB_KEY_dead_acute, U'´'},     {XKB_KEY_dead_circumflex, U'^'},
        {XKB_KEY_dead_tilde, U'~'},       {XKB_KEY_dead_macron, U'¯'},    {XKB_KEY_dead_breve, U'˘'},
        {XKB_KEY_dead_abovedot, U'˙'},    {XKB_KEY_dead_diaeresis, U'¨'}, {XKB_KEY_dead_abovering, U'˚'},
        {XKB_KEY_dead_doubleacute, U'˝'}, {XKB_KEY_dead_caron, U'ˇ'},     {XKB_KEY_dead_cedilla, U'¸'},
        {XKB_KEY_dead_ogonek, U'˛'},
    };
    return table;
}

KeySymbol to_symbol(xkb_keysym_t keysym)
{
    if (const auto accent = accents().find(keysym); accent != accents().end())
        return {accent->second, true};
    const char32_t character = keysym == XKB_KEY_ISO_Left_Tab ? '\t' : xkb_keysym_to_utf32(keysym);
    return {character == 0x7f ? 0 : character};
}

/// XKB options such as caps:escape and ctrl:nocaps move these.
uint8_t movable_key(xkb_keysym_t keysym)
{
    switch (keysym) {
    case XKB_KEY_Escape:
        return vk::escape;
    case XKB_KEY_BackSpace:
        return vk::back;
    case XKB_KEY_Caps_Lock:
        return vk::capital;
    case XKB_KEY_Control_L:
        return vk::lcontrol;
    default:
        return 0;
    }
}

/// Reads what keys type at each of KeyEntry's levels.
class LevelReader {
public:
    LevelReader(xkb_keymap *keymap, xkb_layout_index_t layout)
        : keymap_(keymap), layout_(layout), state_(xkb_state_new(keymap))
    {
        if (!state_)
            throw std::bad_alloc();
    }

    xkb_keysym_t keysym(uint16_t code, int level, bool num_lock = false)
    {
        const xkb_mod_mask_t held = (level & KeyEntry::shift ? mask(XKB_MOD_NAME_SHIFT) : 0) |
                                    (level & KeyEntry::altgr ? mask("Mod5") : 0);
        const xkb_mod_mask_t locked =
            (level & KeyEntry::caps ? mask(XKB_MOD_NAME_CAPS) : 0) | (num_lock ? mask(XKB_MOD_NAME_NUM) : 0);
        xkb_state_update_mask(state_.get(), held, 0, locked, 0, 0, layout_);
        return xkb_state_key_get_one_sym(state_.get(), code + xkb_offset);
    }

private:
    xkb_mod_mask_t mask(const char *name) const
    {
        const xkb_mod_index_t index = xkb_keymap_mod_get_index(keymap_, name);
        return index == XKB_MOD_INVALID ? 0 : 1U << index;
    }

    xkb_keymap *keymap_;
    xkb_layout_index_t layout_;
    XkbState state_;
};

std::vector<DeadKeyPair> compose_pairs(const std::map<xkb_keysym_t, KeySymbol> &symbols)
{
    std::vector<DeadKeyPair> pairs;
    for (const auto &[keysym, symbol] : symbols) {
        if (symbol.dead)
            pairs.push_back({symbol.character, ' ', symbol.character});
    }
    if (pairs.empty())
        return pairs;

    const XkbContext context{xkb_context_new(XKB_CONTEXT_NO_DEFAULT_INCLUDES)};
    const Owned<xkb_compose_table, xkb_compose_table_unref> table{
        xkb_compose_table_new_from_locale(context.get(), "en_US.UTF-8", XKB_COMPOSE_COMPILE_NO_FLAGS)};
    if (!table) {
        warn("dead keys will not combine: the Compose table is missing (Debian's libx11-data)");
        return pairs;
    }
    const Owned<xkb_compose_state, xkb_compose_state_unref> state{
        xkb_compose_state_new(table.get(), XKB_COMPOSE_STATE_NO_FLAGS)};
    for (const auto &[dead, accent] : symbols) {
        for (auto base = symbols.begin(); accent.dead && base != symbols.end(); ++base) {
            // Windows combines with letters only: a circumflex and a 2 stay two characters.
            if (base->second.dead || base->second.character < 'A')
                continue;
            xkb_compose_state_reset(state.get());
            xkb_compose_state_feed(state.get(), dead);
            xkb_compose_state_feed(state.get(), base->first);
            if (const char32_t result = xkb_keysym_to_utf32(xkb_compose_state_get_one_sym(state.get())))
                pairs.push_back({accent.character, base->second.character, result});
        }
    }
    return pairs;
}

} // namespace

KeymapNames parse_keyboard_file(std::string_view contents)
{
    KeymapNames names;
    const std::map<std::string_view, std::string *> variables{{"XKBMODEL", &names.model},
                                                              {"XKBLAYOUT", &names.layout},
                                                              {"XKBVARIANT", &names.variant},
                                                              {"XKBOPTIONS", &names.options}};
    const std::string text = decode_text(contents);
    for (const std::string_view line : split(text, "\n")) {
        const auto words = split(line.substr(0, line.find('#')), "=\"' \t");
        if (words.size() == 2 && variables.contains(words[0]))
            *variables.at(words[0]) = words[1];
    }
    return names;
}

KeymapNames system_keymap_names()
{
    if (!environment("XKB_DEFAULT_LAYOUT").empty())
        return {};
    for (const char *path : {"/etc/default/keyboard", "/etc/vconsole.conf"}) {
        KeymapNames names = parse_keyboard_file(try_read_file(path).value_or(""));
        if (names.layout.empty())
            continue;
        return {environment("XKB_DEFAULT_MODEL", names.model), names.layout,
                environment("XKB_DEFAULT_VARIANT", names.variant),
                environment("XKB_DEFAULT_OPTIONS", names.options)};
    }
    return {};
}

XkbKeymap compile_keymap(const KeymapNames &names)
{
    const auto compile = [](const KeymapNames &n, xkb_context_flags flags) {
        const XkbContext context{xkb_context_new(flags)};
        if (!context)
            return XkbKeymap{};
        xkb_context_set_log_level(context.get(), XKB_LOG_LEVEL_CRITICAL);
        const xkb_rule_names rules{nullptr, n.model.c_str(), n.layout.c_str(), n.variant.c_str(),
                                   n.options.empty() ? nullptr : n.options.c_str()};
        return XkbKeymap{xkb_keymap_new_from_names(context.get(), &rules, XKB_KEYMAP_COMPILE_NO_FLAGS)};
    };
    if (XkbKeymap keymap = compile(names, XKB_CONTEXT_NO_FLAGS))
        return keymap;
    XkbKeymap fallback = compile({.layout = "us"}, XKB_CONTEXT_NO_ENVIRONMENT_NAMES);
    if (!fallback)
        throw Error("no keyboard layouts are installed; install xkb-data");
    warn("there is no keyboard layout '{}'; using 'us'", environment("XKB_DEFAULT_LAYOUT", names.layout));
    return fallback;
}

XkbKeymap compile_windows_layout(uint16_t layout)
{
    const auto name = xkb_layout(layout);
    if (!name)
        throw InputError(fmt::format("XKB has no keyboard layout for Windows' {:04x}", layout));
    const auto words = split(*name, "()");
    KeymapNames names = system_keymap_names();
    names.layout = words[0];
    names.variant = words.size() > 1 ? words[1] : "";
    return compile_keymap(names);
}

uint16_t windows_layout(xkb_keymap *keymap, xkb_layout_index_t layout)
{
    const char *description = xkb_keymap_layout_get_name(keymap, layout);
    return windows_layout(description ? description : "");
}

KeyTable make_key_table(xkb_keymap *keymap, xkb_layout_index_t layout)
{
    LevelReader reader{keymap, layout};
    KeyTable table{.keys = pc_keyboard(), .layout = windows_layout(keymap, layout)};
    table.has_altgr = reader.keysym(KEY_RIGHTALT, 0) == XKB_KEY_ISO_Level3_Shift;

    std::map<xkb_keysym_t, KeySymbol> symbols;
    for (KeyEntry &key : table.keys) {
        if (const uint8_t moved = movable_key(reader.keysym(key.code, 0)))
            key.vkey = moved;
        for (int level = 0; level < std::ssize(key.symbols); level++) {
            const xkb_keysym_t keysym = reader.keysym(key.code, level, key.numpad_vkey);
            // Where a key has no third level XKB repeats its first, and Windows types nothing.
            if (level & KeyEntry::altgr &&
                (!table.has_altgr ||
                 keysym == reader.keysym(key.code, level & ~KeyEntry::altgr, key.numpad_vkey)))
                continue;
            key.symbols[level] = to_symbol(keysym);
            if (key.symbols[level].character)
                symbols[keysym] = key.symbols[level];
        }
    }
    assign_virtual_keys(table.keys);
    table.dead_keys = compose_pairs(symbols);
    return table;
}

} // namespace winekms
