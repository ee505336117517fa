// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "driver.hpp"

namespace winekms {

// What the commands `windows`, `window` and `wait` need of Wine. None of these waits for a program.

/// The visible windows of every desktop, but for Wine's own.
WindowList list_windows();

/// Has each window's thread call report_queue(), after the messages that are already posted to that thread.
void ask_queues(wl_array *windows);
void report_queue(HWND window);

/// Does what a user would do to a window of any process.
void act_on_window(uint32_t id, uint32_t action, int32_t x, int32_t y, int32_t width, int32_t height);

} // namespace winekms
