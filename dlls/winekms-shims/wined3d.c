/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The GPU's name and ids in DirectDraw, Direct3D and DXGI. wined3d believes WGL_WINE_query_renderer only for
 * a GPU that is in its own table, and gives any other the name and ids of a card that it guesses. */
#include "shim.h"

#include <objbase.h>
#include <winreg.h>

#include <string.h>
#include <wine/wined3d.h>

static BOOL names_card(const WCHAR *key)
{
    return RegGetValueW(HKEY_CURRENT_USER, key, L"VideoPciVendorID", RRF_RT_ANY, NULL, NULL, NULL) ==
               ERROR_SUCCESS ||
           RegGetValueW(HKEY_CURRENT_USER, key, L"VideoPciDeviceID", RRF_RT_ANY, NULL, NULL, NULL) ==
               ERROR_SUCCESS;
}

/* In any of the three places that wined3d reads. */
static BOOL has_user_chosen_card(void)
{
    WCHAR text[MAX_PATH + 64];
    const DWORD length = GetEnvironmentVariableW(L"WINE_D3D_CONFIG", text, ARRAY_SIZE(text));
    if (length && length < ARRAY_SIZE(text) && wcsstr(text, L"VideoPci"))
        return TRUE;
    const LDR_DATA_TABLE_ENTRY *program;
    LdrFindEntryForAddress(GetModuleHandleW(NULL), (LDR_DATA_TABLE_ENTRY **)&program);
    wsprintfW(text, L"Software\\Wine\\AppDefaults\\%.260s\\Direct3D", program->BaseDllName.Buffer);
    return names_card(text) || names_card(L"Software\\Wine\\Direct3D");
}

SHIM_WITH(CDECL, HRESULT, wined3d_adapter_get_identifier,
          (const struct wined3d_adapter *adapter, uint32_t flags,
           struct wined3d_adapter_identifier *identifier))
{
    static LONG is_left_to_wine = -1;
    const HRESULT result = ORIGINAL(wined3d_adapter_get_identifier)(adapter, flags, identifier);
    if (is_left_to_wine < 0)
        is_left_to_wine = !has_driver() || has_user_chosen_card();
    struct winekms_gpu gpu;
    if (FAILED(result) || is_left_to_wine || ASK(describe_gpu, ADDRESS(&gpu)) != TRUE)
        return result;
    if (gpu.name[0] && identifier->description_size) {
        memset(identifier->description, 0, identifier->description_size);
        lstrcpynA(identifier->description, gpu.name, (int)identifier->description_size);
    }
    identifier->vendor_id = gpu.vendor;
    identifier->device_id = gpu.device;
    identifier->subsystem_id = gpu.subsystem;
    identifier->revision = gpu.revision;
    return result;
}
