// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// Keeping top-level windows on their monitors. Each process does that for its own windows, since only it
// knows what its program has done with them in the meantime, and where they will be restored to.

#include "driver.hpp"

namespace winekms {

/// After each move of a top-level window.
void note_place(HWND window);

/// On the window's thread, after the monitors have changed.
void follow_monitor(HWND window);

void add_following_entries(user_driver_funcs &funcs);

} // namespace winekms
