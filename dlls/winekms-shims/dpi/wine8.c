/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Wine 8 has every process follow each monitor's DPI, and refuses any other choice. So the choice is kept
 * here. win32u needs it only to make a window, and gives the window's awareness to its procedure. */
#include "dpi.h"

#include <string.h>

ULONG declared_awareness;
static LONG is_declared;

/* Above 96 DPI, Wine 8 would scale an unaware program's positions and not its pictures. Such a program draws
 * for the prefix's DPI instead. */
static void declare(ULONG awareness)
{
    const BOOL is_unaware = (awareness & 3) == DPI_AWARENESS_UNAWARE;
    declared_awareness = is_unaware && NtUserGetSystemDpiForProcess(NULL) != USER_DEFAULT_SCREEN_DPI
                             ? NTUSER_DPI_SYSTEM_AWARE
                             : awareness;
}

SHIM(BOOL, NtUserSetProcessDpiAwarenessContext, (ULONG awareness, ULONG unused))
{
    (void)unused;
    if (InterlockedExchange(&is_declared, TRUE))
        return FALSE;
    declare(awareness);
    return TRUE;
}

/* user32 reads the manifest after this, and stops at a "V2" that it then refuses. */
void start_awareness(void)
{
    static const WCHAR v2[] = L"PerMonitorV2";
    WCHAR text[256];
    declare(NTUSER_DPI_UNAWARE);
    const DWORD error = GetLastError();
    if (QueryActCtxSettingsW(0, NULL, L"http://schemas.microsoft.com/SMI/2016/WindowsSettings",
                             L"dpiAwareness", text, ARRAY_SIZE(text), NULL) &&
        _wcsnicmp(text + wcsspn(text, L" \t\r\n"), v2, ARRAY_SIZE(v2) - 1) == 0)
        NtUserSetProcessDpiAwarenessContext_shim(per_monitor_v2, 0);
    SetLastError(error);
}

BOOL lend_awareness(void)
{
    DPI_AWARENESS *own = &NtUserGetThreadInfo()->dpi_awareness;
    if (*own)
        return FALSE;
    *own = 0x10 | (declared_awareness & 3);
    return TRUE;
}

void end_lending(BOOL was_lent)
{
    if (was_lent)
        NtUserGetThreadInfo()->dpi_awareness = 0;
}

/* win32u makes a menu's windows itself. */
SHIM(BOOL, NtUserTrackPopupMenuEx, (HMENU menu, UINT flags, int x, int y, HWND owner, TPMPARAMS *more))
{
    const BOOL is_lent = lend_awareness();
    const BOOL result = ORIGINAL(NtUserTrackPopupMenuEx)(menu, flags, x, y, owner, more);
    end_lending(is_lent);
    return result;
}

DPI_AWARENESS_CONTEXT for_wine(DPI_AWARENESS_CONTEXT context)
{
    if (context == DPI_AWARENESS_CONTEXT_PER_MONITOR_AWARE_V2)
        return DPI_AWARENESS_CONTEXT_PER_MONITOR_AWARE;
    if (context == DPI_AWARENESS_CONTEXT_UNAWARE_GDISCALED)
        return DPI_AWARENESS_CONTEXT_UNAWARE;
    return is_v2(context) ? ULongToHandle(HandleToULong(context) - per_monitor_v2 + per_monitor_v1) : context;
}

SHIM(BOOL, SetProcessDpiAwarenessContext, (DPI_AWARENESS_CONTEXT context))
{
    if (!ORIGINAL(SetProcessDpiAwarenessContext)(for_wine(context)))
        return FALSE;
    if (is_v2(context))
        declare(per_monitor_v2);
    return TRUE;
}

SHIM(DPI_AWARENESS, GetAwarenessFromDpiAwarenessContext, (DPI_AWARENESS_CONTEXT context))
{
    return ORIGINAL(GetAwarenessFromDpiAwarenessContext)(for_wine(context));
}

SHIM(BOOL, IsValidDpiAwarenessContext, (DPI_AWARENESS_CONTEXT context))
{
    return ORIGINAL(IsValidDpiAwarenessContext)(for_wine(context));
}

SHIM(BOOL, AreDpiAwarenessContextsEqual, (DPI_AWARENESS_CONTEXT a, DPI_AWARENESS_CONTEXT b))
{
    return is_v2(a) == is_v2(b) && ORIGINAL(AreDpiAwarenessContextsEqual)(for_wine(a), for_wine(b));
}

/* Wine 8 lacks these two, without which WinForms does not start on "Windows 10". In every Wine a child window
 * has its parent's awareness, which is the default behaviour. */
SHIM(int, GetThreadDpiHostingBehavior, (void))
{
    return 0;
}

SHIM(int, SetThreadDpiHostingBehavior, (int wanted))
{
    (void)wanted;
    return GetThreadDpiHostingBehavior_shim();
}
