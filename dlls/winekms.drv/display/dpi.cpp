// SPDX-License-Identifier: LGPL-2.1-or-later

#include "display/dpi.hpp"

namespace winekms {

DpiMap::Monitor monitor_of(HWND window)
{
    const auto adapters = current_adapters();
    if (adapters->dpis.monitors().size() == 1)
        return adapters->dpis.monitors().front();
    HWND root = NtUserGetAncestor(window, GA_ROOT);
    return adapters->dpis.in_program(own_rect(root), window_dpi(root));
}

Zoom window_zoom(HWND window)
{
    const int dpi = window_dpi(window);
    return current_adapters()->dpis.is_plain(dpi) ? Zoom{} : monitor_of(window).zoom(dpi);
}

Rect window_rect(HWND window)
{
    return current_adapters()->dpis.to_desktop(own_rect(window), window_dpi(window));
}

POINT point_for(HWND window, Point point)
{
    const Rect own = monitor_of(window).from_desktop(Rect::at(point, {}), window_dpi(window));
    return {own.x, own.y};
}

PictureFrame window_frame(HWND top_level, Point corner)
{
    const Zoom zoom = window_zoom(top_level);
    return {window_id(top_level), corner, zoom, zoom(own_rect(top_level)).origin()};
}

PictureFrame screen_frame(Point corner)
{
    PictureFrame frame{0, corner};
    const int dpi = thread_dpi();
    const auto adapters = current_adapters();
    if (adapters->dpis.is_plain(dpi))
        return frame;
    for (const DpiMap::Monitor &monitor : adapters->dpis.monitors())
        frame.patches.push_back({monitor.from_desktop(monitor.rect, dpi), monitor.zoom(dpi), monitor.shift});
    return frame;
}

} // namespace winekms
