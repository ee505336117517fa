// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// Conversions between programs' pixels and the desktop's. The windows may belong to any process.

#include "display/adapters.hpp"

namespace winekms {

/// The monitor that win32u considers a window, or its top-level window, to be on.
DpiMap::Monitor monitor_of(HWND window);
/// From a window's own pixels to the desktop's.
Zoom window_zoom(HWND window);
/// A top-level window's rectangle, on the desktop.
Rect window_rect(HWND window);
/// A point of the desktop, in the screen coordinates that a window's program has for it.
POINT point_for(HWND window, Point point);

/// For pixels of a top-level window whose corner has these screen coordinates in its program.
PictureFrame window_frame(HWND top_level, Point corner);
/// Like window_frame(), for the screen's pixels as this thread sees them.
PictureFrame screen_frame(Point corner);

} // namespace winekms
