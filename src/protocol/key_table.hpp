// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace winekms {

constexpr uint16_t extended_scan = 0x100;

struct KeySymbol {
    char32_t character = 0; ///< 0 for none; for a dead key, its accent
    bool dead = false;
};

struct KeyEntry {
    /// Bits of an index into `symbols`.
    enum Level : uint8_t { shift = 1, altgr = 2, caps = 4 };

    uint16_t code = 0; ///< evdev's
    uint16_t scan = 0; ///< set 1, with extended_scan for the E0 prefix
    uint8_t vkey = 0;
    uint8_t numpad_vkey = 0; ///< its key under Num Lock, where that differs
    std::array<KeySymbol, 8> symbols{};
};

struct DeadKeyPair {
    char32_t accent = 0;
    char32_t base = 0;
    char32_t result = 0;
};

/// A keyboard layout in Win32's terms, and Win32's questions about it. The server derives it from XKB, so
/// that the driver needs no keyboard library.
struct KeyTable {
    std::vector<KeyEntry> keys;
    std::vector<DeadKeyPair> dead_keys;
    bool has_altgr = false;
    uint16_t layout = 0; ///< as in the high word of an HKL; 0 where Windows has none like it

    struct Typed {
        std::u16string text;
        bool dead = false;
    };

    /// ToUnicode. `accent` is the thread's waiting dead key, and is updated.
    Typed type(uint8_t vkey, std::span<const uint8_t, 256> state, char32_t &accent) const;
    /// MapVirtualKey.
    uint32_t map(uint32_t code, uint32_t type) const;
    /// VkKeyScan: the key in the low byte and the modifiers in the high one, or -1.
    int16_t key_for(char16_t character) const;
    /// The legend of a key that types a character, for GetKeyNameText.
    std::optional<char16_t> legend(uint16_t scan) const;

private:
    const KeyEntry *by_vkey(uint8_t vkey) const;
    std::optional<char32_t> control_character(uint8_t vkey, bool shifted) const;
};

} // namespace winekms
