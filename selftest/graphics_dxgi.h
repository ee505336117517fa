/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* What Direct3D 10 and 11 share. */
#ifndef WINEKMS_SELFTEST_GRAPHICS_DXGI_H
#define WINEKMS_SELFTEST_GRAPHICS_DXGI_H

#include "graphics.h"

#include <dxgi.h>

/* Full-screen if a size is given. */
static inline DXGI_SWAP_CHAIN_DESC swapchain_for(HWND window, UINT width, UINT height)
{
    return (DXGI_SWAP_CHAIN_DESC){
        .BufferDesc = {.Width = width, .Height = height, .Format = DXGI_FORMAT_R8G8B8A8_UNORM},
        .SampleDesc = {.Count = 1},
        .BufferUsage = DXGI_USAGE_RENDER_TARGET_OUTPUT,
        .BufferCount = 1,
        .OutputWindow = window,
        .Windowed = !width,
        .Flags = DXGI_SWAP_CHAIN_FLAG_ALLOW_MODE_SWITCH};
}

static inline const void *white_corner(void)
{
    static DWORD pixels[CORNER * CORNER];
    return FillMemory(pixels, sizeof(pixels), 0xff);
}

#endif
