/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The vertical blank in D3DKMT, DWM and DirectDraw. */
#include "questions.h"

#include <ddraw.h>
#include <dwmapi.h>
#include <stdlib.h>

/* MinGW has no header for D3DKMT. */
struct adapter {
    UINT handle;
    LUID luid;
    UINT source;
};
struct by_name {
    WCHAR name[32];
    struct adapter adapter;
};
struct by_dc {
    HDC dc;
    struct adapter adapter;
};
struct scan_line {
    UINT adapter, source;
    BOOLEAN is_in_blank;
    UINT line;
};
struct wait {
    UINT adapter, device, source, count;
    HANDLE objects[8];
};
LONG WINAPI D3DKMTOpenAdapterFromGdiDisplayName(struct by_name *request);
LONG WINAPI D3DKMTOpenAdapterFromHdc(struct by_dc *request);
LONG WINAPI D3DKMTGetScanLine(struct scan_line *request);
LONG WINAPI D3DKMTWaitForVerticalBlankEvent(struct wait *request);
LONG WINAPI D3DKMTWaitForVerticalBlankEvent2(struct wait *request);

#define WAITS 8

void put_waits(const char *key, BOOL (*wait)(void *), void *argument)
{
    double times[WAITS + 1] = {seconds_now()}, shortest = 1;
    int failures = 0;
    for (int i = 1; i <= WAITS; i++) {
        failures += !wait(argument);
        times[i] = seconds_now();
        shortest = i > 1 ? min(shortest, times[i] - times[i - 1]) : shortest;
    }
    PUT_LIST(key, (times[WAITS] - times[0]) / (WAITS - 1), shortest, failures);
}

static struct adapter open_monitor(int monitor)
{
    struct by_name request;
    lstrcpyW(request.name, about_monitor(monitor).szDevice);
    NEED(D3DKMTOpenAdapterFromGdiDisplayName(&request) == 0);
    return request.adapter;
}

static int read_kmt(const struct adapter *adapter)
{
    struct scan_line request = {adapter->handle, adapter->source, 0, 0};
    NEED(D3DKMTGetScanLine(&request) == 0);
    return request.is_in_blank ? -1 : (int)request.line;
}

void put_scan_lines(const char *key, int monitor, int (*read)(void *), void *argument)
{
    const struct adapter adapter = open_monitor(monitor);
    int wrong = 0, highest = 0, in_blank = 0;
    for (const double start = seconds_now(); seconds_now() < start + (in_blank ? 0.1 : 5);) {
        const double time = seconds_now();
        const int before = read_kmt(&adapter), line = read(argument), after = read_kmt(&adapter);
        wrong += seconds_now() < time + 0.005 && before <= after && (line < before || line > after);
        highest = max(highest, line);
        in_blank += line < 0;
    }
    PUT_LIST(key, wrong, highest, in_blank);
}

static BOOL wait_kmt(void *request)
{
    return D3DKMTWaitForVerticalBlankEvent(request) == 0;
}

static BOOL wait_kmt_or_object(void *request)
{
    return D3DKMTWaitForVerticalBlankEvent2(request) == 0;
}

void ask_kmt(void)
{
    struct by_dc by_dc = {CreateDCW(about_monitor(1).szDevice, NULL, NULL, NULL), {0}};
    NEED(D3DKMTOpenAdapterFromHdc(&by_dc) == 0);
    const struct adapter first = open_monitor(0), second = by_dc.adapter;
    struct wait waits[] = {
        {first.handle, 0, first.source, 0, {0}},
        {second.handle, 0, second.source, 2, {CreateEventW(0, 0, 0, 0), CreateEventW(0, 0, 0, 0)}},
        {first.handle, 0, 99, 0, {0}}};
    begin(NULL, '{');
    PUT_LIST("sources", first.source, second.source);
    put_waits("first", wait_kmt, &waits[0]);
    put_waits("second", wait_kmt, &waits[1]);
    put_waits("with_objects", wait_kmt_or_object, &waits[1]);
    SetEvent(waits[1].objects[1]);
    put("object", D3DKMTWaitForVerticalBlankEvent2(&waits[1]));
    put("no_such_source", (DWORD)D3DKMTWaitForVerticalBlankEvent(&waits[2]));
    /* Each pair is a scan line, and how far the frame has come by DWM's timing. */
    begin("lines", '[');
    for (int i = 0; i < 20; i++, Sleep(3)) {
        DWM_TIMING_INFO timing = {.cbSize = sizeof(timing)};
        const double start = seconds_now();
        DwmGetCompositionTimingInfo(NULL, &timing);
        const int line = read_kmt(&first);
        if (seconds_now() < start + 0.0002)
            PUT_LIST(NULL, line, (start * 1e7 - (double)timing.qpcVBlank) / (double)timing.qpcRefreshPeriod);
    }
    end(']');
    end('}');
}

