/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The monitors' DPIs, and their sizes for a program that is enlarged. */
#include "dpi.h"
#include "input/input.h"

/* As on Windows, the raw DPI counts the caller's own pixels. */
SHIM(BOOL, NtUserGetDpiForMonitor, (HMONITOR handle, UINT type, UINT *x, UINT *y))
{
    const UINT raw_dpi = 2;
    if (!ORIGINAL(NtUserGetDpiForMonitor)(handle, type, x, y))
        return FALSE;
    const int own = has_driver() && dpis_differ() && awareness_version()
                        ? ASK(monitor_dpi, source_of_monitor(handle))
                        : 0;
    if (own > 0)
        *x = *y = own;
    MONITORINFO info = {.cbSize = sizeof(info)};
    struct winekms_monitor monitor;
    if (type == raw_dpi && has_driver() && GetMonitorInfoW(handle, &info) &&
        ASK(describe_monitor, source_of_monitor(handle), ADDRESS(&monitor)) == TRUE &&
        monitor.millimetres[0] && monitor.millimetres[1]) {
        *x = MulDiv(info.rcMonitor.right - info.rcMonitor.left, 254, 10 * monitor.millimetres[0]);
        *y = MulDiv(info.rcMonitor.bottom - info.rcMonitor.top, 254, 10 * monitor.millimetres[1]);
    }
    return TRUE;
}

/* user32's own dialogs and controls come here too. */
/* NOLINTBEGIN(performance-no-int-to-ptr) */
SHIM(ULONG_PTR, NtUserCallTwoParam, (ULONG_PTR first, ULONG_PTR second, ULONG code))
{
    const ULONG_PTR wines = ORIGINAL(NtUserCallTwoParam)(first, second, code);
    if (!dpis_differ() || !first)
        return wines;
    if (code == NtUserCallTwoParam_GetMonitorInfo && wines) {
        MONITORINFO *info = (MONITORINFO *)second;
        if (CORRECT(screen_rect, ADDRESS(&info->rcMonitor)))
            ASK(screen_rect, ADDRESS(&info->rcWork));
    } else if (code == NtUserCallTwoParam_MonitorFromRect) {
        RECT rect = *(const RECT *)first;
        BOOL overlaps;
        if (!CORRECT(nearest_monitor, ADDRESS(&rect), ADDRESS(&overlaps)))
            return wines;
        if (!overlaps && !(second & (MONITOR_DEFAULTTOPRIMARY | MONITOR_DEFAULTTONEAREST)))
            return 0;
        if (!overlaps && second & MONITOR_DEFAULTTOPRIMARY)
            SetRect(&rect, 0, 0, 1, 1);
        return ORIGINAL(NtUserCallTwoParam)(ADDRESS(&rect), second, code);
    }
    return wines;
}
/* NOLINTEND(performance-no-int-to-ptr) */

SHIM(HMONITOR, MonitorFromWindow, (HWND window, DWORD flags))
{
    HMONITOR wines = ORIGINAL(MonitorFromWindow)(window, flags);
    RECT rect;
    return dpis_differ() && IsWindow(window) && !IsIconic(window) && window_rect(window, &rect)
               ? MonitorFromRect(&rect, flags)
               : wines;
}

struct enumeration {
    MONITORENUMPROC callback;
    LPARAM argument;
    POINT origin; /* of the DC */
    const RECT *limit;
};

static BOOL CALLBACK pass_monitor_on(HMONITOR monitor, HDC dc, RECT *rect, LPARAM argument)
{
    const struct enumeration *call = (void *)argument; /* NOLINT(performance-no-int-to-ptr) */
    MONITORINFO info = {.cbSize = sizeof(info)};
    RECT common;
    if (GetMonitorInfoW(monitor, &info)) {
        OffsetRect(&info.rcMonitor, -call->origin.x, -call->origin.y);
        if (!IntersectRect(rect, rect, &info.rcMonitor) ||
            (call->limit && !IntersectRect(&common, rect, call->limit)))
            return TRUE;
    }
    return call->callback(monitor, dc, rect, call->argument);
}

