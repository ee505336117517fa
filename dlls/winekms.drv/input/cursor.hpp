// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "driver.hpp"

namespace winekms {

/// pSetCursor. Null hides the cursor. `window` is the window under the pointer, if Wine passes it.
void set_cursor(HCURSOR cursor, HWND window = nullptr);
/// pClipCursor.
void clip_cursor(const RECT *rect);

Point pointer_position();
/// The top-level window at a point of the desktop, or the desktop's own window.
HWND top_level_at(Point position);
/// Generates a mouse message, even for an unchanged position, but no raw input.
void set_pointer_position(Point position);
/// Tells the server where wineserver has the pointer.
void report_pointer(const Connection &connection);
/// Moves the pointer out of any gap between monitors.
void keep_pointer_on_screen();

void add_cursor_entries(user_driver_funcs &funcs);

} // namespace winekms
