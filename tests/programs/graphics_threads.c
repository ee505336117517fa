/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* OpenGL on a thread of its own, which keeps its context. */
#include "graphics.h"

#include <GL/gl.h>

int gl_start(HWND window, int double_buffered);
int gl_draw(COLORREF color, int swap);

static DWORD WINAPI swap_for_ever(void *window)
{
    CHECK(gl_start(window, TRUE) == 0);
    for (;;)
        CHECK(gl_draw(RGB(255, 0, 0), TRUE) == 0);
}

static DWORD WINAPI draw_for_ever(void *window)
{
    CHECK(gl_start(window, TRUE) == 0);
    for (;; Sleep(10))
        CHECK(gl_draw(RGB(255, 0, 0), FALSE) == 0);
}

HANDLE gl_thread(HWND window, int swaps)
{
    return CreateThread(NULL, 0, swaps ? swap_for_ever : draw_for_ever, window, 0, NULL);
}
