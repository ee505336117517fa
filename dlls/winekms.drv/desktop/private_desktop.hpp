// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// A private desktop is one that a program has made for itself. As on Windows, it gets the keyboard through
// SwitchDesktop, and keeps it until the next such call. Only a click or a script overrides that. Wine 8 does
// not remember the call, so there no desktop counts as private.

#include "driver.hpp"

namespace winekms {

/// For explorer.exe, as it makes the window of a desktop that is not virtual.
void mark_if_private();
bool is_private(HWND desktop);
/// Whether the keyboard can get from the desktop in front to a top-level window without such a switch.
bool is_within_reach(HWND window);
/// Brings this thread's desktop forward if a program has switched to it.
void follow_switch_to_here(const Connection &connection);

} // namespace winekms
