/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* DXGI's outputs, in Wine's dxgi.dll and in DXVK's: the vertical blank, the colours and the exact rates. */
#include "shim.h"

#include <dxgi1_6.h>
#include <string.h>

static int source_of_output(IDXGIOutput6 *output)
{
    DXGI_OUTPUT_DESC about;
    return SUCCEEDED(IDXGIOutput6_GetDesc(output, &about)) ? ASK(source_named, ADDRESS(about.DeviceName))
                                                           : WINEKMS_NO_ANSWER;
}

SHIM(HRESULT, IDXGIOutput6_WaitForVBlank, (IDXGIOutput6 * output))
{
    if (ASK(await_blank, source_of_output(output), FALSE) == TRUE)
        return S_OK;
    return ASK(await_blank, 0, FALSE) == TRUE ? S_OK
                                              : E_FAIL; /* a loop on a monitor that has gone must not spin */
}

SHIM(HRESULT, IDXGIOutput6_GetDesc1, (IDXGIOutput6 * output, DXGI_OUTPUT_DESC1 *about))
{
    /* What Windows assumes of a monitor that says nothing: sRGB's primaries, and these luminances. */
    static const struct winekms_monitor usual = {
        {0}, {{0.64F, 0.33F}, {0.3F, 0.6F}, {0.15F, 0.06F}, {0.3127F, 0.329F}}, {0.5F, 270, 270}};
    const HRESULT result = INHERITED(IDXGIOutput6, GetDesc1, output)(output, about);
    struct winekms_monitor monitor;
    if (FAILED(result) ||
        ASK(describe_monitor, ASK(source_named, ADDRESS(about->DeviceName)), ADDRESS(&monitor)) != TRUE)
        return result;
    float *const points[] = {about->RedPrimary, about->GreenPrimary, about->BluePrimary, about->WhitePoint};
    for (size_t i = 0; i < ARRAY_SIZE(points); i++)
        memcpy(points[i], (monitor.chromaticities[i][0] > 0 ? &monitor : &usual)->chromaticities[i],
               2 * sizeof(float));
    const float *luminances = (monitor.luminances[1] > 0 ? &monitor : &usual)->luminances;
    about->MinLuminance = luminances[0];
    about->MaxLuminance = luminances[1];
    about->MaxFullFrameLuminance = luminances[2] > 0 ? luminances[2] : luminances[1];
    about->BitsPerColor = 8;
    return result;
}

/* DXGI_MODE_DESC1 begins with a DXGI_MODE_DESC. */
static void make_exact(int source, DXGI_MODE_DESC *mode)
{
    ASK(exact_rate, source, mode->Width, mode->Height, ADDRESS(&mode->RefreshRate));
}

typedef HRESULT(WINAPI *list_function)(IDXGIOutput6 *, DXGI_FORMAT, UINT, UINT *, void *);

/* 59.94 Hz is listed as both 59 and 60, so the exact list can be shorter. */
static HRESULT list_modes(list_function list, size_t size, IDXGIOutput6 *output, DXGI_FORMAT format,
                          UINT flags, UINT *count, char *modes)
{
    UINT all = 0, kept = 0;
    if (!count || FAILED(list(output, format, flags, &all, NULL)) || !all)
        return list(output, format, flags, count, modes);
    char *whole = HeapAlloc(GetProcessHeap(), HEAP_ZERO_MEMORY, all * size);
    const HRESULT result = whole ? list(output, format, flags, &all, whole) : E_OUTOFMEMORY;
    const int source = source_of_output(output);
    for (UINT i = 0; SUCCEEDED(result) && i < all; i++) {
        char *mode = whole + i * size;
        make_exact(source, (DXGI_MODE_DESC *)mode);
        if (!kept || memcmp(mode, whole + (kept - 1) * size, size) != 0)
            memmove(whole + kept++ * size, mode, size);
    }
    const BOOL fits = !modes || kept <= *count;
    if (SUCCEEDED(result) && fits)
        *count = kept;
    if (SUCCEEDED(result) && modes)
        memcpy(modes, whole, *count * size);
    HeapFree(GetProcessHeap(), 0, whole);
    return FAILED(result) || fits ? result : DXGI_ERROR_MORE_DATA;
}

SHIM(HRESULT, IDXGIOutput6_GetDisplayModeList,
     (IDXGIOutput6 * output, DXGI_FORMAT format, UINT flags, UINT *count, void *modes))
{
    return list_modes(INHERITED(IDXGIOutput6, GetDisplayModeList, output), sizeof(DXGI_MODE_DESC), output,
                      format, flags, count, modes);
}

SHIM(HRESULT, IDXGIOutput6_GetDisplayModeList1,
     (IDXGIOutput6 * output, DXGI_FORMAT format, UINT flags, UINT *count, void *modes))
{
    return list_modes(INHERITED(IDXGIOutput6, GetDisplayModeList1, output), sizeof(DXGI_MODE_DESC1), output,
                      format, flags, count, modes);
}

typedef HRESULT(WINAPI *find_function)(IDXGIOutput6 *, const void *, void *, IUnknown *);

/* Wine cuts a rate's fraction off, and so would miss the mode of 144 Hz for one of 143.98. */
static void make_listed(DXGI_RATIONAL *rate)
{
    ASK(listed_rate, ADDRESS(rate));
}

