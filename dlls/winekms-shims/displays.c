/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The chain and DisplayConfig. The older functions are replaced in win32u.dll, where their A, W and Ex forms
 * meet. */
#include "shim.h"

#define TEXT_OF(name) ADDRESS((name) ? (name)->Buffer : NULL), (name) ? (name)->Length / sizeof(WCHAR) : 0

SHIM(NTSTATUS, NtUserEnumDisplayDevices,
     (UNICODE_STRING * name, DWORD index, DISPLAY_DEVICEW *info, DWORD flags))
{
    if (!has_driver())
        return ORIGINAL(NtUserEnumDisplayDevices)(name, index, info, flags);
    return ASK(enum_devices, TEXT_OF(name), index, ADDRESS(info), flags) == TRUE ? STATUS_SUCCESS
                                                                                 : STATUS_UNSUCCESSFUL;
}

SHIM(BOOL, NtUserEnumDisplaySettings, (UNICODE_STRING * name, DWORD index, DEVMODEW *mode, DWORD flags))
{
    if (!has_driver())
        return ORIGINAL(NtUserEnumDisplaySettings)(name, index, mode, flags);
    return ASK(enum_settings, TEXT_OF(name), index, ADDRESS(mode), flags) == TRUE;
}

SHIM(LONG, NtUserChangeDisplaySettings,
     (UNICODE_STRING * name, DEVMODEW *mode, HWND window, DWORD flags, void *more))
{
    if (!has_driver())
        return ORIGINAL(NtUserChangeDisplaySettings)(name, mode, window, flags, more);
    return ASK(change_settings, TEXT_OF(name), ADDRESS(mode), flags);
}

int source_of_monitor(HMONITOR monitor)
{
    MONITORINFOEXW info = {.cbSize = sizeof(info)};
    return GetMonitorInfoW(monitor, (MONITORINFO *)&info) ? ASK(source_named, ADDRESS(info.szDevice))
                                                          : WINEKMS_NO_ANSWER;
}

/* DdQueryDisplaySettingsUniqueness, which Wine leaves at 0. WPF reads the monitors again only when it has
 * changed. With the old ones its windows turn black, or it loops for ever in search of their monitor. */
SHIM(ULONG, GdiEntry13, (void))
{
    return has_driver() ? (ULONG)ASK(layout_number, 0) : ORIGINAL(GdiEntry13)();
}

static LONG as_error(int answer)
{
    return answer == WINEKMS_NO_ANSWER ? ERROR_GEN_FAILURE : answer;
}

SHIM(LONG, GetDisplayConfigBufferSizes, (UINT32 flags, UINT32 *paths, UINT32 *modes))
{
    if (!has_driver())
        return ORIGINAL(GetDisplayConfigBufferSizes)(flags, paths, modes);
    return as_error(ASK(config_sizes, flags, ADDRESS(paths), ADDRESS(modes)));
}

SHIM(LONG, QueryDisplayConfig,
     (UINT32 flags, UINT32 *path_count, void *paths, UINT32 *mode_count, void *modes, void *topology))
{
    if (!has_driver())
        return ORIGINAL(QueryDisplayConfig)(flags, path_count, paths, mode_count, modes, topology);
    return as_error(ASK(query_config, flags, ADDRESS(path_count), ADDRESS(paths), ADDRESS(mode_count),
                        ADDRESS(modes), ADDRESS(topology)));
}

SHIM(LONG, SetDisplayConfig, (UINT32 path_count, void *paths, UINT32 mode_count, void *modes, UINT32 flags))
{
    if (!has_driver())
        return ORIGINAL(SetDisplayConfig)(path_count, paths, mode_count, modes, flags);
    return as_error(ASK(set_config, path_count, ADDRESS(paths), mode_count, ADDRESS(modes), flags));
}

SHIM(LONG, DisplayConfigGetDeviceInfo, (void *request))
{
    return has_driver() ? as_error(ASK(get_device_info, ADDRESS(request)))
                        : ORIGINAL(DisplayConfigGetDeviceInfo)(request);
}

SHIM(LONG, DisplayConfigSetDeviceInfo, (void *request))
{
    if (has_driver())
        return as_error(ASK(set_device_info, ADDRESS(request)));
    return ORIGINAL(DisplayConfigSetDeviceInfo) ? ORIGINAL(DisplayConfigSetDeviceInfo)(request)
                                                : ERROR_NOT_SUPPORTED;
}
