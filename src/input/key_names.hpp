// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "input/keyboard.hpp"

namespace winekms {

/// The keys of one chord, such as `ctrl+shift+s`, in the keyboard's layout. Throws an InputError for an
/// unknown name.
std::vector<uint32_t> parse_chord(std::string_view chord, const Keyboard &keyboard);

/// left, middle, right, back or forward; or 1 to 5, in that order.
std::optional<Button> parse_button(std::string_view name);
/// parse_button(), with an InputError for any other name.
Button button_named(std::string_view name);

} // namespace winekms
