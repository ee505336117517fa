/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The vertical blank in DirectDraw. Wine's drives the primary monitor, whichever device a program names. */
#include "shim.h"

#include <ddraw.h>

SHIM(HRESULT, IDirectDraw_WaitForVerticalBlank, (IDirectDraw * draw, DWORD flags, HANDLE event))
{
    (void)draw, (void)event;
    if (flags & DDWAITVB_BLOCKBEGINEVENT)
        return DDERR_UNSUPPORTED;
    if (flags != DDWAITVB_BLOCKBEGIN && flags != DDWAITVB_BLOCKEND)
        return DDERR_INVALIDPARAMS;
    return ASK(await_blank, 0, flags == DDWAITVB_BLOCKEND) == TRUE ? DD_OK : DDERR_GENERIC;
}

SHIM(HRESULT, IDirectDraw_GetScanLine, (IDirectDraw * draw, DWORD *line))
{
    (void)draw;
    struct winekms_raster raster;
    if (!line || ASK(read_raster, 0, ADDRESS(&raster)) != TRUE)
        return DDERR_INVALIDPARAMS;
    *line = raster.line;
    return raster.is_in_blank ? DDERR_VERTICALBLANKINPROGRESS : DD_OK;
}

SHIM(HRESULT, IDirectDraw_GetVerticalBlankStatus, (IDirectDraw * draw, BOOL *is_in_blank))
{
    (void)draw;
    struct winekms_raster raster;
    if (!is_in_blank || ASK(read_raster, 0, ADDRESS(&raster)) != TRUE)
        return DDERR_INVALIDPARAMS;
    *is_in_blank = raster.is_in_blank != 0;
    return DD_OK;
}

/* Each version of the interface has a table of its own, which begins as the first one's does. */
static HRESULT draw_made(HRESULT result, void **made)
{
    const IID *const versions[] = {&IID_IDirectDraw, &IID_IDirectDraw2, &IID_IDirectDraw3, &IID_IDirectDraw4,
                                   &IID_IDirectDraw7};
    for (size_t i = 0; SUCCEEDED(result) && i < ARRAY_SIZE(versions) && has_driver(); i++) {
        IDirectDraw *draw;
        if (FAILED(IUnknown_QueryInterface((IUnknown *)*made, versions[i], (void **)&draw)))
            continue;
        PLACE_METHOD(IDirectDraw, WaitForVerticalBlank, draw);
        PLACE_METHOD(IDirectDraw, GetScanLine, draw);
        PLACE_METHOD(IDirectDraw, GetVerticalBlankStatus, draw);
        IDirectDraw_Release(draw);
    }
    return result;
}

SHIM(HRESULT, DirectDrawCreate, (GUID * device, void **made, IUnknown *outer))
{
    return draw_made(ORIGINAL(DirectDrawCreate)(device, made, outer), made);
}

SHIM(HRESULT, DirectDrawCreateEx, (GUID * device, void **made, REFIID type, IUnknown *outer))
{
    return draw_made(ORIGINAL(DirectDrawCreateEx)(device, made, type, outer), made);
}

/* For CoCreateInstance. The tables are found on an object that is made for the purpose. */
SHIM(HRESULT, DllGetClassObject, (REFCLSID class, REFIID type, void **factory))
{
    void *draw;
    if (!shim_IDirectDraw_GetScanLine.places[0].where && SUCCEEDED(DirectDrawCreate_shim(NULL, &draw, NULL)))
        IUnknown_Release((IUnknown *)draw);
    return ORIGINAL(DllGetClassObject)(class, type, factory);
}
