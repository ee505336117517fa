// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// Which window is at a point of the desktop. Where windows are enlarged, Wine has them at other places than
// the user sees, and cannot tell.

#include "driver.hpp"

namespace winekms {

/// The top-level window there, or the desktop's own window.
HWND top_level_at(Point position);
/// Whether wineserver, left to itself, takes this top-level window for a point of its own.
bool wine_finds(HWND top_level, Point in_wine);
/// The innermost window there, if it belongs to `window`'s top-level window; else `window`.
HWND window_under(HWND window, Point position);

} // namespace winekms
