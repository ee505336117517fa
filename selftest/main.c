/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The Windows half of `winekms selftest`. It is built once for each interface, whose functions START and DRAW
 * name. It answers each line of its input with "ok", or with what failed:
 *
 *   ready                        Wine has a desktop
 *   mode DEVICE WIDTH HEIGHT     switch to that size; for 0 0, back
 *   show X Y WIDTH HEIGHT COLOR  move the window there, and draw some frames in that COLORREF */
#include "graphics.h"
#include "lines.h"

#include <stdlib.h>
#include <string.h>

#ifndef START
#define START gdi_start
#define DRAW gdi_draw
#endif
int START(HWND window, UINT width, UINT height);
int DRAW(COLORREF color);

/* Enough to go round any swap chain twice. */
#define FRAMES 10

static int next_number(void)
{
    return (int)strtol(strtok(NULL, " \n"), NULL, 10);
}

static int find_desktop(void)
{
    CHECK(GetDesktopWindow());
    return 0;
}

static int switch_mode(void)
{
    const char *device = strtok(NULL, " \n");
    DEVMODEA mode = {.dmSize = sizeof(mode), .dmFields = DM_PELSWIDTH | DM_PELSHEIGHT};
    mode.dmPelsWidth = next_number();
    mode.dmPelsHeight = next_number();
    CHECK(ChangeDisplaySettingsExA(device, mode.dmPelsWidth ? &mode : NULL, NULL, CDS_FULLSCREEN, NULL) == 0);
    return 0;
}

static int show(void)
{
    static HWND window;
    const int x = next_number(), y = next_number(), width = next_number(), height = next_number();
    const COLORREF color = next_number();
    if (window) {
        CHECK(MoveWindow(window, x, y, width, height, FALSE));
    } else {
        window = CreateWindowExA(WS_EX_TOPMOST, "selftest", "winekms selftest", WS_POPUP | WS_VISIBLE, x, y,
                                 width, height, NULL, NULL, NULL, NULL);
        CHECK(window);
        if (START(window, 0, 0) < 0)
            return -1;
    }
    for (int i = 0; i < FRAMES; i++) {
        pump_messages();
        if (DRAW(color) < 0)
            return -1;
    }
    return 0;
}

static void answer(char *request)
{
    const char *verb = strtok(request, " \n");
    failed_check = NULL;
    const int result = strcmp(verb, "ready") == 0  ? find_desktop()
                       : strcmp(verb, "mode") == 0 ? switch_mode()
                                                   : show();
    printf(result < 0 ? "this failed: %s" : "ok", failed_check);
}

int main(void)
{
    const WNDCLASSA class = {.lpfnWndProc = DefWindowProcA, .lpszClassName = "selftest"};
    SetProcessDPIAware();
    RegisterClassA(&class);
    answer_lines(answer);
}
