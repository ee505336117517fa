/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* responder.exe STYLE: a red window of 200x200 that turns green once it has had three keys. STYLE is one of
 * the ways in which programs take their time over that, or never come to rest:
 *
 *   sleeps       300 ms in its handler for each key
 *   posts        works through a chain of messages to itself
 *   worker       another thread computes, and then draws
 *   renderer     another thread draws without end, three frames behind the input
 *   game         empties its queue, sleeps 200 ms, draws, and puts the pointer back
 *   paints       asks to be painted again each time that it is painted
 *   spins        looks at its queue without a pause, and draws only on a change */
#include <string.h>
#include <windows.h>

static const char *style;
static HWND window;
static volatile LONG keys, is_green;

static BOOL is(const char *name)
{
    return strcmp(style, name) == 0;
}

static void draw(BOOL green)
{
    HDC dc = GetDC(window);
    SetDCBrushColor(dc, green ? RGB(0, 255, 0) : RGB(255, 0, 0));
    FillRect(dc, &(RECT){0, 0, 200, 200}, GetStockObject(DC_BRUSH));
    ReleaseDC(window, dc);
}

static DWORD WINAPI compute_and_draw(void *unused)
{
    (void)unused;
    for (volatile unsigned count = 0; count < 200000000; count++) {
    }
    draw(is_green = TRUE);
    return 0;
}

static DWORD WINAPI render(void *unused)
{
    (void)unused;
    for (int frames_since = 0;; frames_since += keys >= 3) {
        Sleep(70);
        draw(is_green = frames_since >= 3);
    }
    return 0;
}

static void handle_key(void)
{
    if (is("sleeps"))
        Sleep(300);
    if (InterlockedIncrement(&keys) != 3 || is("renderer"))
        return;
    if (is("worker"))
        CloseHandle(CreateThread(NULL, 0, compute_and_draw, NULL, 0, NULL));
    else
        PostMessageW(window, WM_APP, is("posts") ? 5 : 0, 0);
}

static LRESULT CALLBACK window_proc(HWND own, UINT message, WPARAM wparam, LPARAM lparam)
{
    if (message == WM_CHAR) {
        handle_key();
    } else if (message == WM_APP && wparam > 0) {
        Sleep(200);
        PostMessageW(own, WM_APP, wparam - 1, 0);
    } else if (message == WM_APP) {
        is_green = TRUE;
        if (!is("game"))
            InvalidateRect(own, NULL, FALSE);
    } else if (message == WM_PAINT) {
        draw(is_green);
        if (is("paints")) {
            Sleep(10);
            return 0;
        }
    }
    return DefWindowProcW(own, message, wparam, lparam);
}

int main(int argc, char **argv)
{
    style = argv[argc - 1];
    RegisterClassW(&(WNDCLASSW){.lpfnWndProc = window_proc, .lpszClassName = L"responder"});
    window = CreateWindowW(L"responder", L"responder", WS_POPUP | WS_VISIBLE, 0, 0, 200, 200, NULL, NULL,
                           NULL, NULL);
    if (is("renderer"))
        CloseHandle(CreateThread(NULL, 0, render, NULL, 0, NULL));
    const BOOL polls = is("game") || is("spins");
    for (;;) {
        MSG message;
        while (polls ? PeekMessageW(&message, NULL, 0, 0, PM_REMOVE) : GetMessageW(&message, NULL, 0, 0)) {
            TranslateMessage(&message);
            DispatchMessageW(&message);
        }
        if (is("game")) {
            Sleep(200);
            draw(is_green);
            SetCursorPos(150, 150);
        }
    }
}
