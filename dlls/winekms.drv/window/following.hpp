// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// Keeping top-level windows on their monitors. Each process does that for its own windows, since only it
// knows what its program has done with them in the meantime, and where they will be restored to.

#include "driver.hpp"

namespace winekms {

/// After each move of a top-level window.
void note_place(HWND window);

/// A short name for the monitors' places and DPIs, which is the same in every process.
uint32_t layout_mark(const Adapters &adapters);

/// On the window's thread, once win32u has the layout with this mark. If the server has another by now, the
/// window waits for that to reach win32u too.
void follow_monitor(HWND window, uint32_t mark);

bool is_maximized_top_level(HWND window);
/// Changes the size that a maximised window will be restored to.
void zoom_restored_size(HWND window, Zoom zoom);

void add_following_entries(user_driver_funcs &funcs);

} // namespace winekms
