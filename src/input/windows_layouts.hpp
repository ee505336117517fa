// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// Windows' numbers for keyboard layouts, as in the high word of an HKL, and XKB's layouts that match them.

#include <cstdint>
#include <optional>
#include <string_view>

namespace winekms {

/// From what a keymap calls one of its layouts, such as "German (no dead keys)". 0 for an unknown one.
uint16_t windows_layout(std::string_view description);

/// XKB's name, such as "de" or "us(dvorak)".
std::optional<std::string_view> xkb_layout(uint16_t windows_layout);

} // namespace winekms
