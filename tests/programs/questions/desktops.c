/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A lock screen: a white window on a desktop of its own. Each line of input switches between the two
 * desktops. */
#include "questions.h"

static HANDLE is_ready;

static DWORD WINAPI show_lock(void *desktop)
{
    NEED(SetThreadDesktop(desktop));
    CreateWindowW(L"static", L"", WS_POPUP | WS_VISIBLE | SS_WHITERECT, 0, 0, 64, 64, NULL, NULL, NULL, NULL);
    SetEvent(is_ready);
    for (MSG message; GetMessageW(&message, NULL, 0, 0);)
        DispatchMessageW(&message);
    return 0;
}

void ask_switch_desktop(void)
{
    HDESK lock = CreateDesktopW(L"lock", NULL, NULL, 0, GENERIC_ALL, NULL);
    const HDESK desktops[] = {OpenDesktopW(L"lock", 0, FALSE, DESKTOP_SWITCHDESKTOP),
                              GetThreadDesktop(GetCurrentThreadId())};
    is_ready = CreateEventW(NULL, TRUE, FALSE, NULL);
    CreateThread(NULL, 0, show_lock, lock, 0, NULL);
    WaitForSingleObject(is_ready, INFINITE);
    for (int turn = 0; getchar() != EOF; turn++) {
        NEED(SwitchDesktop(desktops[turn % 2]));
        put(NULL, turn);
        end_line();
    }
    SwitchDesktop(desktops[1]);
}
