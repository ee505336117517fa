#pragma once

#include "driver.hpp"

#include <vector>

namespace winekms {

/// The desktop's children, of every process, from the top down.
std::vector<HWND> top_level_windows();

/// Tells the server wineserver's order.
void report_stacking();

/// Puts a window above the others of its kind, unless it is there already. Wine leaves this to the window
/// manager when a window becomes active.
void raise_window(HWND window);

/// Alt+Tab. `first` takes a new list of the windows, through which further steps go on.
void switch_window(int step, bool first);

/// Gives the keyboard to the top window if no window has it, as after a crash.
void ensure_foreground();

/// Asks each program's main windows to close.
void close_windows();

} // namespace winekms
