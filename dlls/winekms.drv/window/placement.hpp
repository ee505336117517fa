// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// Moving top-level windows, and following their monitors' DPI.

#include "driver.hpp"

namespace winekms {

enum class DpiStep : WPARAM { check, hold, release };

// For any process's window. These only post, so that a hung program holds up nobody.

/// `message` is relocate_message, for move_window(), or rescale_message, for keep_place().
void place_window(HWND window, const Rect &rect, UINT message = relocate_message);
void post_dpi_step(HWND window, DpiStep step);

// On the window's thread. Rectangles are on the desktop.

/// If `rect` has no size, the window keeps its own size, which another monitor's DPI may enlarge.
void move_window(HWND window, const Rect &rect);
/// Puts a window back where it showed, before new DPIs gave its coordinates another meaning.
void keep_place(HWND window, const Rect &shown);
/// After each move.
void note_dpi(HWND window);
/// Repaints a window for its monitor's DPI, or sends WM_DPICHANGED if the window follows that DPI itself.
void follow_dpi(HWND window, DpiStep step);

void add_placement_entries(user_driver_funcs &funcs);

} // namespace winekms
