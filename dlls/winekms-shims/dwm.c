/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* DWM's timing, which is the primary monitor's. */
#include "shim.h"

#include <dwmapi.h>

SHIM(HRESULT, DwmFlush, (void))
{
    return has_driver() && ASK(await_blank, 0, FALSE) == TRUE ? S_OK : ORIGINAL(DwmFlush)();
}

SHIM(HRESULT, DwmGetCompositionTimingInfo, (HWND window, DWM_TIMING_INFO *info))
{
    struct winekms_raster raster;
    if (!info || info->cbSize != sizeof(*info) || !has_driver() ||
        ASK(read_raster, 0, ADDRESS(&raster)) != TRUE)
        return ORIGINAL(DwmGetCompositionTimingInfo)(window, info);
    LARGE_INTEGER now;
    QueryPerformanceCounter(&now);
    *info = (DWM_TIMING_INFO){.cbSize = sizeof(*info)};
    info->rateRefresh = info->rateCompose = (UNSIGNED_RATIO){raster.rate[0], raster.rate[1]};
    info->qpcRefreshPeriod = raster.period;
    info->qpcVBlank = info->qpcCompose = info->qpcFrameDisplayed = now.QuadPart - raster.since_blank;
    info->cRefresh = info->cRefreshFrame = info->cRefreshConfirmed = info->cRefreshFrameDisplayed =
        raster.blanks;
    info->cFrame = info->cFrameSubmitted = info->cFrameConfirmed = info->cFrameDisplayed = raster.blanks;
    info->cRefreshNextDisplayed = info->cRefreshNextPresented = raster.blanks + 1;
    return S_OK;
}
