/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Wine stores no version with a window's awareness, so within a window procedure every "V2" thread would look
 * like a "V1" thread. WinForms then scales its fonts and not its controls. */
#include "dpi.h"

static const ULONG of_process = 0x80000000; /* in a context that gives a thread its process's again */
static const volatile ULONG maybe = TRUE;
static const volatile ULONG *differ;
/* Has the version that a thread last chose, or 0 while it has its process's. */
static DWORD slot = TLS_OUT_OF_INDEXES;
static int latest_version = 1; /* of any thread */

BOOL dpis_differ(void)
{
    return differ && *differ;
}

void connect_dpi_shims(void)
{
    unsigned long long address = 0;
    ASK(exchange_dpi_words, ADDRESS(&address), ADDRESS(DECLARED_AWARENESS));
    /* Under new WoW64 it is out of reach, and the driver is asked each time. */
    /* NOLINTNEXTLINE(performance-no-int-to-ptr) */
    differ = address && address == (ULONG_PTR)address ? (const ULONG *)(ULONG_PTR)address : &maybe;
}

static ULONG number_of(DPI_AWARENESS_CONTEXT context)
{
    return HandleToULong(context) & ~of_process;
}

BOOL is_v2(DPI_AWARENESS_CONTEXT context)
{
    return context == DPI_AWARENESS_CONTEXT_PER_MONITOR_AWARE_V2 || number_of(context) == per_monitor_v2;
}

static int chosen_version(void)
{
    const DWORD error = GetLastError();
    const int own = slot == TLS_OUT_OF_INDEXES ? 0 : PtrToInt(TlsGetValue(slot));
    SetLastError(error);
    if (own)
        return own;
    const ULONG declared = PROCESS_AWARENESS & ~of_process;
    return declared == per_monitor_v2 ? 2 : declared == per_monitor_v1 ? 1 : latest_version;
}

static void choose_version(int version)
{
    if (version && slot == TLS_OUT_OF_INDEXES)
        InterlockedCompareExchange((LONG *)&slot, (LONG)TlsAlloc(), (LONG)TLS_OUT_OF_INDEXES);
    if (slot != TLS_OUT_OF_INDEXES)
        TlsSetValue(slot, IntToPtr(version)); /* NOLINT(performance-no-int-to-ptr) */
    latest_version = version ? version : latest_version;
}

static DPI_AWARENESS_CONTEXT with_version(DPI_AWARENESS_CONTEXT context, int version)
{
    if (number_of(context) != per_monitor_v1 || version != 2)
        return context;
    return ULongToHandle((HandleToULong(context) & of_process) | per_monitor_v2);
}

int awareness_version(void)
{
    const ULONG context = number_of(GetThreadDpiAwarenessContext());
    return context == per_monitor_v1 || context == per_monitor_v2 ? chosen_version() : 0;
}

/* Wine answers only for the pseudo-handle. WPF opens its own process, and would leave its menus unscaled. */
SHIM(ULONG, NtUserGetProcessDpiAwarenessContext, (HANDLE process))
{
    const BOOL is_own =
        !process || process == GetCurrentProcess() || GetProcessId(process) == GetCurrentProcessId();
    return is_own ? PROCESS_AWARENESS : ORIGINAL(NtUserGetProcessDpiAwarenessContext)(process);
}

SHIM(DPI_AWARENESS_CONTEXT, GetThreadDpiAwarenessContext, (void))
{
    DPI_AWARENESS_CONTEXT context = ORIGINAL(GetThreadDpiAwarenessContext)();
    return number_of(context) == per_monitor_v1 ? with_version(context, chosen_version()) : context;
}

SHIM(DPI_AWARENESS_CONTEXT, SetThreadDpiAwarenessContext, (DPI_AWARENESS_CONTEXT context))
{
    DPI_AWARENESS_CONTEXT before = ORIGINAL(SetThreadDpiAwarenessContext)(for_wine(context));
    if (!before)
        return NULL;
    before = with_version(before, chosen_version());
    const BOOL is_handle = (LONG_PTR)context < 0 && (LONG_PTR)context > -16;
    if (!is_handle && HandleToULong(context) & of_process)
        choose_version(0);
    else if (GetAwarenessFromDpiAwarenessContext(for_wine(context)) == DPI_AWARENESS_PER_MONITOR_AWARE)
        choose_version(is_v2(context) ? 2 : 1);
    return before;
}

SHIM(DPI_AWARENESS_CONTEXT, GetWindowDpiAwarenessContext, (HWND window))
{
    DPI_AWARENESS_CONTEXT context = ORIGINAL(GetWindowDpiAwarenessContext)(window);
    DWORD process = 0;
    if (number_of(context) != per_monitor_v1 || !GetWindowThreadProcessId(window, &process) ||
        process != GetCurrentProcessId() || !has_driver())
        return context;
    const int noted = ASK(awareness_version, ADDRESS(window));
    return with_version(context, noted > 0 ? noted : chosen_version());
}

SHIM(UINT, GetDpiForWindow, (HWND window))
{
    const UINT wines = ORIGINAL(GetDpiForWindow)(window);
    const int followed = wines && dpis_differ() ? ASK(followed_dpi, ADDRESS(window), FALSE) : 0;
    return followed > 0 ? (UINT)followed : wines;
}

SHIM(BOOL, EnableNonClientDpiScaling, (HWND window))
{
    if (!has_driver())
        return ORIGINAL(EnableNonClientDpiScaling)(window);
    if (GetAncestor(window, GA_PARENT) == GetDesktopWindow() &&
        GetAwarenessFromDpiAwarenessContext(GetWindowDpiAwarenessContext(window)) ==
            DPI_AWARENESS_PER_MONITOR_AWARE)
        return ASK(note_awareness, ADDRESS(window), 0, TRUE) == TRUE;
    SetLastError(ERROR_INVALID_PARAMETER);
    return FALSE;
}
