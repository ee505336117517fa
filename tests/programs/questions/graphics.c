/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* DXGI and Direct3D 9. */
#include "questions.h"

#include <initguid.h>

#include <d3d11.h>
#include <d3d9.h>
#include <dxgi1_6.h>

static IDXGIAdapter1 *first_adapter(void)
{
    IDXGIFactory1 *factory;
    IDXGIAdapter1 *adapter;
    NEED(CreateDXGIFactory1(&IID_IDXGIFactory1, (void **)&factory) == S_OK);
    NEED(IDXGIFactory1_EnumAdapters1(factory, 0, &adapter) == S_OK);
    return adapter;
}

void *dxgi_output(int number)
{
    IDXGIOutput *output;
    IDXGIAdapter1 *adapter = first_adapter();
    void *sixth = NULL;
    if (IDXGIAdapter1_EnumOutputs(adapter, number, &output) == S_OK)
        IDXGIOutput_QueryInterface(output, &IID_IDXGIOutput6, &sixth);
    return sixth;
}

BOOL wait_dxgi(void *output)
{
    return IDXGIOutput6_WaitForVBlank((IDXGIOutput6 *)output) == S_OK;
}

static void put_mode(const char *key, const DXGI_MODE_DESC *mode)
{
    PUT_LIST(key, mode->Width, mode->Height, mode->RefreshRate.Numerator, mode->RefreshRate.Denominator);
}

static void put_output(IDXGIOutput6 *output)
{
    static DXGI_MODE_DESC modes[512];
    static DXGI_MODE_DESC1 later[512];
    const DXGI_FORMAT format = DXGI_FORMAT_R8G8B8A8_UNORM;
    DXGI_OUTPUT_DESC1 about;
    UINT count = 0, later_count = ARRAYSIZE(later), too_few = 1;
    NEED(IDXGIOutput6_GetDesc1(output, &about) == S_OK);
    NEED(IDXGIOutput6_GetDisplayModeList(output, format, 0, &count, NULL) == S_OK &&
         count < ARRAYSIZE(modes));
    NEED(IDXGIOutput6_GetDisplayModeList(output, format, 0, &too_few, modes) == DXGI_ERROR_MORE_DATA);
    NEED(IDXGIOutput6_GetDisplayModeList(output, format, 0, &count, modes) == S_OK);
    NEED(IDXGIOutput6_GetDisplayModeList1(output, format, 0, &later_count, later) == S_OK &&
         later_count == count);
    begin(NULL, '{');
    put_text("name", about.DeviceName);
    PUT_LIST("color", about.RedPrimary[0], about.RedPrimary[1], about.GreenPrimary[0], about.GreenPrimary[1],
             about.BluePrimary[0], about.BluePrimary[1], about.WhitePoint[0], about.WhitePoint[1],
             about.MinLuminance, about.MaxLuminance, about.MaxFullFrameLuminance);
    begin("modes", '[');
    for (UINT i = 0; i < count; i++) {
        DXGI_MODE_DESC closest;
        DXGI_MODE_DESC1 later_closest;
        NEED(IDXGIOutput6_FindClosestMatchingMode(output, &modes[i], &closest, NULL) == S_OK);
        NEED(IDXGIOutput6_FindClosestMatchingMode1(output, &later[i], &later_closest, NULL) == S_OK);
        begin(NULL, '[');
        put_mode(NULL, &modes[i]);
        put_mode(NULL, (DXGI_MODE_DESC *)&later[i]);
        put_mode(NULL, &closest);
        put_mode(NULL, (DXGI_MODE_DESC *)&later_closest);
        end(']');
    }
    end(']');
    put_waits("waits", wait_dxgi, output);
    end('}');
}

void ask_dxgi(void)
{
    begin(NULL, '[');
    IDXGIOutput6 *output;
    for (int i = 0; (output = dxgi_output(i)); i++)
        put_output(output);
    end(']');
}

/* Goes to full screen in each of the modes of 1280x720 that DXGI lists. Puts each rate, and the one that it
 * gives. */
