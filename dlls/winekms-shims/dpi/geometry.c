/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A window's place, where only one of the window and the caller is enlarged. A move to another DPI also gets
 * its WM_DPICHANGED before the call returns, as on Windows. Qt would otherwise scale its menus twice. */
#include "dpi.h"

static void from_window(HWND window, RECT *rect, BOOL is_relative)
{
    if (dpis_differ())
        ASK(rect_from_window, ADDRESS(window), ADDRESS(rect), is_relative);
}

static BOOL is_child(HWND window)
{
    return GetAncestor(window, GA_PARENT) != GetDesktopWindow();
}

SHIM(BOOL, GetWindowRect, (HWND window, RECT *rect))
{
    if (!ORIGINAL(GetWindowRect)(window, rect))
        return FALSE;
    from_window(window, rect, FALSE);
    return TRUE;
}

BOOL window_rect(HWND window, RECT *rect)
{
    return GetWindowRect_shim(window, rect);
}

SHIM(BOOL, GetClientRect, (HWND window, RECT *rect))
{
    if (!ORIGINAL(GetClientRect)(window, rect))
        return FALSE;
    from_window(window, rect, TRUE);
    return TRUE;
}

SHIM(BOOL, GetWindowInfo, (HWND window, WINDOWINFO *info))
{
    if (!ORIGINAL(GetWindowInfo)(window, info))
        return FALSE;
    from_window(window, &info->rcWindow, FALSE);
    from_window(window, &info->rcClient, FALSE);
    return TRUE;
}

/* How far a window's client area lies from where Wine has it. */
static POINT displacement(HWND window)
{
    POINT wines = {0, 0};
    if (!dpis_differ() || !IsWindow(window) || !ClientToScreen(window, &wines))
        return (POINT){0, 0};
    RECT corner = {wines.x, wines.y, wines.x, wines.y};
    from_window(window, &corner, FALSE);
    return (POINT){corner.left - wines.x, corner.top - wines.y};
}

static void shift(POINT *points, UINT count, HWND window, int sign)
{
    const POINT by = displacement(window);
    for (UINT i = 0; points && (by.x || by.y) && i < count; i++)
        points[i] = (POINT){points[i].x + sign * by.x, points[i].y + sign * by.y};
}

SHIM(BOOL, ClientToScreen, (HWND window, POINT *point))
{
    if (!ORIGINAL(ClientToScreen)(window, point))
        return FALSE;
    shift(point, 1, window, 1);
    return TRUE;
}

/* A mirrored window counts from its right edge, so this shifts what goes in. */
SHIM(BOOL, ScreenToClient, (HWND window, POINT *point))
{
    shift(point, 1, window, -1);
    return ORIGINAL(ScreenToClient)(window, point);
}

SHIM(int, MapWindowPoints, (HWND from, HWND to, POINT *points, UINT count))
{
    const int offsets = ORIGINAL(MapWindowPoints)(from, to, points, count);
    const POINT start = displacement(from);
    const POINT end = displacement(to);
    if (start.x == end.x && start.y == end.y)
        return offsets;
    const POINT by = {start.x - end.x, start.y - end.y};
    const int direction = to && GetWindowLongW(to, GWL_EXSTYLE) & WS_EX_LAYOUTRTL ? -1 : 1;
    for (UINT i = 0; i < count; i++)
        points[i] = (POINT){points[i].x + direction * by.x, points[i].y + by.y};
    return MAKELONG(LOWORD(offsets) + by.x, HIWORD(offsets) + by.y);
}

SHIM(HWND, WindowFromPoint, (POINT point))
{
    UINT32 found;
    return has_driver() && CORRECT(window_at, point.x, point.y, ADDRESS(&found))
               ? ULongToHandle(found)
               : ORIGINAL(WindowFromPoint)(point);
}

/* Since Windows 8.1 the two are one. */
SHIM(HWND, WindowFromPhysicalPoint, (POINT point))
{
    return WindowFromPoint_shim(point);
}

struct position {
    int x, y, width, height;
};

static struct position to_window(HWND window, struct position given, UINT flags)
{
    if (!dpis_differ() || !IsWindow(window))
        return given;
    if (flags & SWP_NOSIZE)
        given.width = given.height = 0;
    if (flags & SWP_NOMOVE)
        given.x = given.y = 0;
    RECT rect = {given.x, given.y, given.x + given.width, given.y + given.height};
    if (ASK(rect_to_window, ADDRESS(window), ADDRESS(&rect), flags & SWP_NOMOVE || is_child(window)) != TRUE)
        return given;
    return (struct position){rect.left, rect.top, rect.right - rect.left, rect.bottom - rect.top};
}

static BOOL after_move(HWND window, BOOL has_moved)
{
    if (has_moved && dpis_differ())
        ASK(window_moved, ADDRESS(window));
    return has_moved;
}

