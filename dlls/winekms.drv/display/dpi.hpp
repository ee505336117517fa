#pragma once

// Between programs' pixels and the desktop's. Windows may be any process's.

#include "display/adapters.hpp"

namespace winekms {

/// The one that win32u takes a window, or its top-level window, to be on.
DpiMap::Monitor monitor_of(HWND window);
/// From a window's own pixels to the desktop's.
Zoom window_zoom(HWND window);
/// A top-level window's, on the desktop.
Rect window_rect(HWND window);
/// A point of the desktop, in the screen coordinates that a window's program has for it.
POINT point_for(HWND window, Point point);

/// For pixels of a top-level window whose corner has these screen coordinates in its program.
PictureFrame window_frame(HWND top_level, Point corner);
/// The same for the screen's, as this thread sees it.
PictureFrame screen_frame(Point corner);

} // namespace winekms
