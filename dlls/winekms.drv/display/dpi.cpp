// SPDX-License-Identifier: LGPL-2.1-or-later

#include "display/dpi.hpp"

namespace winekms {
namespace {

constexpr const char16_t *enlarged_menu_mark = u"winekms enlarged menu";

} // namespace

DpiMap::Monitor monitor_of(HWND window)
{
    const auto adapters = current_adapters();
    if (adapters->dpis.monitors().size() == 1)
        return adapters->dpis.monitors().front();
    HWND root = NtUserGetAncestor(window, GA_ROOT);
    return adapters->dpis.in_program(own_rect(root), window_dpi(root));
}

WindowScale scale_of(HWND window)
{
    const auto adapters = current_adapters();
    if (adapters->dpis.is_plain(default_dpi))
        return {};
    if (const int dpi = window_dpi(window))
        return {monitor_of(window), dpi};
    if (!is_enlarged_menu(window))
        return {};
    const Rect menu = own_rect(window);
    return {{menu, adapters->dpis.on_desktop(menu.origin()).dpi, prefix_dpi()}, prefix_dpi()};
}

void mark_enlarged_menu(HWND menu)
{
    NtUserSetProp(menu, enlarged_menu_mark, menu);
}

bool is_enlarged_menu(HWND window)
{
    return style_of(window) & WS_POPUP && NtUserGetProp(window, enlarged_menu_mark);
}

Zoom wines_zoom(HWND window)
{
    const int dpi = prefix_dpi() == default_dpi ? 0 : window_dpi(window);
    return dpi ? Zoom{dpi, prefix_dpi()} : Zoom{};
}

Rect window_rect(HWND window)
{
    return scale_of(window).to_desktop(own_rect(window));
}

POINT point_for(HWND window, Point point)
{
    const Point own = scale_of(window).from_desktop(point);
    return {own.x, own.y};
}

PictureFrame window_frame(HWND top_level, Point corner)
{
    const Zoom zoom = wines_zoom(top_level);
    return {window_id(top_level), corner, zoom, zoom(own_rect(top_level)).origin()};
}

PictureFrame screen_frame(Point corner)
{
    PictureFrame frame{0, corner};
    const int dpi = thread_dpi();
    const auto adapters = current_adapters();
    if (adapters->dpis.is_plain(dpi))
        return frame;
    for (const DpiMap::Monitor &monitor : adapters->dpis.monitors()) {
        const Zoom zoom = monitor.zoom(dpi);
        frame.patches.push_back({monitor.seen(dpi), zoom, zoom(monitor.corner(dpi)) - monitor.rect.origin()});
    }
    return frame;
}

} // namespace winekms
