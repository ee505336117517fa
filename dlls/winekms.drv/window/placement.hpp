// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// Moving top-level windows, and following their monitors' DPI.

#include "driver.hpp"

namespace winekms {

enum class DpiStep : WPARAM { check, hold, release };

// For any process's window. These only post, so that a hung program holds up nobody.

/// Leads to move_window().
void place_window(HWND window, const Rect &rect);
void post_dpi_step(HWND window, DpiStep step);

// On the window's thread.

/// `rect` is on the desktop. If it has no size, the window keeps its own size, which another monitor's DPI
/// may enlarge.
void move_window(HWND window, const Rect &rect);
/// In the window's own pixels. `flags` are SetWindowPos's.
void set_own_rect(HWND window, const Rect &own, UINT flags = 0);
/// After each move.
void note_dpi(HWND window);
/// Has a window enlarged for its monitor's DPI, or sends WM_DPICHANGED if the window follows that DPI itself.
void follow_dpi(HWND window, DpiStep step);

void add_placement_entries(user_driver_funcs &funcs);

} // namespace winekms
