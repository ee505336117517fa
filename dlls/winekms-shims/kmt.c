/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The vertical blank in D3DKMT. Wine has none of the last three functions, nor their structures. */
#include "shim.h"

#include <ddk/d3dkmthk.h>

struct wait {
    D3DKMT_HANDLE adapter, device;
    UINT source;
};

struct wait_with_objects {
    struct wait wait;
    UINT count;
    HANDLE objects[8];
};

struct scan_line {
    D3DKMT_HANDLE adapter;
    UINT source;
    BOOLEAN is_in_blank;
    UINT line;
};

/* Wine 10 counts sources from 1 here, and from 0 in QueryDisplayConfig. */
SHIM(NTSTATUS, D3DKMTOpenAdapterFromGdiDisplayName, (D3DKMT_OPENADAPTERFROMGDIDISPLAYNAME * request))
{
    const BOOL is_ours = has_driver();
    const NTSTATUS status = ORIGINAL(D3DKMTOpenAdapterFromGdiDisplayName)(request);
    if (status == STATUS_SUCCESS && is_ours)
        request->VidPnSourceId = ASK(source_named, ADDRESS(request->DeviceName));
    return status;
}

SHIM(NTSTATUS, D3DKMTOpenAdapterFromHdc, (D3DKMT_OPENADAPTERFROMHDC * request))
{
    if (!has_driver())
        return ORIGINAL(D3DKMTOpenAdapterFromHdc)(request);
    D3DKMT_OPENADAPTERFROMGDIDISPLAYNAME named = {0};
    if (!request || ASK(source_of_dc, ADDRESS(request->hDc), ADDRESS(named.DeviceName)) == WINEKMS_NO_ANSWER)
        return STATUS_INVALID_PARAMETER;
    const NTSTATUS status = D3DKMTOpenAdapterFromGdiDisplayName_shim(&named);
    request->hAdapter = named.hAdapter;
    request->AdapterLuid = named.AdapterLuid;
    request->VidPnSourceId = named.VidPnSourceId;
    return status;
}

SHIM(NTSTATUS, D3DKMTGetScanLine, (struct scan_line * request))
{
    struct winekms_raster raster;
    if (!has_driver())
        return STATUS_NOT_SUPPORTED;
    if (!request || !request->adapter || ASK(read_raster, request->source, ADDRESS(&raster)) != TRUE)
        return STATUS_INVALID_PARAMETER;
    request->is_in_blank = raster.is_in_blank;
    request->line = raster.line;
    return STATUS_SUCCESS;
}

SHIM(NTSTATUS, D3DKMTWaitForVerticalBlankEvent, (const struct wait *request))
{
    if (!has_driver())
        return STATUS_NOT_SUPPORTED;
    return request && request->adapter && ASK(await_blank, request->source, FALSE) == TRUE
               ? STATUS_SUCCESS
               : STATUS_INVALID_PARAMETER;
}

/* Gives STATUS_WAIT_0 for the blank, and the numbers after it for the objects. wineserver's timeouts are
 * coarse, so the objects are not watched in the last two milliseconds. */
SHIM(NTSTATUS, D3DKMTWaitForVerticalBlankEvent2, (const struct wait_with_objects *request))
{
    const LONGLONG margin = 20000;
    struct winekms_raster before, after;
    if (!has_driver())
        return STATUS_NOT_SUPPORTED;
    if (!request || !request->wait.adapter || request->count > ARRAY_SIZE(request->objects) ||
        ASK(read_raster, request->wait.source, ADDRESS(&before)) != TRUE)
        return STATUS_INVALID_PARAMETER;
    if (request->count) {
        const LARGE_INTEGER timeout = {.QuadPart = min(0, margin + before.since_blank - before.period)};
        const NTSTATUS status =
            NtWaitForMultipleObjects(request->count, request->objects, TRUE, FALSE, &timeout);
        if (status != STATUS_TIMEOUT)
            return status < 0 ? status : status + 1;
        if (ASK(read_raster, request->wait.source, ADDRESS(&after)) == TRUE && after.blanks != before.blanks)
            return STATUS_WAIT_0;
    }
    return D3DKMTWaitForVerticalBlankEvent_shim(&request->wait);
}
