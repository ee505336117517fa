/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* wineserver tells no driver that another desktop has the input. */
#include "shim.h"

static BOOL CALLBACK take_first(HWND window, LPARAM first)
{
    *(HWND *)first = window; /* NOLINT(performance-no-int-to-ptr) */
    return FALSE;
}

/* A program's handle needs no right but DESKTOP_SWITCHDESKTOP. */
static HWND any_window_of(HDESK desktop)
{
    HWND window = NULL;
    HANDLE listable;
    if (DuplicateHandle(GetCurrentProcess(), desktop, GetCurrentProcess(), &listable,
                        DESKTOP_ENUMERATE | DESKTOP_READOBJECTS, FALSE, 0)) {
        EnumDesktopWindows(listable, take_first, (LPARAM)&window);
        CloseHandle(listable);
    }
    return window;
}

/* A desktop that has no window yet has no explorer.exe either, which will look for itself as it starts. */
SHIM(BOOL, SwitchDesktop, (HDESK desktop))
{
    if (!ORIGINAL(SwitchDesktop)(desktop))
        return FALSE;
    HWND window = any_window_of(desktop);
    if (window && has_driver())
        ASK(desktop_switched, ADDRESS(window));
    return TRUE;
}
