/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* dxva2's physical monitors and their controls. The codes are those of the VESA standard MCCS. */
#include "shim.h"

#pragma pack(push, 1)
struct physical_monitor {
    HANDLE handle;
    WCHAR description[WINEKMS_TEXT_SIZE];
};

struct timing_report {
    DWORD lines_per_second, frames_per_second;
    BYTE status;
};
#pragma pack(pop)

#define INVALID_POINTER 0xc02625e4
#define ARRAY_TOO_SMALL 0xc02625e6
#define INVALID_PHYSICAL_MONITOR 0xc026258c

static BOOL finish(DWORD error)
{
    if (error)
        SetLastError(error);
    return !error;
}

#define ASK_MONITOR(...) (has_driver() ? (DWORD)ASK(__VA_ARGS__) : ERROR_CALL_NOT_IMPLEMENTED)

static BOOL count_monitors(int source, DWORD *count)
{
    if (!count || source == WINEKMS_NO_ANSWER)
        return finish(count ? ERROR_INVALID_MONITOR_HANDLE : INVALID_POINTER);
    for (*count = 0; ASK(physical_monitor, source, *count, 0) > 0;)
        ++*count;
    return TRUE;
}

static BOOL list_monitors(int source, DWORD room, struct physical_monitor *monitors)
{
    DWORD count;
    if (!count_monitors(source, &count))
        return FALSE;
    if (!monitors || room < count)
        return finish(monitors ? ARRAY_TOO_SMALL : INVALID_POINTER);
    for (DWORD i = 0; i < count; i++)
        monitors[i].handle = LongToHandle(ASK(physical_monitor, source, i, ADDRESS(monitors[i].description)));
    return TRUE;
}

static HRESULT as_result(BOOL succeeded)
{
    return succeeded ? S_OK : HRESULT_FROM_WIN32(GetLastError());
}

SHIM(BOOL, GetNumberOfPhysicalMonitorsFromHMONITOR, (HMONITOR monitor, DWORD *count))
{
    return has_driver() ? count_monitors(source_of_monitor(monitor), count)
                        : finish(ERROR_CALL_NOT_IMPLEMENTED);
}

SHIM(BOOL, GetPhysicalMonitorsFromHMONITOR, (HMONITOR monitor, DWORD room, struct physical_monitor *monitors))
{
    return has_driver() ? list_monitors(source_of_monitor(monitor), room, monitors)
                        : finish(ERROR_CALL_NOT_IMPLEMENTED);
}

SHIM(HRESULT, GetNumberOfPhysicalMonitorsFromIDirect3DDevice9, (void *device, DWORD *count))
{
    return !device        ? E_INVALIDARG
           : has_driver() ? as_result(count_monitors(source_of_d3d9_device(device), count))
                          : E_NOTIMPL;
}

SHIM(HRESULT, GetPhysicalMonitorsFromIDirect3DDevice9,
     (void *device, DWORD room, struct physical_monitor *monitors))
{
    return !device        ? E_INVALIDARG
           : has_driver() ? as_result(list_monitors(source_of_d3d9_device(device), room, monitors))
                          : E_NOTIMPL;
}

/* A handle only names a connector, and holds nothing. */
SHIM(BOOL, DestroyPhysicalMonitor, (HANDLE monitor))
{
    return finish(monitor ? 0 : INVALID_PHYSICAL_MONITOR);
}

SHIM(BOOL, DestroyPhysicalMonitors, (DWORD count, struct physical_monitor *monitors))
{
    return finish(count && !monitors ? INVALID_POINTER : 0);
}

SHIM(BOOL, GetTimingReport, (HANDLE monitor, struct timing_report *report))
{
    DWORD numbers[3];
    if (!finish(report ? ASK_MONITOR(monitor_timing, ADDRESS(monitor), ADDRESS(numbers)) : INVALID_POINTER))
        return FALSE;
    *report = (struct timing_report){numbers[0], numbers[1], (BYTE)numbers[2]};
    return TRUE;
}

SHIM(BOOL, GetCapabilitiesStringLength, (HANDLE monitor, DWORD *length))
{
    return finish(length ? ASK_MONITOR(list_controls, ADDRESS(monitor), 0, 0, ADDRESS(length))
                         : INVALID_POINTER);
}

SHIM(BOOL, CapabilitiesRequestAndCapabilitiesReply, (HANDLE monitor, char *text, DWORD room))
{
    DWORD length = 0;
    return finish(text ? ASK_MONITOR(list_controls, ADDRESS(monitor), ADDRESS(text), room, ADDRESS(&length))
                       : INVALID_POINTER) &&
           finish(length > room ? ARRAY_TOO_SMALL : 0);
}

SHIM(BOOL, GetMonitorCapabilities, (HANDLE monitor, DWORD *controls, DWORD *temperatures))
{
    return finish(controls && temperatures ? ASK_MONITOR(monitor_capabilities, ADDRESS(monitor),
                                                         ADDRESS(controls), ADDRESS(temperatures))
                                           : INVALID_POINTER);
}

