// SPDX-License-Identifier: LGPL-2.1-or-later

#include "input/hit_test.hpp"

#include "display/dpi.hpp"
#include "gdi/gdi.hpp"
#include "window/stacking.hpp"

namespace winekms {
namespace {

bool takes_click_at(HWND window, Point position)
{
    constexpr DWORD click_through = WS_EX_LAYERED | WS_EX_TRANSPARENT;
    if (!(style_of(window) & WS_VISIBLE))
        return false;
    const Rect rect = own_rect(window);
    const Point own = scale_of(window).from_desktop(position);
    if (!rect.contains(own) || (ex_style_of(window) & click_through) == click_through)
        return false;
    const GdiObject shape{NtGdiCreateRectRgn(0, 0, 0, 0)};
    return NtUserGetWindowRgnEx(window, shape.get(), 0) == ERROR ||
           NtGdiPtInRegion(shape.get(), own.x - rect.x, own.y - rect.y);
}

/// `own` is in the window's screen coordinates, which must be this thread's.
HWND innermost_child(HWND window, POINT own)
{
    POINT inside = own;
    NtUserScreenToClient(window, &inside);
    HWND child =
        NtUserChildWindowFromPointEx(window, inside.x, inside.y, CWP_SKIPINVISIBLE | CWP_SKIPDISABLED);
    return child && child != window ? innermost_child(child, own) : window;
}

/// As in WindowFromPoint, only this thread's windows are asked.
bool lets_clicks_through(HWND window, Point position)
{
    if (NtUserGetWindowThread(window, nullptr) != this_thread_id() ||
        window_under(window, position) != window)
        return false;
    const POINT own = point_for(window, position);
    return send_message(window, WM_NCHITTEST, 0, MAKELPARAM(own.x, own.y)) == HTTRANSPARENT;
}

HWND wines_top_level_at(Point in_wine)
{
    HWND found = nullptr;
    with_dpi(0, [&] { found = NtUserWindowFromPoint(in_wine.x, in_wine.y); });
    return found == NtUserGetDesktopWindow() ? found : NtUserGetAncestor(found, GA_ROOT);
}

} // namespace

HWND top_level_at(Point position)
{
    if (!current_adapters()->dpis.enlarges())
        return wines_top_level_at(position);
    for (HWND window : top_level_windows()) {
        if (takes_click_at(window, position) && !lets_clicks_through(window, position))
            return window;
    }
    return NtUserGetDesktopWindow();
}

bool wine_finds(HWND top_level, Point in_wine)
{
    HWND found = wines_top_level_at(in_wine);
    return (found ? found : NtUserGetDesktopWindow()) ==
           top_level; // the desktop's window covers only the primary
}

HWND window_under(HWND window, Point position)
{
    HWND root = NtUserGetAncestor(window, GA_ROOT);
    HWND found = window;
    const POINT own = point_for(window, position);
    with_dpi(window_dpi(window), [&] {
        HWND wines = NtUserWindowFromPoint(own.x, own.y);
        if (wines && NtUserGetAncestor(wines, GA_ROOT) == root)
            found = wines;
        else if (root && current_adapters()->dpis.enlarges())
            found = innermost_child(root, own);
    });
    return found;
}

} // namespace winekms
