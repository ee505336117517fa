/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Direct3D 9; or 8, which differs here only in its names. */
#include "graphics.h"

#if D3D == 8
#include <d3d8.h>
#define VERSIONED(before, after) before##8##after
#else
#include <d3d9.h>
#define VERSIONED(before, after) before##9##after
#endif

static VERSIONED(IDirect3DDevice, ) * device;

/* Full-screen in a mode of this size, or in the window for 0. */
int VERSIONED(d3d, _start)(HWND window, UINT width, UINT height)
{
    D3DPRESENT_PARAMETERS parameters = {.BackBufferWidth = width,
                                        .BackBufferHeight = height,
                                        .BackBufferFormat = D3DFMT_X8R8G8B8,
                                        .SwapEffect = D3DSWAPEFFECT_DISCARD,
                                        .hDeviceWindow = window,
                                        .Windowed = !width};
    VERSIONED(IDirect3D, ) *d3d = VERSIONED(Direct3DCreate, )(D3D_SDK_VERSION);
    CHECK(d3d);
    OK(d3d->lpVtbl->CreateDevice(d3d, 0, D3DDEVTYPE_HAL, window, D3DCREATE_HARDWARE_VERTEXPROCESSING,
                                 &parameters, &device));
    return 0;
}

int VERSIONED(d3d, _draw)(COLORREF color)
{
    const D3DRECT corner = {0, 0, CORNER, CORNER};
    OK(device->lpVtbl->Clear(device, 0, NULL, D3DCLEAR_TARGET,
                             D3DCOLOR_XRGB(GetRValue(color), GetGValue(color), GetBValue(color)), 0, 0));
    OK(device->lpVtbl->Clear(device, 1, &corner, D3DCLEAR_TARGET, 0xffffffff, 0, 0));
    OK(device->lpVtbl->Present(device, NULL, NULL, NULL, NULL));
    return 0;
}
