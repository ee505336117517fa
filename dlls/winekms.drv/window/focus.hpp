#pragma once

// Who has the keyboard. Wine leaves much of this to a window manager.

#include "driver.hpp"

namespace winekms {

/// Brings a window of any process to the front, with the keyboard.
void activate(HWND window);

/// Whether a window is its thread's active one, or stands in for that. The thread need not have the
/// foreground.
bool wants_keyboard(HWND window);

// For the window's own thread.

/// pSetFocus.
void focus_set(HWND window);
/// Raises a window that has the foreground, or gives it that if it is a new program's.
void finish_activation(HWND window, bool has_just_appeared);
/// Passes the keyboard on from a window that is minimised.
void finish_minimizing(HWND window);
/// Restores a minimised window, on its own thread.
void recall(HWND window);

// For the desktop's input thread.

/// Gives the keyboard to the top window if no open window has it, as after a crash.
void ensure_foreground();
/// The same after a process has ended or a window was hidden, which wineserver may not know yet. Either may
/// be 0.
void pass_foreground_on(DWORD ended_process, uint32_t hidden_window);

} // namespace winekms
