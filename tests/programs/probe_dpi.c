/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The probe's questions about DPI that need a callback, or two calls with no message between them. */
#define _WIN32_WINNT 0x0a00 /* NOLINT(bugprone-reserved-identifier) */
#include <windows.h>

/* MinGW's import library lacks the newer functions. */
#define USER32(name, type) ((type)(void *)GetProcAddress(GetModuleHandleW(L"user32"), name))

__declspec(dllexport) UINT dpi_after_move(HWND window, int x, int y)
{
    SetWindowPos(window, NULL, x, y, 0, 0, SWP_NOSIZE | SWP_NOZORDER);
    return USER32("GetDpiForWindow", UINT(WINAPI *)(HWND))(window);
}

static LRESULT CALLBACK answer_with_context(HWND window, UINT message, WPARAM wparam, LPARAM lparam)
{
    (void)window, (void)message, (void)wparam, (void)lparam;
    return USER32("GetThreadDpiAwarenessContext", LRESULT(WINAPI *)(void))();
}

/* The thread's awareness, inside this window's procedure. */
__declspec(dllexport) LRESULT context_within(HWND window)
{
    const LONG_PTR own = SetWindowLongPtrW(window, GWLP_WNDPROC, (LONG_PTR)answer_with_context);
    const LRESULT context = SendMessageW(window, WM_APP, 0, 0);
    SetWindowLongPtrW(window, GWLP_WNDPROC, own);
    return context;
}

static BOOL CALLBACK add_monitor(HMONITOR monitor, HDC dc, RECT *rect, LPARAM next)
{
    (void)monitor, (void)dc;
    *(*(RECT **)next)++ = *rect; /* NOLINT(performance-no-int-to-ptr) */
    return TRUE;
}

__declspec(dllexport) int list_monitors(RECT *rects)
{
    RECT *next = rects;
    EnumDisplayMonitors(NULL, NULL, add_monitor, (LPARAM)&next);
    return (int)(next - rects);
}

/* A posted message's position, and GetMessagePos. */
__declspec(dllexport) void posted_points(HWND window, POINT *points)
{
    MSG message;
    PostMessageW(window, WM_APP, 0, 0);
    GetMessageW(&message, window, WM_APP, WM_APP);
    points[0] = message.pt;
    points[1] = (POINT){(short)LOWORD(GetMessagePos()), (short)HIWORD(GetMessagePos())};
}
