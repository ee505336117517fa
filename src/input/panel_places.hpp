// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// Where the helpers' panels go on a monitor.

#include "protocol/text_field.hpp"

namespace winekms {

/// The on-screen keyboard lies along the bottom, or along the top where it would hide what is being written.
/// It stays at its side for as long as it can. `before` is empty when it rises.
Rect keyboard_place(const Rect &screen, const TextField &field, const Rect &before);

/// An input method's candidates lie below the caret, or above it where the screen ends or the keyboard lies.
Rect candidates_place(const Rect &screen, const TextField &field, const Rect &keyboard, Size size);

/// The caret, or else the field's corner.
Rect writing_place(const TextField &field);

} // namespace winekms
