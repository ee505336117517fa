/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "graphics.h"

static HWND target;

int gdi_start(HWND window, UINT width, UINT height)
{
    (void)width, (void)height; /* GDI has no full-screen mode of its own */
    target = window;
    return 0;
}

int gdi_draw(COLORREF color)
{
    const RECT corner = {0, 0, CORNER, CORNER};
    RECT client;
    HDC dc = GetDC(target);
    CHECK(dc && GetClientRect(target, &client));
    CHECK(FillRect(dc, &corner, GetStockObject(WHITE_BRUSH)));
    ExcludeClipRect(dc, 0, 0, CORNER, CORNER);
    SetDCBrushColor(dc, color);
    CHECK(FillRect(dc, &client, GetStockObject(DC_BRUSH)));
    ReleaseDC(target, dc);
    return 0;
}
