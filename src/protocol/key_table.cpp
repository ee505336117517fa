// SPDX-License-Identifier: LGPL-2.1-or-later

#include "protocol/key_table.hpp"

#include "base/lookup.hpp"
#include "base/text.hpp"
#include "protocol/vkeys.hpp"

#include <utility>

namespace winekms {
namespace {

enum MapType : uint32_t { vk_to_scan, scan_to_vk, vk_to_char, scan_to_vk_ex, vk_to_scan_ex };

bool is_letter(uint8_t vkey)
{
    return vkey >= 'A' && vkey <= 'Z';
}

bool is_numpad(uint8_t vkey)
{
    return vkey >= vk::numpad0 && vkey <= vk::divide;
}

uint8_t without_side(uint8_t vkey)
{
    return vkey >= vk::lshift && vkey <= vk::rmenu ? vk::shift + (vkey - vk::lshift) / 2 : vkey;
}

} // namespace

const KeyEntry *KeyTable::by_vkey(uint8_t vkey) const
{
    if (vkey >= vk::shift && vkey <= vk::menu)
        vkey = vk::lshift + (vkey - vk::shift) * 2;
    const KeyEntry *key = find_by(keys, &KeyEntry::vkey, vkey);
    return key || !vkey ? key : find_by(keys, &KeyEntry::numpad_vkey, vkey);
}

std::optional<char32_t> KeyTable::control_character(uint8_t vkey, bool shifted) const
{
    if (is_letter(vkey))
        return vkey - 'A' + 1;
    const KeyEntry *key = by_vkey(vkey);
    const char32_t c = key && !key->numpad_vkey ? key->symbols[shifted].character : 0;
    if (c == '@' || (c >= '[' && c <= '_'))
        return c - '@';
    if (shifted)
        return std::nullopt;
    switch (vkey) {
    case vk::back:
        return 0x7f;
    case vk::enter:
        return '\n';
    case vk::escape:
    case vk::space:
        return c;
    default:
        return std::nullopt;
    }
}

KeyTable::Typed KeyTable::type(uint8_t vkey, std::span<const uint8_t, 256> state, char32_t &accent) const
{
    const bool shifted = state[vk::shift] & 0x80;
    const bool control = state[vk::control] & 0x80;
    const bool alt = state[vk::menu] & 0x80;
    const KeyEntry *key = by_vkey(vkey);
    if (!key || (key->numpad_vkey && key->numpad_vkey != vkey) || (control && alt && !has_altgr))
        return {};

    KeySymbol symbol = key->symbols[(shifted ? KeyEntry::shift : 0) | (control ? KeyEntry::altgr : 0) |
                                    (state[vk::capital] & 1 ? KeyEntry::caps : 0)];
    if (control && !alt) {
        const auto character = control_character(vkey, shifted);
        if (character == 0U)
            return {std::u16string(1, u'\0')};
        symbol = {character.value_or(0)};
    }
    if (!symbol.character)
        return {};

    std::u32string text{symbol.character};
    if (const char32_t waiting = std::exchange(accent, 0)) {
        const auto pair = std::ranges::find_if(dead_keys, [&](const DeadKeyPair &p) {
            return p.accent == waiting && p.base == symbol.character;
        });
        text = pair != dead_keys.end() ? std::u32string{pair->result}
                                       : std::u32string{waiting, symbol.character};
    } else if (symbol.dead) {
        accent = symbol.character;
    }
    return {to_utf16(to_utf8(text)), accent != 0};
}

uint32_t KeyTable::map(uint32_t code, uint32_t type) const
{
    // Here Num Lock and Pause have the keyboard's own codes, and not those that messages give them.
    constexpr uint32_t num_lock_scan = 0x45;
    constexpr uint32_t pause_scan = 0xe11d;
    if ((type == vk_to_scan || type == vk_to_scan_ex) && (code == vk::numlock || code == vk::pause))
        return code == vk::numlock ? num_lock_scan : type == vk_to_scan_ex ? pause_scan : 0;
    if (type == scan_to_vk || type == scan_to_vk_ex) {
        if (code == num_lock_scan || code == pause_scan)
            return code == pause_scan ? vk::pause : vk::numlock;
        const uint32_t scan = (code & 0xff) | (code >> 8 == 0xe0 ? extended_scan : 0);
        const KeyEntry *key = find_by(keys, &KeyEntry::scan, scan);
        return !key ? 0 : type == scan_to_vk ? without_side(key->vkey) : key->vkey;
    }
    const KeyEntry *key = code <= 0xff ? by_vkey(code) : nullptr;
    if (!key)
        return 0;
    switch (type) {
    case vk_to_scan:
        return key->scan & 0xff;
    case vk_to_scan_ex:
        return (key->scan & 0xff) | (key->scan & extended_scan ? 0xe000 : 0);
    case vk_to_char:
        if (key->numpad_vkey && key->numpad_vkey != code)
            return 0;
        return is_letter(code) ? code : key->symbols[0].character | (key->symbols[0].dead ? 0x80000000 : 0);
    default:
        return 0;
    }
}

int16_t KeyTable::key_for(char16_t character) const
{
    constexpr int control = 0x200;
    constexpr int control_alt = 0x600;
    for (int level = 0; level < 4 && character; level++) {
        for (const KeyEntry &key : keys) {
            if (!key.numpad_vkey && !is_numpad(key.vkey) && key.symbols[level].character == character)
                return static_cast<int16_t>(key.vkey | (level & KeyEntry::shift) << 8 |
                                            (level & KeyEntry::altgr ? control_alt : 0));
        }
    }
    return static_cast<int16_t>(character >= 1 && character <= 26 ? control | ('A' + character - 1) : -1);
}

std::optional<char16_t> KeyTable::legend(uint16_t scan) const
{
    const KeyEntry *key = find_by(keys, &KeyEntry::scan, scan);
    if (!key || key->numpad_vkey || is_numpad(key->vkey) || key->symbols[0].character <= ' ')
        return std::nullopt;
    return is_letter(key->vkey) ? key->vkey : static_cast<char16_t>(key->symbols[0].character);
}

} // namespace winekms