SHIM(BOOL, NtUserEnumDisplayMonitors, (HDC dc, RECT *limit, MONITORENUMPROC callback, LPARAM argument))
{
    struct enumeration call = {callback, argument, {0, 0}, limit};
    RECT all;
    if (!has_driver() || !CORRECT(virtual_screen, ADDRESS(&all)))
        return ORIGINAL(NtUserEnumDisplayMonitors)(dc, limit, callback, argument);
    if (dc)
        GetDCOrgEx(dc, &call.origin);
    return ORIGINAL(NtUserEnumDisplayMonitors)(dc, limit, pass_monitor_on, (LPARAM)&call);
}

SHIM(int, GetSystemMetrics, (int index))
{
    const __typeof__(&GetSystemMetrics) wines = ORIGINAL(GetSystemMetrics);
    if ((index == SM_DIGITIZER || index == SM_MAXIMUMTOUCHES) && has_driver()) {
        const int digitizers = ASK(digitizers, 0);
        return index == SM_DIGITIZER ? digitizers : digitizers & NID_MULTI_INPUT ? REPORTED_FINGERS : 0;
    }
    const int answer = wines(index);
    if (!dpis_differ())
        return answer;
    RECT seen;
    switch (index) {
    case SM_CXSCREEN:
    case SM_CXFULLSCREEN:
    case SM_CXMAXIMIZED:
    case SM_CYSCREEN:
    case SM_CYFULLSCREEN:
    case SM_CYMAXIMIZED: {
        const RECT primary = {0, 0, wines(SM_CXSCREEN), wines(SM_CYSCREEN)};
        const BOOL is_width = index == SM_CXSCREEN || index == SM_CXFULLSCREEN || index == SM_CXMAXIMIZED;
        seen = primary;
        ASK(screen_rect, ADDRESS(&seen));
        return answer - (is_width ? primary.right - seen.right : primary.bottom - seen.bottom);
    }
    case SM_CXVIRTUALSCREEN:
    case SM_CXMAXTRACK:
        return CORRECT(virtual_screen, ADDRESS(&seen))
                   ? answer - wines(SM_CXVIRTUALSCREEN) + seen.right - seen.left
                   : answer;
    case SM_CYVIRTUALSCREEN:
    case SM_CYMAXTRACK:
        return CORRECT(virtual_screen, ADDRESS(&seen))
                   ? answer - wines(SM_CYVIRTUALSCREEN) + seen.bottom - seen.top
                   : answer;
    default:
        return answer;
    }
}

SHIM(BOOL, NtUserSystemParametersInfo, (UINT action, UINT number, void *data, UINT flags))
{
    const BOOL is_done = ORIGINAL(NtUserSystemParametersInfo)(action, number, data, flags);
    if (is_done && action == SPI_GETWORKAREA && dpis_differ())
        ASK(screen_rect, ADDRESS(data));
    return is_done;
}

/* The last but one parameter is a number in some Wines, and an address in others. */
SHIM(HWND, NtUserCreateWindowEx,
     (DWORD ex_style, UNICODE_STRING *class_name, UNICODE_STRING *version, UNICODE_STRING *title, DWORD style,
      int x, int y, int width, int height, HWND parent, HMENU menu, HINSTANCE instance, void *parameter,
      DWORD flags, HINSTANCE client_instance, ULONG_PTR more, BOOL is_ansi))
{
    /* Wine's default size is three quarters of the true monitor. */
    MONITORINFO info = {.cbSize = sizeof(info)};
    RECT all;
    if (width == CW_USEDEFAULT && !(style & (WS_CHILD | WS_POPUP)) &&
        !(NtCurrentTeb()->Peb->ProcessParameters->dwFlags & STARTF_USESIZE) && has_driver() &&
        CORRECT(virtual_screen, ADDRESS(&all)) &&
        GetMonitorInfoW(MonitorFromWindow(parent, MONITOR_DEFAULTTOPRIMARY), &info)) {
        width = (info.rcWork.right - info.rcWork.left) * 3 / 4;
        height = (info.rcWork.bottom - info.rcWork.top) * 3 / 4;
    }
    const BOOL is_lent = lend_awareness();
    HWND window = ORIGINAL(NtUserCreateWindowEx)(ex_style, class_name, version, title, style, x, y, width,
                                                 height, parent, menu, instance, parameter, flags,
                                                 client_instance, more, is_ansi);
    end_lending(is_lent);
    return window;
}
