// SPDX-License-Identifier: LGPL-2.1-or-later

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
/// Those, and this desktop's.
std::vector<HWND> all_desktops();
/// This desktop's top-level windows, and then the others'.
std::vector<HWND> windows_of_all_desktops();
/// Whether a top-level window is Wine's own, such as the task bar.
bool is_explorers(HWND window);

/// Sends wineserver's stacking order to the server.
void report_stacking();

/// Puts a window above the others of its kind, unless it is there already. Wine leaves the raising of a newly
/// active window to the window manager.
void raise_window(HWND window);

/// The windows that a user would call programs, on every desktop. A modal dialog is listed in place of its
/// owner.
std::vector<HWND> switchable_windows();

/// The dialog that takes input for a window that a modal dialog has disabled; otherwise `window` itself.
HWND modal_dialog_of(HWND window);

std::string class_of(HWND window);

/// Asks each program's main windows to close.
void close_windows();

} // namespace winekms
