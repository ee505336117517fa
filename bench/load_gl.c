/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The benchmark's OpenGL program. It takes a command on each line of its input, and answers with a line:
 *
 *   window      shows a window of 640 by 480
 *   full        covers the screen with one
 *   small       the same, after a switch to 320 by 240
 *   frames N    draws N frames, ten a second, so that an emulated guest shows each. The last is red, with a
 *               white corner. */
#include "graphics.h"
#include "lines.h"

#include <stdlib.h>
#include <string.h>

int gl_start(HWND window, int double_buffered);
int gl_draw(COLORREF color, int swap);

/* The caption takes no room. See load.c for why there is one. */
static LRESULT CALLBACK window_proc(HWND window, UINT message, WPARAM wparam, LPARAM lparam)
{
    return message == WM_NCCALCSIZE ? 0 : DefWindowProcW(window, message, wparam, lparam);
}

static int show(int width, int height)
{
    HWND window = CreateWindowW(L"load", L"load", WS_POPUP | WS_CAPTION | WS_VISIBLE, 0, 0, width, height,
                                NULL, NULL, NULL, NULL);
    pump_messages();
    return gl_start(window, TRUE);
}

static int draw_frames(int count)
{
    for (ULONGLONG due = GetTickCount64(); count--;) {
        CHECK(gl_draw(count % 2 ? RGB(0, 0, 255) : RGB(255, 0, 0), TRUE) == 0);
        pump_messages();
        const ULONGLONG now = GetTickCount64();
        due = max(due + 100, now);
        Sleep((DWORD)(due - now));
    }
    return 0;
}

static int run(const char *command, const char *count)
{
    DEVMODEW mode = {.dmSize = sizeof(mode),
                     .dmFields = DM_PELSWIDTH | DM_PELSHEIGHT,
                     .dmPelsWidth = 320,
                     .dmPelsHeight = 240};
    if (strcmp(command, "frames") == 0)
        return draw_frames(atoi(count));
    if (strcmp(command, "window") == 0)
        return show(640, 480);
    if (strcmp(command, "small") == 0)
        CHECK(ChangeDisplaySettingsW(&mode, CDS_FULLSCREEN) == DISP_CHANGE_SUCCESSFUL);
    return show(GetSystemMetrics(SM_CXSCREEN), GetSystemMetrics(SM_CYSCREEN));
}

static void answer(char *request)
{
    const char *command = strtok(request, " \n");
    printf("%d", run(command, strtok(NULL, " \n")));
}

int main(void)
{
    const WNDCLASSW class = {.lpfnWndProc = window_proc, .lpszClassName = L"load"};
    RegisterClassW(&class);
    answer_lines(answer);
}