void ask_dxgi_switch(void)
{
    static DXGI_MODE_DESC modes[512];
    UINT count = ARRAYSIZE(modes);
    IDXGIOutput6 *output = dxgi_output(0);
    NEED(IDXGIOutput6_GetDisplayModeList(output, DXGI_FORMAT_R8G8B8A8_UNORM, 0, &count, modes) == S_OK);
    IDXGISwapChain *chain = NULL;
    begin(NULL, '[');
    for (UINT i = count; i-- > 0;) {
        if (modes[i].Width != 1280 || modes[i].Height != 720)
            continue;
        const DXGI_SWAP_CHAIN_DESC about = {modes[i],
                                            {1, 0},
                                            DXGI_USAGE_RENDER_TARGET_OUTPUT,
                                            1,
                                            chain ? NULL : make_window(DefWindowProcW),
                                            FALSE,
                                            DXGI_SWAP_EFFECT_DISCARD,
                                            DXGI_SWAP_CHAIN_FLAG_ALLOW_MODE_SWITCH};
        NEED(SUCCEEDED(chain ? IDXGISwapChain_ResizeTarget(chain, &modes[i])
                             : D3D11CreateDeviceAndSwapChain(NULL, D3D_DRIVER_TYPE_HARDWARE, NULL, 0, NULL, 0,
                                                             D3D11_SDK_VERSION, &about, &chain, NULL, NULL,
                                                             NULL)));
        DEVMODEW now = {.dmSize = sizeof(now)};
        EnumDisplaySettingsW(NULL, ENUM_CURRENT_SETTINGS, &now);
        PUT_LIST(NULL, (double)modes[i].RefreshRate.Numerator / modes[i].RefreshRate.Denominator,
                 now.dmPelsWidth, now.dmDisplayFrequency);
    }
    end(']');
    IDXGISwapChain_SetFullscreenState(chain, FALSE, NULL);
}

void ask_gpu(void)
{
    DXGI_ADAPTER_DESC1 about;
    D3DADAPTER_IDENTIFIER9 older;
    IDXGIAdapter1 *adapter = first_adapter();
    IDirect3D9 *d3d = Direct3DCreate9(D3D_SDK_VERSION);
    NEED(IDXGIAdapter1_GetDesc1(adapter, &about) == S_OK &&
         IDirect3D9_GetAdapterIdentifier(d3d, 0, 0, &older) == D3D_OK);
    begin(NULL, '{');
    put_text("dxgi", about.Description);
    put_ansi("d3d9", older.Description);
    PUT_LIST("ids", about.VendorId, about.DeviceId, about.SubSysId, about.Revision, older.VendorId,
             older.DeviceId);
    put("memory", (double)about.DedicatedVideoMemory);
    end('}');
}

static D3DPRESENT_PARAMETERS in_a_window(void)
{
    return (D3DPRESENT_PARAMETERS){
        .Windowed = TRUE, .SwapEffect = D3DSWAPEFFECT_DISCARD, .hDeviceWindow = make_window(DefWindowProcW)};
}

void *d3d9_device(int adapter)
{
    IDirect3D9Ex *d3d;
    IDirect3DDevice9Ex *device;
    D3DPRESENT_PARAMETERS how = in_a_window();
    NEED(Direct3DCreate9Ex(D3D_SDK_VERSION, &d3d) == D3D_OK);
    NEED(IDirect3D9Ex_CreateDeviceEx(d3d, adapter, D3DDEVTYPE_HAL, NULL,
                                     D3DCREATE_HARDWARE_VERTEXPROCESSING | D3DCREATE_FPU_PRESERVE, &how, NULL,
                                     &device) == D3D_OK);
    return device;
}

BOOL wait_d3d9(void *device)
{
    return IDirect3DDevice9Ex_WaitForVBlank((IDirect3DDevice9Ex *)device, 0) == D3D_OK;
}

int read_d3d9(void *device)
{
    D3DRASTER_STATUS status;
    NEED(IDirect3DDevice9_GetRasterStatus((IDirect3DDevice9 *)device, 0, &status) == D3D_OK);
    return status.InVBlank ? -1 : (int)status.ScanLine;
}

static int read_chain(void *chain)
{
    D3DRASTER_STATUS status;
    NEED(IDirect3DSwapChain9_GetRasterStatus((IDirect3DSwapChain9 *)chain, &status) == D3D_OK);
    return status.InVBlank ? -1 : (int)status.ScanLine;
}

void ask_d3d9(void)
{
    IDirect3D9 *d3d = Direct3DCreate9(D3D_SDK_VERSION);
    IDirect3DDevice9 *plain;
    IDirect3DSwapChain9 *chain;
    D3DPRESENT_PARAMETERS how = in_a_window();
    NEED(IDirect3D9_CreateDevice(d3d, 0, D3DDEVTYPE_HAL, NULL,
                                 D3DCREATE_HARDWARE_VERTEXPROCESSING | D3DCREATE_FPU_PRESERVE, &how,
                                 &plain) == D3D_OK);
    begin(NULL, '{');
    put_scan_lines("first", 0, read_d3d9, plain);
    IDirect3DDevice9Ex *second = d3d9_device(1);
    put_waits("waits", wait_d3d9, second);
    NEED(IDirect3DDevice9Ex_GetSwapChain(second, 0, &chain) == D3D_OK);
    put_scan_lines("second", 1, read_chain, chain);
    end('}');
}