SHIM(BOOL, GetVCPFeatureAndVCPFeatureReply,
     (HANDLE monitor, BYTE code, DWORD *type, DWORD *current, DWORD *maximum))
{
    const DWORD set_parameter = 1;
    DWORD most = 0;
    if (!finish(current ? ASK_MONITOR(get_control, ADDRESS(monitor), code, ADDRESS(current), ADDRESS(&most))
                        : INVALID_POINTER))
        return FALSE;
    if (type)
        *type = set_parameter;
    if (maximum)
        *maximum = most;
    return TRUE;
}

SHIM(BOOL, SetVCPFeature, (HANDLE monitor, BYTE code, DWORD value))
{
    return finish(ASK_MONITOR(set_control, ADDRESS(monitor), code, value));
}

/* A control of several parts, such as red, green and blue, has a code for each. */
struct control {
    BYTE codes[3];
};

static BOOL get_range(HANDLE monitor, struct control control, DWORD part, DWORD *minimum, DWORD *current,
                      DWORD *maximum)
{
    if (part >= ARRAY_SIZE(control.codes) || !control.codes[part] || !minimum || !maximum)
        return finish(minimum && maximum ? ERROR_INVALID_PARAMETER : INVALID_POINTER);
    *minimum = 0;
    return GetVCPFeatureAndVCPFeatureReply_shim(monitor, control.codes[part], NULL, current, maximum);
}

static BOOL set_part(HANDLE monitor, struct control control, DWORD part, DWORD value)
{
    return part < ARRAY_SIZE(control.codes) && control.codes[part]
               ? SetVCPFeature_shim(monitor, control.codes[part], value)
               : finish(ERROR_INVALID_PARAMETER);
}

#define CONTROL(name, code)                                                                                  \
    SHIM(BOOL, GetMonitor##name, (HANDLE monitor, DWORD * minimum, DWORD * current, DWORD * maximum))        \
    {                                                                                                        \
        return get_range(monitor, (struct control){{code}}, 0, minimum, current, maximum);                   \
    }                                                                                                        \
    SHIM(BOOL, SetMonitor##name, (HANDLE monitor, DWORD value))                                              \
    {                                                                                                        \
        return SetVCPFeature_shim(monitor, code, value);                                                     \
    }

#define CONTROL_OF_PARTS(name, ...)                                                                          \
    SHIM(BOOL, GetMonitor##name,                                                                             \
         (HANDLE monitor, DWORD part, DWORD * minimum, DWORD * current, DWORD * maximum))                    \
    {                                                                                                        \
        return get_range(monitor, (struct control){{__VA_ARGS__}}, part, minimum, current, maximum);         \
    }                                                                                                        \
    SHIM(BOOL, SetMonitor##name, (HANDLE monitor, DWORD part, DWORD value))                                  \
    {                                                                                                        \
        return set_part(monitor, (struct control){{__VA_ARGS__}}, part, value);                              \
    }

#define ACTION(name, code)                                                                                   \
    SHIM(BOOL, name, (HANDLE monitor))                                                                       \
    {                                                                                                        \
        return SetVCPFeature_shim(monitor, code, 1);                                                         \
    }

CONTROL(Brightness, 0x10)
CONTROL(Contrast, 0x12)
CONTROL_OF_PARTS(RedGreenOrBlueGain, 0x16, 0x18, 0x1a)
CONTROL_OF_PARTS(RedGreenOrBlueDrive, 0x6c, 0x6e, 0x70)
CONTROL_OF_PARTS(DisplayAreaPosition, 0x20, 0x30)
CONTROL_OF_PARTS(DisplayAreaSize, 0x22, 0x32)
ACTION(DegaussMonitor, 0x01)
ACTION(RestoreMonitorFactoryDefaults, 0x04)
ACTION(RestoreMonitorFactoryColorDefaults, 0x08)
ACTION(SaveCurrentMonitorSettings, 0xb0)
ACTION(SaveCurrentSettings, 0xb0)

/* Windows counts 4000 K to 11500 K from 1, and has 0 for any other preset. MCCS counts them from 3. */
enum { color_preset = 0x14, preset_offset = 2, last_temperature = 8 };

SHIM(BOOL, GetMonitorColorTemperature, (HANDLE monitor, DWORD *temperature))
{
    if (!GetVCPFeatureAndVCPFeatureReply_shim(monitor, color_preset, NULL, temperature, NULL))
        return FALSE;
    const DWORD number = LOBYTE(*temperature) - preset_offset;
    *temperature = number <= last_temperature ? number : 0;
    return TRUE;
}

SHIM(BOOL, SetMonitorColorTemperature, (HANDLE monitor, DWORD temperature))
{
    return temperature && temperature <= last_temperature
               ? SetVCPFeature_shim(monitor, color_preset, temperature + preset_offset)
               : finish(ERROR_INVALID_PARAMETER);
}

/* Windows counts the technologies from 0, and MCCS from 1. */
SHIM(BOOL, GetMonitorTechnologyType, (HANDLE monitor, DWORD *type))
{
    if (!GetVCPFeatureAndVCPFeatureReply_shim(monitor, 0xb6, NULL, type, NULL))
        return FALSE;
    *type = LOBYTE(*type) - 1;
    return TRUE;
}
