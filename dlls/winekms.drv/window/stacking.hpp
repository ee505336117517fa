#pragma once

#include "driver.hpp"

#include <functional>
#include <vector>

namespace winekms {

/// Calls NtUserBuildHwndList through `ask` until there is room for its answer.
std::vector<HWND> window_list(const std::function<NTSTATUS(ULONG room, HWND *windows, ULONG *count)> &ask);
/// The desktop's children, of every process, from the top down.
std::vector<HWND> top_level_windows();

/// The desktop windows of the other desktops, as `explorer /desktop` makes them.
std::vector<HWND> other_desktops();
/// This desktop's top-level windows, and then the others'.
std::vector<HWND> windows_of_all_desktops();
/// Whether a top-level window is Wine's own, such as the task bar.
bool is_explorers(HWND window);

/// Tells the server wineserver's order.
void report_stacking();

/// Puts a window above the others of its kind, unless it is there already. Wine leaves this to the window
/// manager when a window becomes active.
void raise_window(HWND window);

/// The windows that a user would call programs, on every desktop. Of an owner and its modal dialog, that is
/// the dialog.
std::vector<HWND> switchable_windows();

/// The window that takes input in place of one that a modal dialog has disabled; else that window itself.
HWND modal_dialog_of(HWND window);

std::string class_of(HWND window);

/// Asks each program's main windows to close.
void close_windows();

} // namespace winekms
