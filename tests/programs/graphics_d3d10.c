/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "graphics_dxgi.h"

#include <d3d10.h>

static IDXGISwapChain *swapchain;
static ID3D10Device *device;

int d3d10_start(HWND window, UINT width, UINT height)
{
    DXGI_SWAP_CHAIN_DESC wanted = swapchain_for(window, width, height);
    OK(D3D10CreateDeviceAndSwapChain(NULL, D3D10_DRIVER_TYPE_HARDWARE, NULL, 0, D3D10_SDK_VERSION, &wanted,
                                     &swapchain, &device));
    return 0;
}

int d3d10_draw(COLORREF color)
{
    const float rgba[] = {AS_FLOATS(color)};
    const D3D10_BOX corner = {0, 0, 0, CORNER, CORNER, 1};
    ID3D10Resource *buffer;
    ID3D10RenderTargetView *target;
    OK(IDXGISwapChain_GetBuffer(swapchain, 0, &IID_ID3D10Resource, (void **)&buffer));
    OK(ID3D10Device_CreateRenderTargetView(device, buffer, NULL, &target));
    ID3D10Device_ClearRenderTargetView(device, target, rgba);
    ID3D10Device_UpdateSubresource(device, buffer, 0, &corner, white_corner(), CORNER * sizeof(DWORD), 0);
    ID3D10RenderTargetView_Release(target);
    ID3D10Resource_Release(buffer);
    OK(IDXGISwapChain_Present(swapchain, 1, 0));
    return 0;
}
