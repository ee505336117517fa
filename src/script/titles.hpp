// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "protocol/windows.hpp"

#include <string_view>

namespace winekms {

/// As `winekms windows` prints it: 0x1002a.
std::string window_id_text(uint32_t id);

/// The windows that a user's TITLE names, the likeliest first: the one with that id, those with that whole
/// title, then those with that part, each from the front. Letter case does not count, in any script.
WindowList windows_named(const WindowList &windows, std::string_view title);

/// The title in quotes, or for a window without one its id and class.
std::string window_label(const WindowInfo &window);

/// A sentence that says that no window has this title, and which titles there are.
std::string no_such_window(const WindowList &windows, std::string_view title);

} // namespace winekms
