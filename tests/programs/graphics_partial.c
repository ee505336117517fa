/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Programs that present only a rectangle: Direct3D 9 as Java's Swing uses it, and DirectDraw in a window. */
#include "graphics.h"

#include <d3d9.h>
#include <ddraw.h>

static IDirect3DDevice9 *device;

int d3d9_partial_start(HWND window)
{
    D3DPRESENT_PARAMETERS parameters = {.BackBufferFormat = D3DFMT_X8R8G8B8,
                                        .SwapEffect = D3DSWAPEFFECT_COPY,
                                        .hDeviceWindow = window,
                                        .Windowed = TRUE};
    IDirect3D9 *d3d = Direct3DCreate9(D3D_SDK_VERSION);
    CHECK(d3d);
    OK(IDirect3D9_CreateDevice(d3d, 0, D3DDEVTYPE_HAL, window, D3DCREATE_HARDWARE_VERTEXPROCESSING,
                               &parameters, &device));
    return 0;
}

/* All of the back buffer gets the colour, and only `part` may show it. */
int d3d9_partial_draw(COLORREF color, const RECT *part)
{
    OK(IDirect3DDevice9_Clear(device, 0, NULL, D3DCLEAR_TARGET,
                              D3DCOLOR_XRGB(GetRValue(color), GetGValue(color), GetBValue(color)), 0, 0));
    OK(IDirect3DDevice9_Present(device, part, part, NULL, NULL));
    return 0;
}

static IDirectDrawSurface *primary;
static HWND clipping_window;

int ddraw_partial_start(HWND window)
{
    IDirectDraw *ddraw;
    IDirectDrawClipper *clipper;
    DDSURFACEDESC surface = {
        .dwSize = sizeof(surface), .dwFlags = DDSD_CAPS, .ddsCaps = {DDSCAPS_PRIMARYSURFACE}};
    OK(DirectDrawCreate(NULL, &ddraw, NULL));
    OK(IDirectDraw_SetCooperativeLevel(ddraw, window, DDSCL_NORMAL));
    OK(IDirectDraw_CreateSurface(ddraw, &surface, &primary, NULL));
    OK(IDirectDraw_CreateClipper(ddraw, 0, &clipper, NULL));
    OK(IDirectDrawClipper_SetHWnd(clipper, 0, window));
    OK(IDirectDrawSurface_SetClipper(primary, clipper));
    clipping_window = window;
    return 0;
}

int ddraw_partial_draw(COLORREF color, const RECT *part)
{
    RECT on_screen = *part;
    DDBLTFX fill = {.dwSize = sizeof(fill),
                    .dwFillColor = RGB(GetBValue(color), GetGValue(color), GetRValue(color))};
    MapWindowPoints(clipping_window, NULL, (POINT *)&on_screen, 2);
    OK(IDirectDrawSurface_Blt(primary, &on_screen, NULL, NULL, DDBLT_COLORFILL | DDBLT_WAIT, &fill));
    return 0;
}
