// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// Who has the keyboard. Wine leaves much of this to a window manager.

#include "driver.hpp"

namespace winekms {

/// Brings a window of any process to the front, with the keyboard. False if it is on another desktop.
bool activate(HWND window);

/// Whether a window with this style is neither minimised nor the desktop.
bool is_open(HWND window, DWORD style);
/// The highest open window that a user can switch to, leaving out one process's.
HWND top_open_window(DWORD except_process = 0);

/// Whether a window is its thread's active window, or stands in for it. The thread need not have the
/// foreground.
bool wants_keyboard(HWND window);

// For the window's own thread.

/// pSetFocus.
void focus_set(HWND window);
/// Raises a window that has the foreground, or gives the foreground to a new program's window.
void finish_activation(HWND window, bool has_just_appeared);
/// Passes the keyboard on from a window that is minimised.
void finish_minimizing(HWND window);
/// Restores a minimised window, on its own thread.
void recall(HWND window);

/// Tells the desktop's input thread, which may be waiting for this thread.
void report_thread(const ThreadReport &report);

} // namespace winekms
