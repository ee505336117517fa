// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// Where the pointer is. wineserver keeps one position, which win32u takes as it stands for the window that
// gets the mouse. So over an enlarged window, wineserver is given the position in that window's pixels, and
// the position on the desktop is noted in memory that all of Wine's processes share.

#include "driver.hpp"

namespace winekms {

/// On the desktop, as are all positions here.
Point pointer_position();
/// What wineserver has.
Point wines_pointer();
/// Whether wineserver has it in the pixels of the windows with a fixed DPI.
bool pointer_is_for_fixed_dpi();
/// Where ClipCursor lets the pointer go.
Rect pointer_limits();

/// Calls `send` to take wineserver's pointer to a point that stands for `position`. `window` is for
/// send_input().
void move_pointer(Point position, const std::function<void(Point point, HWND window)> &send);
/// A `send` that generates a mouse message, even for an unchanged position, but no raw input.
void warp(Point point, HWND window);
void set_pointer_position(Point position);
/// Before a button or the wheel, since another window may have come under the pointer. Gives the window for
/// send_input(). `seen` is the window that the user sees there, if that is known.
HWND aim_pointer(HWND seen = nullptr);
/// For each WM_SYSCOMMAND that reaches win32u.
void note_system_command(WPARAM command);

/// Tells the server where the pointer is.
void report_pointer(const Connection &connection);
/// Moves the pointer out of any gap between monitors.
void keep_pointer_on_screen();
/// After a change of the monitors that alters how windows are enlarged.
void carry_pointer_over();

} // namespace winekms