static BOOL wait_dwm(void *unused)
{
    (void)unused;
    return DwmFlush() == S_OK;
}

void ask_dwm(void)
{
    DWM_TIMING_INFO before = {.cbSize = sizeof(before)}, after = before;
    NEED(DwmGetCompositionTimingInfo(NULL, &before) == S_OK);
    begin(NULL, '{');
    put_waits("waits", wait_dwm, NULL);
    NEED(DwmGetCompositionTimingInfo(NULL, &after) == S_OK);
    PUT_LIST("rate", after.rateRefresh.uiNumerator, after.rateRefresh.uiDenominator);
    put("period", (double)after.qpcRefreshPeriod / 1e7);
    PUT_LIST("passed", (double)(after.cRefresh - before.cRefresh),
             (double)(after.qpcVBlank - before.qpcVBlank) / 1e7);
    end('}');
}

static BOOL wait_ddraw(void *draw)
{
    return IDirectDraw_WaitForVerticalBlank((IDirectDraw *)draw, DDWAITVB_BLOCKBEGIN, NULL) == DD_OK;
}

static BOOL wait_ddraw_end(void *draw)
{
    return IDirectDraw_WaitForVerticalBlank((IDirectDraw *)draw, DDWAITVB_BLOCKEND, NULL) == DD_OK;
}

static int read_ddraw(void *draw)
{
    DWORD line = 0;
    return IDirectDraw_GetScanLine((IDirectDraw *)draw, &line) == DDERR_VERTICALBLANKINPROGRESS ? -1
                                                                                                : (int)line;
}

static int read_ddraw_status(void *draw)
{
    BOOL is_in_blank = FALSE;
    IDirectDraw_GetVerticalBlankStatus((IDirectDraw *)draw, &is_in_blank);
    return is_in_blank ? -1 : read_ddraw(draw);
}

void ask_ddraw(void)
{
    IDirectDraw *first, *seventh;
    NEED(DirectDrawCreateEx(NULL, (void **)&seventh, &IID_IDirectDraw7, NULL) == DD_OK);
    begin(NULL, '{');
    put_waits("ends", wait_ddraw_end, seventh);
    NEED(DirectDrawCreate(NULL, &first, NULL) == DD_OK);
    put_waits("waits", wait_ddraw, first);
    put_scan_lines("lines", 0, read_ddraw, seventh);
    put_scan_lines("status", 0, read_ddraw_status, first);
    end('}');
}

void ask_ddraw_com(void)
{
    IDirectDraw *draw;
    CoInitialize(NULL);
    NEED(CoCreateInstance(&CLSID_DirectDraw, NULL, CLSCTX_INPROC_SERVER, &IID_IDirectDraw2, (void **)&draw) ==
         S_OK);
    NEED(IDirectDraw_Initialize(draw, NULL) == DD_OK);
    put_waits(NULL, wait_ddraw, draw);
}

/* As many of each kind as READINGS says, for a test that counts system calls. */
void ask_many_readings(void)
{
    const struct adapter adapter = open_monitor(0);
    DWM_TIMING_INFO timing = {.cbSize = sizeof(timing)};
    IDirectDraw *draw;
    void *device = d3d9_device(0);
    NEED(DirectDrawCreate(NULL, &draw, NULL) == DD_OK && getenv("READINGS"));
    for (int i = atoi(getenv("READINGS")); i > 0; i--) {
        NEED(DwmGetCompositionTimingInfo(NULL, &timing) == S_OK);
        read_kmt(&adapter);
        read_ddraw_status(draw);
        read_d3d9(device);
    }
    put(NULL, 0);
}

/* When each kind of wait returns on the primary monitor, for a test that knows the kernel's own times. */
void ask_blank_times(void)
{
    const struct adapter adapter = open_monitor(0);
    struct wait request = {adapter.handle, 0, adapter.source, 0, {0}};
    IDirectDraw *draw;
    NEED(DirectDrawCreate(NULL, &draw, NULL) == DD_OK);
    const struct {
        const char *name;
        BOOL (*wait)(void *);
        void *argument;
    } kinds[] = {{"kmt", wait_kmt, &request},
                 {"dwm", wait_dwm, NULL},
                 {"ddraw", wait_ddraw, draw},
                 {"dxgi", wait_dxgi, dxgi_output(0)},
                 {"d3d9", wait_d3d9, d3d9_device(0)}};
    begin(NULL, '{');
    for (size_t kind = 0; kind < ARRAYSIZE(kinds); kind++) {
        double times[60];
        for (size_t i = 0; i < ARRAYSIZE(times); i++) {
            NEED(kinds[kind].wait(kinds[kind].argument));
            times[i] = seconds_now();
        }
        put_list(kinds[kind].name, times, ARRAYSIZE(times));
    }
    end('}');
}
