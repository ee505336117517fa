/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The GPU's name and ids in DirectDraw, Direct3D and DXGI. wined3d believes WGL_WINE_query_renderer only for
 * a GPU that is in its own table, and gives any other the name and ids of a card that it guesses. */
#include "shim.h"

#include <objbase.h>
#include <winreg.h>

#include <string.h>
#include <wine/wined3d.h>

/* In any of the three places that wined3d reads. */
static BOOL has_user_set(const WCHAR *name)
{
    WCHAR text[MAX_PATH + 64];
    const DWORD length = GetEnvironmentVariableW(L"WINE_D3D_CONFIG", text, ARRAY_SIZE(text));
    if (length && length < ARRAY_SIZE(text) && wcsstr(text, name))
        return TRUE;
    LDR_DATA_TABLE_ENTRY *program;
    LdrFindEntryForAddress(GetModuleHandleW(NULL), &program);
    wsprintfW(text, L"Software\\Wine\\AppDefaults\\%.260s\\Direct3D", program->BaseDllName.Buffer);
    return !RegGetValueW(HKEY_CURRENT_USER, text, name, RRF_RT_ANY, NULL, NULL, NULL) ||
           !RegGetValueW(HKEY_CURRENT_USER, L"Software\\Wine\\Direct3D", name, RRF_RT_ANY, NULL, NULL, NULL);
}

static struct winekms_gpu gpu;
static BOOL knows_gpu;

/* wined3d itself keeps its first answer too. */
static BOOL CALLBACK find_gpu(INIT_ONCE *once, void *unused, void **context)
{
    (void)once, (void)unused, (void)context;
    knows_gpu = has_driver() && !has_user_set(L"VideoPciVendorID") && !has_user_set(L"VideoPciDeviceID") &&
                ASK(describe_gpu, ADDRESS(&gpu)) == TRUE;
    if (has_user_set(L"VideoMemorySize"))
        gpu.memory = 0;
    return TRUE;
}

SHIM_WITH(CDECL, HRESULT, wined3d_adapter_get_identifier,
          (const struct wined3d_adapter *adapter, uint32_t flags,
           struct wined3d_adapter_identifier *identifier))
{
    static INIT_ONCE once = INIT_ONCE_STATIC_INIT;
    const HRESULT result = ORIGINAL(wined3d_adapter_get_identifier)(adapter, flags, identifier);
    if (FAILED(result) || !InitOnceExecuteOnce(&once, find_gpu, NULL, NULL) || !knows_gpu)
        return result;
    if (gpu.name[0] && identifier->description_size) {
        memset(identifier->description, 0, identifier->description_size);
        lstrcpynA(identifier->description, gpu.name, (int)identifier->description_size);
    }
    identifier->vendor_id = gpu.vendor;
    identifier->device_id = gpu.device;
    identifier->subsystem_id = gpu.subsystem;
    identifier->revision = gpu.revision;
    if (gpu.memory)
        identifier->video_memory = min(gpu.memory, ~(SIZE_T)0);
    return result;
}
