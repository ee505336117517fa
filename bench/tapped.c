/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A window that writes a byte for each touch and each click: p for WM_POINTERDOWN, and u for WM_LBUTTONUP. */
#include <windows.h>

static void say(char letter)
{
    DWORD written;
    WriteFile(GetStdHandle(STD_OUTPUT_HANDLE), &letter, 1, &written, NULL);
}

static LRESULT CALLBACK window_proc(HWND window, UINT message, WPARAM wparam, LPARAM lparam)
{
    if (message == WM_POINTERDOWN || message == WM_LBUTTONUP)
        say(message == WM_POINTERDOWN ? 'p' : 'u');
    return DefWindowProcW(window, message, wparam, lparam);
}

int main(void)
{
    RegisterClassW(&(WNDCLASSW){.lpfnWndProc = window_proc,
                                .hbrBackground = GetSysColorBrush(COLOR_WINDOW),
                                .lpszClassName = L"tapped"});
    UpdateWindow(
        CreateWindowW(L"tapped", L"tapped", WS_POPUP | WS_VISIBLE, 0, 0, 400, 400, NULL, NULL, NULL, NULL));
    say('r');
    for (MSG message; GetMessageW(&message, NULL, 0, 0);)
        DispatchMessageW(&message);
    return 0;
}
