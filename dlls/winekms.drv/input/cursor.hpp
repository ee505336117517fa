// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "driver.hpp"

namespace winekms {

/// pSetCursor. Null hides the cursor. `window` is the window under the pointer, if Wine passes it.
void set_cursor(HCURSOR cursor, HWND window = nullptr);
/// pClipCursor.
void clip_cursor(const RECT *rect);

void add_cursor_entries(user_driver_funcs &funcs);

} // namespace winekms
