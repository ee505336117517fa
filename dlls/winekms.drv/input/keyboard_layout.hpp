// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "driver.hpp"

namespace winekms {

/// Marks the dwExtraInfo of a character that no key gives. The low word is the character.
constexpr ULONG_PTR typed_character_mark = 0x6b6d0000;

/// Gives a thread, with its first window, the keyboard's layout and locks.
void join_keyboard();
/// Makes this thread's GetKeyboardLayout that of the keyboard.
void follow_layout();
/// In the desktop process: has the foreground thread call follow_layout().
void announce_layout();

/// Answers Win32's questions about the layout from the server's KeyTable.
void add_keyboard_entries(user_driver_funcs &funcs);

} // namespace winekms
