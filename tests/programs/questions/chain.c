/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* EnumDisplayDevices and the other questions of Windows XP's day. */
#include "questions.h"

#include <shellscalingapi.h>

static void put_device(const char *key, const WCHAR *adapter, DWORD index)
{
    DISPLAY_DEVICEW device = {.cb = sizeof(device)}, with_path = device;
    EnumDisplayDevicesW(adapter, index, &device, 0);
    EnumDisplayDevicesW(adapter, index, &with_path, EDD_GET_DEVICE_INTERFACE_NAME);
    HKEY opened;
    begin(key, '{');
    put_text("name", device.DeviceName);
    put_text("string", device.DeviceString);
    put("flags", device.StateFlags);
    put_text("id", device.DeviceID);
    put_text("path", with_path.DeviceID);
    put_text("key", device.DeviceKey);
    put("key_opens",
        !RegOpenKeyW(HKEY_LOCAL_MACHINE, device.DeviceKey + lstrlenW(L"\\Registry\\Machine\\"), &opened));
    end('}');
}

void ask_devices(void)
{
    DISPLAY_DEVICEW adapter = {.cb = sizeof(adapter)}, monitor = adapter;
    begin(NULL, '[');
    for (DWORD i = 0; EnumDisplayDevicesW(NULL, i, &adapter, 0); i++) {
        begin(NULL, '[');
        put_device(NULL, NULL, i);
        for (DWORD m = 0; EnumDisplayDevicesW(adapter.DeviceName, m, &monitor, 0); m++)
            put_device(NULL, adapter.DeviceName, m);
        end(']');
    }
    end(']');
}

void ask_settings(void)
{
    DISPLAY_DEVICEA adapter = {.cb = sizeof(adapter)};
    DEVMODEA mode = {.dmSize = sizeof(mode)};
    EnumDisplaySettingsA(NULL, ENUM_CURRENT_SETTINGS, &mode);
    begin(NULL, '{');
    for (DWORD i = 0; EnumDisplayDevicesA(NULL, i, &adapter, 0); i++) {
        begin(adapter.DeviceName + 4, '[');
        for (DWORD m = 0; EnumDisplaySettingsExA(adapter.DeviceName, m, &mode, EDS_RAWMODE); m++)
            PUT_LIST(NULL, mode.dmPelsWidth, mode.dmPelsHeight, mode.dmBitsPerPel, mode.dmDisplayFrequency);
        end(']');
    }
    end('}');
}

void ask_change(void)
{
    DEVMODEA mode = {.dmSize = sizeof(mode), .dmFields = DM_BITSPERPEL, .dmBitsPerPel = 16};
    const LONG result = ChangeDisplaySettingsA(&mode, CDS_FULLSCREEN);
    EnumDisplaySettingsA(NULL, ENUM_CURRENT_SETTINGS, &mode);
    PUT_LIST(NULL, result, mode.dmPelsWidth, mode.dmPelsHeight, mode.dmBitsPerPel,
             ChangeDisplaySettingsA(NULL, 0));
}

void ask_caps(void)
{
    HDC screen = GetDC(NULL), second = CreateDCW(about_monitor(1).szDevice, NULL, NULL, NULL);
    const HDC all[] = {screen, CreateCompatibleDC(NULL), second,
                       CreateCompatibleDC(CreateCompatibleDC(second))};
    begin(NULL, '[');
    for (size_t i = 0; i < ARRAYSIZE(all); i++)
        PUT_LIST(NULL, GetDeviceCaps(all[i], HORZSIZE), GetDeviceCaps(all[i], VERTSIZE),
                 GetDeviceCaps(all[i], HORZRES), GetDeviceCaps(all[i], VERTRES),
                 GetDeviceCaps(all[i], COLORMGMTCAPS));
    end(']');
}

void ask_raw_dpi(void)
{
    UINT x, y;
    begin(NULL, '[');
    for (int i = 0; nth_monitor(i) && GetDpiForMonitor(nth_monitor(i), MDT_RAW_DPI, &x, &y) == S_OK; i++)
        PUT_LIST(NULL, x, y);
    end(']');
}
