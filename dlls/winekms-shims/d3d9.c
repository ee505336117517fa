/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The vertical blank in Direct3D 9, Wine's or DXVK's. */
#include "shim.h"

#include <d3d9.h>

/* An adapter is a display of the desktop. Asking Direct3D for its monitor would cost calls to wineserver. */
int source_of_d3d9_device(void *object)
{
    IDirect3DDevice9 *device = object;
    D3DDEVICE_CREATION_PARAMETERS made;
    return SUCCEEDED(IDirect3DDevice9_GetCreationParameters(device, &made))
               ? ASK(nth_attached_source, made.AdapterOrdinal)
               : WINEKMS_NO_ANSWER;
}

static HRESULT correct_raster(HRESULT result, void *device, D3DRASTER_STATUS *status)
{
    struct winekms_raster raster;
    if (SUCCEEDED(result) && ASK(read_raster, source_of_d3d9_device(device), ADDRESS(&raster)) == TRUE)
        *status = (D3DRASTER_STATUS){raster.is_in_blank, raster.is_in_blank ? 0 : raster.line};
    return result;
}

SHIM(HRESULT, IDirect3DDevice9Ex_GetRasterStatus,
     (IDirect3DDevice9Ex * device, UINT chain, D3DRASTER_STATUS *status))
{
    return correct_raster(INHERITED(IDirect3DDevice9Ex, GetRasterStatus, device)(device, chain, status),
                          device, status);
}

SHIM(HRESULT, IDirect3DSwapChain9_GetRasterStatus, (IDirect3DSwapChain9 * chain, D3DRASTER_STATUS *status))
{
    const HRESULT result = INHERITED(IDirect3DSwapChain9, GetRasterStatus, chain)(chain, status);
    IDirect3DDevice9 *device;
    if (SUCCEEDED(IDirect3DSwapChain9_GetDevice(chain, &device))) {
        correct_raster(result, device, status);
        IDirect3DDevice9_Release(device);
    }
    return result;
}

SHIM(HRESULT, IDirect3DDevice9Ex_WaitForVBlank, (IDirect3DDevice9Ex * device, UINT chain))
{
    return chain < IDirect3DDevice9Ex_GetNumberOfSwapChains(device) &&
                   ASK(await_blank, source_of_d3d9_device(device), FALSE) == TRUE
               ? D3D_OK
               : D3DERR_INVALIDCALL;
}

static HRESULT device_made(HRESULT result, IDirect3DDevice9Ex **made)
{
    if (FAILED(result))
        return result;
    IDirect3DSwapChain9 *chain;
    PLACE_METHOD(IDirect3DDevice9Ex, GetRasterStatus, *made);
    if (SUCCEEDED(IDirect3DDevice9Ex_GetSwapChain(*made, 0, &chain))) {
        PLACE_METHOD(IDirect3DSwapChain9, GetRasterStatus, chain);
        IDirect3DSwapChain9_Release(chain);
    }
    IDirect3DDevice9Ex *extended;
    if (SUCCEEDED(IDirect3DDevice9Ex_QueryInterface(*made, &IID_IDirect3DDevice9Ex, (void **)&extended))) {
        PLACE_METHOD(IDirect3DDevice9Ex, WaitForVBlank, extended);
        IDirect3DDevice9Ex_Release(extended);
    }
    return result;
}

SHIM(HRESULT, IDirect3D9Ex_CreateDevice,
     (IDirect3D9Ex * d3d, UINT adapter, D3DDEVTYPE type, HWND window, DWORD flags, D3DPRESENT_PARAMETERS *how,
      IDirect3DDevice9Ex **made))
{
    return device_made(
        INHERITED(IDirect3D9Ex, CreateDevice, d3d)(d3d, adapter, type, window, flags, how, made), made);
}

SHIM(HRESULT, IDirect3D9Ex_CreateDeviceEx,
     (IDirect3D9Ex * d3d, UINT adapter, D3DDEVTYPE type, HWND window, DWORD flags, D3DPRESENT_PARAMETERS *how,
      D3DDISPLAYMODEEX *mode, IDirect3DDevice9Ex **made))
{
    return device_made(
        INHERITED(IDirect3D9Ex, CreateDeviceEx, d3d)(d3d, adapter, type, window, flags, how, mode, made),
        made);
}

SHIM(IDirect3D9Ex *, Direct3DCreate9, (UINT version))
{
    IDirect3D9Ex *d3d = ORIGINAL(Direct3DCreate9)(version);
    if (d3d && has_driver())
        PLACE_METHOD(IDirect3D9Ex, CreateDevice, d3d);
    return d3d;
}

SHIM(HRESULT, Direct3DCreate9Ex, (UINT version, IDirect3D9Ex **made))
{
    const HRESULT result = ORIGINAL(Direct3DCreate9Ex)(version, made);
    if (SUCCEEDED(result) && has_driver()) {
        PLACE_METHOD(IDirect3D9Ex, CreateDevice, *made);
        PLACE_METHOD(IDirect3D9Ex, CreateDeviceEx, *made);
    }
    return result;
}
