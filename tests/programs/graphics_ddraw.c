/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "graphics.h"

#include <ddraw.h>

static IDirectDrawSurface *primary;
static IDirectDrawPalette *palette;

/* As a game of the nineties: 640x480 with a palette, drawn straight into the primary surface. */
int ddraw_start(HWND window)
{
    IDirectDraw *ddraw;
    DDSURFACEDESC surface = {
        .dwSize = sizeof(surface), .dwFlags = DDSD_CAPS, .ddsCaps = {DDSCAPS_PRIMARYSURFACE}};
    PALETTEENTRY entries[256] = {[1] = {255, 255, 255, 0}};
    OK(DirectDrawCreate(NULL, &ddraw, NULL));
    OK(IDirectDraw_SetCooperativeLevel(ddraw, window, DDSCL_EXCLUSIVE | DDSCL_FULLSCREEN));
    OK(IDirectDraw_SetDisplayMode(ddraw, 640, 480, 8));
    OK(IDirectDraw_CreateSurface(ddraw, &surface, &primary, NULL));
    OK(IDirectDraw_CreatePalette(ddraw, DDPCAPS_8BIT | DDPCAPS_ALLOW256, entries, &palette, NULL));
    OK(IDirectDrawSurface_SetPalette(primary, palette));

    OK(IDirectDrawSurface_Lock(primary, NULL, &surface, DDLOCK_WAIT, NULL));
    for (int y = 0; y < 480; y++) {
        for (int x = 0; x < 640; x++)
            ((BYTE *)surface.lpSurface)[y * surface.lPitch + x] = x < CORNER && y < CORNER ? 1 : 7;
    }
    OK(IDirectDrawSurface_Unlock(primary, NULL));
    return 0;
}

/* Only the palette changes. */
int ddraw_draw(COLORREF color)
{
    PALETTEENTRY entry = {GetRValue(color), GetGValue(color), GetBValue(color), 0};
    OK(IDirectDrawPalette_SetEntries(palette, 0, 7, 1, &entry));
    return 0;
}