static HRESULT find_mode(find_function find, size_t size, IDXGIOutput6 *output, const void *wanted,
                         void *found, IUnknown *device)
{
    DXGI_MODE_DESC1 listed;
    if (wanted)
        make_listed(&((DXGI_MODE_DESC *)memcpy(&listed, wanted, size))->RefreshRate);
    const HRESULT result = find(output, wanted ? &listed : NULL, found, device);
    if (SUCCEEDED(result))
        make_exact(source_of_output(output), found);
    return result;
}

SHIM(HRESULT, IDXGIOutput6_FindClosestMatchingMode,
     (IDXGIOutput6 * output, const void *wanted, void *found, IUnknown *device))
{
    return find_mode(INHERITED(IDXGIOutput6, FindClosestMatchingMode, output), sizeof(DXGI_MODE_DESC), output,
                     wanted, found, device);
}

SHIM(HRESULT, IDXGIOutput6_FindClosestMatchingMode1,
     (IDXGIOutput6 * output, const void *wanted, void *found, IUnknown *device))
{
    return find_mode(INHERITED(IDXGIOutput6, FindClosestMatchingMode1, output), sizeof(DXGI_MODE_DESC1),
                     output, wanted, found, device);
}

SHIM(HRESULT, IDXGISwapChain1_ResizeTarget, (IDXGISwapChain1 * chain, const DXGI_MODE_DESC *wanted))
{
    DXGI_MODE_DESC listed = wanted ? *wanted : (DXGI_MODE_DESC){0};
    make_listed(&listed.RefreshRate);
    return INHERITED(IDXGISwapChain1, ResizeTarget, chain)(chain, wanted ? &listed : NULL);
}

/* Wine's CreateSwapChain comes here too. */
SHIM(HRESULT, IDXGIFactory2_CreateSwapChainForHwnd,
     (IDXGIFactory2 * factory, IUnknown *device, HWND window, const DXGI_SWAP_CHAIN_DESC1 *about,
      const DXGI_SWAP_CHAIN_FULLSCREEN_DESC *full_screen, IDXGIOutput *output, IDXGISwapChain1 **chain))
{
    DXGI_SWAP_CHAIN_FULLSCREEN_DESC listed =
        full_screen ? *full_screen : (DXGI_SWAP_CHAIN_FULLSCREEN_DESC){0};
    make_listed(&listed.RefreshRate);
    const HRESULT result = INHERITED(IDXGIFactory2, CreateSwapChainForHwnd, factory)(
        factory, device, window, about, full_screen ? &listed : NULL, output, chain);
    if (SUCCEEDED(result))
        PLACE_METHOD(IDXGISwapChain1, ResizeTarget, *chain);
    return result;
}

static BOOL place_in_outputs(IDXGIAdapter *adapter)
{
    IDXGIOutput *any;
    IDXGIOutput6 *output;
    if (FAILED(IDXGIAdapter_EnumOutputs(adapter, 0, &any)))
        return FALSE;
    if (SUCCEEDED(IDXGIOutput_QueryInterface(any, &IID_IDXGIOutput6, (void **)&output))) {
        PLACE_METHOD(IDXGIOutput6, WaitForVBlank, output);
        PLACE_METHOD(IDXGIOutput6, GetDesc1, output);
        PLACE_METHOD(IDXGIOutput6, GetDisplayModeList, output);
        PLACE_METHOD(IDXGIOutput6, GetDisplayModeList1, output);
        PLACE_METHOD(IDXGIOutput6, FindClosestMatchingMode, output);
        PLACE_METHOD(IDXGIOutput6, FindClosestMatchingMode1, output);
        IDXGIOutput6_Release(output);
    }
    IDXGIOutput_Release(any);
    return TRUE;
}

static HRESULT factory_made(HRESULT result, void **made)
{
    IDXGIFactory2 *factory;
    if (FAILED(result) || !made || !*made || !has_driver() ||
        FAILED(IUnknown_QueryInterface((IUnknown *)*made, &IID_IDXGIFactory2, (void **)&factory)))
        return result;
    PLACE_METHOD(IDXGIFactory2, CreateSwapChainForHwnd, factory);
    BOOL is_done = FALSE;
    IDXGIAdapter *adapter;
    for (UINT i = 0; !is_done && SUCCEEDED(IDXGIFactory2_EnumAdapters(factory, i, &adapter)); i++) {
        is_done = place_in_outputs(adapter);
        IDXGIAdapter_Release(adapter);
    }
    IDXGIFactory2_Release(factory);
    return result;
}

SHIM(HRESULT, CreateDXGIFactory, (REFIID type, void **made))
{
    return factory_made(ORIGINAL(CreateDXGIFactory)(type, made), made);
}

SHIM(HRESULT, CreateDXGIFactory1, (REFIID type, void **made))
{
    return factory_made(ORIGINAL(CreateDXGIFactory1)(type, made), made);
}

SHIM(HRESULT, CreateDXGIFactory2, (UINT flags, REFIID type, void **made))
{
    return factory_made(ORIGINAL(CreateDXGIFactory2)(flags, type, made), made);
}
