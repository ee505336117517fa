// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// In a program: fingers and the pen as WM_POINTER messages, and gestures as WM_GESTURE. The shims do the
// rest, so without them none of these is posted.

#include "driver.hpp"

namespace winekms {

// For touch_message, pen_pointer_message and gesture_message.
void deliver_touch(HWND window, WPARAM wparam, LPARAM lparam);
void deliver_pen_pointer(HWND window, WPARAM wparam, LPARAM lparam);
void deliver_gesture(WPARAM wparam, LPARAM lparam);

/// Tells the server what the window under a primary finger has a use for.
void send_wishes(uint32_t finger, uint32_t wishes);

} // namespace winekms
