// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "driver.hpp"

namespace winekms {

/// pWindowPosChanged, whose arguments differ between versions.
void follow_window(HWND window, UINT swp_flags, const window_rects &rects, window_surface *surface);

/// Adds the entries that need no version-specific code. Also calls the two functions below.
void add_common_entries(user_driver_funcs &funcs);
void add_display_entries(user_driver_funcs &funcs);
void add_surface_entries(user_driver_funcs &funcs);
/// Each Wine's folder defines this: the form in which its IME takes a cursor.
WPARAM composition_cursor(int position);

} // namespace winekms
