/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "graphics_dxgi.h"

#include <d3d11.h>

static IDXGISwapChain *swapchain;
static ID3D11Device *device;
static ID3D11DeviceContext *context;

int d3d11_start(HWND window, UINT width, UINT height)
{
    const DXGI_SWAP_CHAIN_DESC wanted = swapchain_for(window, width, height);
    OK(D3D11CreateDeviceAndSwapChain(NULL, D3D_DRIVER_TYPE_HARDWARE, NULL, 0, NULL, 0, D3D11_SDK_VERSION,
                                     &wanted, &swapchain, &device, NULL, &context));
    return 0;
}

int d3d11_draw(COLORREF color)
{
    const float rgba[] = {AS_FLOATS(color)};
    const D3D11_BOX corner = {0, 0, 0, CORNER, CORNER, 1};
    ID3D11Resource *buffer;
    ID3D11RenderTargetView *target;
    OK(IDXGISwapChain_GetBuffer(swapchain, 0, &IID_ID3D11Resource, (void **)&buffer));
    OK(ID3D11Device_CreateRenderTargetView(device, buffer, NULL, &target));
    ID3D11DeviceContext_ClearRenderTargetView(context, target, rgba);
    ID3D11DeviceContext_UpdateSubresource(context, buffer, 0, &corner, white_corner(), CORNER * sizeof(DWORD),
                                          0);
    ID3D11RenderTargetView_Release(target);
    ID3D11Resource_Release(buffer);
    OK(IDXGISwapChain_Present(swapchain, 1, 0));
    return 0;
}

/* Of the first adapter: its LUID, and its outputs' rectangles. Returns their number. */
int dxgi_describe(LUID *luid, RECT *outputs)
{
    IDXGIFactory *factory;
    IDXGIAdapter *adapter;
    IDXGIOutput *output;
    DXGI_ADAPTER_DESC about_adapter;
    OK(CreateDXGIFactory(&IID_IDXGIFactory, (void **)&factory));
    OK(IDXGIFactory_EnumAdapters(factory, 0, &adapter));
    OK(IDXGIAdapter_GetDesc(adapter, &about_adapter));
    *luid = about_adapter.AdapterLuid;
    int count = 0;
    for (; SUCCEEDED(IDXGIAdapter_EnumOutputs(adapter, count, &output)); count++) {
        DXGI_OUTPUT_DESC about_output;
        OK(IDXGIOutput_GetDesc(output, &about_output));
        outputs[count] = about_output.DesktopCoordinates;
    }
    return count;
}
