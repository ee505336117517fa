/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "questions.h"

#include <d3d8.h>

static int read_d3d8(void *device)
{
    D3DRASTER_STATUS status;
    NEED(IDirect3DDevice8_GetRasterStatus((IDirect3DDevice8 *)device, &status) == D3D_OK);
    return status.InVBlank ? -1 : (int)status.ScanLine;
}

void ask_d3d8(void)
{
    IDirect3D8 *d3d = Direct3DCreate8(D3D_SDK_VERSION);
    IDirect3DDevice8 *device;
    D3DPRESENT_PARAMETERS how = {
        .BackBufferFormat = D3DFMT_X8R8G8B8, .SwapEffect = D3DSWAPEFFECT_DISCARD, .Windowed = TRUE};
    NEED(IDirect3D8_CreateDevice(d3d, 0, D3DDEVTYPE_HAL, make_window(DefWindowProcW),
                                 D3DCREATE_HARDWARE_VERTEXPROCESSING | D3DCREATE_FPU_PRESERVE, &how,
                                 &device) == D3D_OK);
    put_scan_lines(NULL, 0, read_d3d8, device);
}
