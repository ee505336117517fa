/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Wine 11 tells a driver only when the foreground window is activated. A new program may also have asked for
 * the keyboard by making a window active in the background, of which Wine tells explorer.exe's task bar
 * alone. */
#include <stdarg.h>

#include <windef.h>

#include <winbase.h>
#include <winuser.h>

#include "unixlib.h"

static LRESULT CALLBACK see_message(int code, WPARAM is_removed, LPARAM pointer)
{
    const MSG *message = (const MSG *)pointer;
    if (code == HC_ACTION && is_removed == PM_REMOVE && message->message == WM_PARENTNOTIFY &&
        message->wParam == WM_NCACTIVATE) {
        HWND window = (HWND)message->lParam;
        if (window != GetForegroundWindow() && IsWindowVisible(window))
            PostMessageW(window, WINEKMS_ACTIVATED_MESSAGE, 0, 0);
    }
    return CallNextHookEx(NULL, code, is_removed, pointer);
}

/* Installed any sooner, the hook would keep explorer.exe's thread from moving to a virtual desktop. */
void watch_activation(void)
{
    SetWindowsHookExW(WH_GETMESSAGE, see_message, NULL, GetWindowThreadProcessId(GetDesktopWindow(), NULL));
}
