// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "driver.hpp"
#include "driver_policy/focus.hpp"

namespace winekms {

// What the commands `windows`, `window` and `wait` need of Wine. None of these waits for a program.

/// The visible windows of every desktop, but for Wine's own.
WindowList list_windows();

/// Has each window's thread call report_queue(), after the messages that are already posted to that thread.
/// The tracking_thread() does so before them.
void ask_queues(wl_array *windows);
void report_queue(HWND window);
/// For ask_thread(), on the thread that was asked.
void answer_question(uint32_t question);

/// Does what a user would do to a window of any process.
void act_on_window(Focus &focus, HWND window, WindowAction action, const Rect &rect);

} // namespace winekms
