#pragma once

#include "driver.hpp"

namespace winekms {

/// pSetCursor. Null hides the cursor. `window` is the one under it, where Wine says.
void set_cursor(HCURSOR cursor, HWND window = nullptr);
/// pClipCursor.
void clip_cursor(const RECT *rect);

Point pointer_position();
/// It makes a mouse message, even for the same place, and no raw input.
void set_pointer_position(Point position);
/// Tells the server where wineserver has the pointer.
void report_pointer(const Connection &connection);
/// Moves the pointer out of any gap between monitors.
void keep_pointer_on_screen();

void add_cursor_entries(user_driver_funcs &funcs);

} // namespace winekms
