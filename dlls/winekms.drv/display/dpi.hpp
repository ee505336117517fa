// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// Conversions between programs' pixels and the desktop's. The windows may belong to any process.

#include "display/adapters.hpp"

namespace winekms {

/// The monitor that has most of a window's top-level window.
DpiMap::Monitor monitor_of(HWND window);

/// How a window's own pixels lie on the desktop.
struct WindowScale {
    DpiMap::Monitor monitor; ///< what it is enlarged about
    int dpi = 0;

    Rect to_desktop(const Rect &own) const { return monitor.to_desktop(own, dpi); }
    Point from_desktop(Point point) const { return monitor.from_desktop(point, dpi); }
};
WindowScale scale_of(HWND window);

/// Wine draws its menus for the prefix's DPI alone. Those of a program that follows each monitor's are
/// enlarged about their own corners.
void mark_enlarged_menu(HWND menu);
bool is_enlarged_menu(HWND window);

/// From a window's own pixels to its picture's. Wine takes an unaware window to the prefix's DPI itself, and
/// the server does the rest.
Zoom wines_zoom(HWND window);
/// A top-level window's rectangle, on the desktop.
Rect window_rect(HWND window);
/// A point of the desktop, in the screen coordinates that a window's program has for it.
POINT point_for(HWND window, Point point);

/// For pixels of a top-level window whose corner has these screen coordinates in its program.
PictureFrame window_frame(HWND top_level, Point corner);
/// Like window_frame(), for the screen's pixels as this thread sees them.
PictureFrame screen_frame(Point corner);

} // namespace winekms