SHIM(BOOL, NtUserSetWindowPos, (HWND window, HWND after, int x, int y, int width, int height, UINT flags))
{
    const struct position to = to_window(window, (struct position){x, y, width, height}, flags);
    return after_move(window,
                      ORIGINAL(NtUserSetWindowPos)(window, after, to.x, to.y, to.width, to.height, flags));
}

SHIM(BOOL, NtUserMoveWindow, (HWND window, int x, int y, int width, int height, BOOL repaints))
{
    const struct position to = to_window(window, (struct position){x, y, width, height}, 0);
    return after_move(window, ORIGINAL(NtUserMoveWindow)(window, to.x, to.y, to.width, to.height, repaints));
}

SHIM(HDWP, NtUserDeferWindowPosAndBand,
     (HDWP batch, HWND window, HWND after, int x, int y, int width, int height, UINT flags, UINT band,
      UINT more))
{
    const struct position to = to_window(window, (struct position){x, y, width, height}, flags);
    return ORIGINAL(NtUserDeferWindowPosAndBand)(batch, window, after, to.x, to.y, to.width, to.height, flags,
                                                 band, more);
}

SHIM(BOOL, NtUserGetWindowPlacement, (HWND window, WINDOWPLACEMENT *placement))
{
    if (!ORIGINAL(NtUserGetWindowPlacement)(window, placement))
        return FALSE;
    if (dpis_differ())
        from_window(window, &placement->rcNormalPosition, is_child(window));
    return TRUE;
}

/* Wine moves a maximised window to `ptMaxPosition`, after bringing that onto a monitor: from the -1,-1 that
 * GetWindowPlacement gives, to the primary's corner. Qt hands that answer back. */
static BOOL stays_maximized_in_place(HWND window, const WINDOWPLACEMENT *wanted)
{
    WINDOWPLACEMENT now = {.length = sizeof(now)};
    const POINT corner = wanted->ptMaxPosition;
    const BOOL minimizes = wanted->showCmd == SW_SHOWMINIMIZED || wanted->showCmd == SW_MINIMIZE ||
                           wanted->showCmd == SW_SHOWMINNOACTIVE;
    return IsZoomed(window) && !minimizes && !is_child(window) && GetWindowPlacement(window, &now) &&
           ((corner.x == -1 && corner.y == -1) ||
            (corner.x == now.ptMaxPosition.x && corner.y == now.ptMaxPosition.y));
}

SHIM(BOOL, NtUserSetWindowPlacement, (HWND window, const WINDOWPLACEMENT *placement))
{
    if (!placement || placement->length != sizeof(*placement) || !IsWindow(window))
        return ORIGINAL(NtUserSetWindowPlacement)(window, placement);
    WINDOWPLACEMENT own = *placement;
    if (dpis_differ())
        ASK(rect_to_window, ADDRESS(window), ADDRESS(&own.rcNormalPosition), is_child(window));
    if (!stays_maximized_in_place(window, &own))
        return after_move(window, ORIGINAL(NtUserSetWindowPlacement)(window, &own));
    NtUserSetInternalWindowPos(window, own.showCmd, &own.rcNormalPosition,
                               own.flags & WPF_SETMINPOSITION ? &own.ptMinPosition : NULL);
    return after_move(window, TRUE);
}

/* Takes a point from one of two views of a window to the other. Both edges belong to the window. */
static BOOL carry_point(HWND window, POINT *point, DPI_AWARENESS_CONTEXT from, DPI_AWARENESS_CONTEXT to)
{
    RECT source;
    RECT target;
    DPI_AWARENESS_CONTEXT callers = SetThreadDpiAwarenessContext(from);
    window_rect(window, &source);
    SetThreadDpiAwarenessContext(to);
    window_rect(window, &target);
    SetThreadDpiAwarenessContext(callers);
    if (point->x < source.left || point->y < source.top || point->x > source.right ||
        point->y > source.bottom)
        return FALSE;
    point->x = target.left +
               MulDiv(point->x - source.left, target.right - target.left, max(source.right - source.left, 1));
    point->y = target.top +
               MulDiv(point->y - source.top, target.bottom - target.top, max(source.bottom - source.top, 1));
    return TRUE;
}

SHIM(BOOL, NtUserLogicalToPerMonitorDPIPhysicalPoint, (HWND window, POINT *point))
{
    return dpis_differ() && IsWindow(window)
               ? carry_point(window, point, GetWindowDpiAwarenessContext(window),
                             DPI_AWARENESS_CONTEXT_PER_MONITOR_AWARE)
               : ORIGINAL(NtUserLogicalToPerMonitorDPIPhysicalPoint)(window, point);
}

SHIM(BOOL, NtUserPerMonitorDPIPhysicalToLogicalPoint, (HWND window, POINT *point))
{
    return dpis_differ() && IsWindow(window)
               ? carry_point(window, point, DPI_AWARENESS_CONTEXT_PER_MONITOR_AWARE,
                             GetWindowDpiAwarenessContext(window))
               : ORIGINAL(NtUserPerMonitorDPIPhysicalToLogicalPoint)(window, point);
}
