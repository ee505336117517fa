// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// An input method's text, on its way into Wine's IME. That takes it only in the program's own process.

#include "driver.hpp"

namespace winekms {

/// In the desktop process. `cursor` is negative for finished text, which a Wine without an IME gets as typed
/// characters. `composing` keeps the window that has unfinished text.
void send_composition(const std::string &text, int cursor, HWND &composing);
/// For composition_message.
void deliver_composition(HWND window, WPARAM number);

} // namespace winekms
