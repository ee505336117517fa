/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The scan line in Direct3D 8, whose header cannot be included beside Direct3D 9's. */
#include "shim.h"

#include <d3d8.h>

SHIM(HRESULT, IDirect3DDevice8_GetRasterStatus, (IDirect3DDevice8 * device, D3DRASTER_STATUS *status))
{
    D3DDEVICE_CREATION_PARAMETERS made;
    struct winekms_raster raster;
    if (!status || FAILED(IDirect3DDevice8_GetCreationParameters(device, &made)) ||
        ASK(read_raster, ASK(nth_attached_source, made.AdapterOrdinal), ADDRESS(&raster)) != TRUE)
        return INHERITED(IDirect3DDevice8, GetRasterStatus, device)(device, status);
    *status = (D3DRASTER_STATUS){raster.is_in_blank, raster.is_in_blank ? 0 : raster.line};
    return D3D_OK;
}

SHIM(HRESULT, IDirect3D8_CreateDevice,
     (IDirect3D8 * d3d, UINT adapter, D3DDEVTYPE type, HWND window, DWORD flags, D3DPRESENT_PARAMETERS *how,
      IDirect3DDevice8 **made))
{
    const HRESULT result =
        INHERITED(IDirect3D8, CreateDevice, d3d)(d3d, adapter, type, window, flags, how, made);
    if (SUCCEEDED(result))
        PLACE_METHOD(IDirect3DDevice8, GetRasterStatus, *made);
    return result;
}

SHIM(IDirect3D8 *, Direct3DCreate8, (UINT version))
{
    IDirect3D8 *d3d = ORIGINAL(Direct3DCreate8)(version);
    if (d3d && has_driver())
        PLACE_METHOD(IDirect3D8, CreateDevice, d3d);
    return d3d;
}
