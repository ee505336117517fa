/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The DisplayConfig family. */
#include "questions.h"

#include <setupapi.h>

static DISPLAYCONFIG_PATH_INFO paths[64];
static DISPLAYCONFIG_MODE_INFO modes[64];
static UINT32 path_count, mode_count;

static void query(UINT32 flags)
{
    NEED(GetDisplayConfigBufferSizes(flags, &path_count, &mode_count) == 0 && path_count <= ARRAYSIZE(paths));
    NEED(QueryDisplayConfig(flags, &path_count, paths, &mode_count, modes, NULL) == 0);
}

static LONG get_info(void *request, int type, UINT32 size, LUID adapter, UINT32 id)
{
    *(DISPLAYCONFIG_DEVICE_INFO_HEADER *)request =
        (DISPLAYCONFIG_DEVICE_INFO_HEADER){type, size, adapter, id};
    return DisplayConfigGetDeviceInfo(request);
}

static void put_signal(const char *key, const DISPLAYCONFIG_VIDEO_SIGNAL_INFO *signal)
{
    begin(key, '{');
    put("width", signal->activeSize.cx);
    put("height", signal->activeSize.cy);
    put("total_width", signal->totalSize.cx);
    put("total_height", signal->totalSize.cy);
    put("clock_khz", (double)signal->pixelRate / 1000);
    put("interlaced", signal->scanLineOrdering > DISPLAYCONFIG_SCANLINE_ORDERING_PROGRESSIVE);
    PUT_LIST("rate", signal->vSyncFreq.Numerator, signal->vSyncFreq.Denominator);
    end('}');
}

void ask_paths(void)
{
    query(QDC_ALL_PATHS);
    begin(NULL, '{');
    put("all", path_count);
    begin("active", '[');
    for (UINT32 i = 0; i < path_count && paths[i].flags & DISPLAYCONFIG_PATH_ACTIVE; i++) {
        const DISPLAYCONFIG_PATH_TARGET_INFO *target = &paths[i].targetInfo;
        const DISPLAYCONFIG_SOURCE_MODE *source = &modes[paths[i].sourceInfo.modeInfoIdx].sourceMode;
        DISPLAYCONFIG_SOURCE_DEVICE_NAME name;
        NEED(!get_info(&name, 1, sizeof(name), paths[i].sourceInfo.adapterId, paths[i].sourceInfo.id));
        begin(NULL, '{');
        put_text("name", name.viewGdiDeviceName);
        PUT_LIST("rect", source->position.x, source->position.y, source->width, source->height);
        PUT_LIST("rate", target->refreshRate.Numerator, target->refreshRate.Denominator);
        put("technology", target->outputTechnology);
        put_signal("timing", &modes[target->modeInfoIdx].targetMode.targetVideoSignalInfo);
        end('}');
    }
    end(']');
    end('}');
}

void ask_validate(void)
{
    const UINT32 supplied = SDC_VALIDATE | SDC_USE_SUPPLIED_DISPLAY_CONFIG;
    const LONG without_step = SetDisplayConfig(0, NULL, 0, NULL, SDC_TOPOLOGY_CLONE);
    query(QDC_ONLY_ACTIVE_PATHS);
    const LONG as_it_is = SetDisplayConfig(path_count, paths, mode_count, modes, supplied);
    modes[paths[0].sourceInfo.modeInfoIdx].sourceMode.width = 40000;
    const LONG too_wide = SetDisplayConfig(path_count, paths, mode_count, modes, supplied);
    modes[paths[0].sourceInfo.modeInfoIdx].sourceMode.width = 1001;
    PUT_LIST(NULL, without_step, as_it_is, too_wide,
             SetDisplayConfig(path_count, paths, mode_count, modes, supplied),
             SetDisplayConfig(0, NULL, 0, NULL, SDC_VALIDATE | SDC_TOPOLOGY_CLONE));
}

/* Finds the device of an interface's path, as DXVK and Chromium do. Puts its name and the size of its EDID.
 */
static void put_device_at(const char *key, const WCHAR *path, const GUID *class)
{
    HDEVINFO set = SetupDiGetClassDevsW(class, NULL, NULL, DIGCF_DEVICEINTERFACE | DIGCF_PRESENT);
    SP_DEVICE_INTERFACE_DATA entry = {.cbSize = sizeof(entry)};
    begin(key, '[');
    for (DWORD i = 0; SetupDiEnumDeviceInterfaces(set, NULL, class, i, &entry); i++) {
        struct {
            SP_DEVICE_INTERFACE_DETAIL_DATA_W head;
            WCHAR room[256];
        } detail = {{sizeof(detail.head), {0}}, {0}};
        SP_DEVINFO_DATA device = {.cbSize = sizeof(device)};
        WCHAR name[128] = {0};
        DWORD size = 0;
        if (!SetupDiGetDeviceInterfaceDetailW(set, &entry, &detail.head, sizeof(detail), NULL, &device) ||
            lstrcmpiW(detail.head.DevicePath, path) != 0)
            continue;
        SetupDiGetDeviceRegistryPropertyW(set, &device, SPDRP_DEVICEDESC, NULL, (BYTE *)name, sizeof(name),
                                          NULL);
        RegQueryValueExW(SetupDiOpenDevRegKey(set, &device, DICS_FLAG_GLOBAL, 0, DIREG_DEV, KEY_READ),
                         L"EDID", NULL, NULL, NULL, &size);
        put_text(NULL, name);
        put(NULL, size);
    }
    end(']');
}

void ask_targets(void)
{
    static const GUID monitors = {
        0xe6f07b5f, 0xee97, 0x4a90, {0xb0, 0x76, 0x33, 0xf5, 0x7b, 0xf4, 0xea, 0xa7}};
    static const GUID adapters = {
        0x5b45201d, 0xf2f2, 0x4f3b, {0x85, 0xbb, 0x30, 0xff, 0x1f, 0x95, 0x35, 0x99}};
    query(QDC_ONLY_ACTIVE_PATHS);
    begin(NULL, '[');
    for (UINT32 i = 0; i < path_count; i++) {
        const LUID adapter = paths[i].targetInfo.adapterId;
        const UINT32 id = paths[i].targetInfo.id;
        DISPLAYCONFIG_TARGET_DEVICE_NAME name;
        DISPLAYCONFIG_TARGET_PREFERRED_MODE preferred;
        DISPLAYCONFIG_ADAPTER_NAME gpu;
        struct {
            DISPLAYCONFIG_DEVICE_INFO_HEADER header;
            UINT32 values[3];
        } color, white, base;
        NEED(!get_info(&name, 2, sizeof(name), adapter, id) &&
             !get_info(&preferred, 3, sizeof(preferred), adapter, id));
        NEED(!get_info(&gpu, 4, sizeof(gpu), adapter, 0) && !get_info(&base, 6, 24, adapter, id));
        NEED(!get_info(&color, 9, sizeof(color), adapter, id) && !get_info(&white, 11, 24, adapter, id));
        begin(NULL, '{');
        put_text("name", name.monitorFriendlyDeviceName);
        put_text("path", name.monitorDevicePath);
        PUT_LIST("edid_ids", name.flags.value, name.edidManufactureId, name.edidProductCodeId);
        PUT_LIST("connector", name.outputTechnology, base.values[0], name.connectorInstance);
        PUT_LIST("preferred_size", preferred.width, preferred.height);
        put_signal("preferred", &preferred.targetMode.targetVideoSignalInfo);
        PUT_LIST("color", color.values[0], color.values[1], color.values[2], white.values[0]);
        put_device_at("monitor", name.monitorDevicePath, &monitors);
        put_device_at("gpu", gpu.adapterDevicePath, &adapters);
        end('}');
    }
    end(']');
}

void ask_set_info(void)
{
    query(QDC_ONLY_ACTIVE_PATHS);
    struct {
        DISPLAYCONFIG_DEVICE_INFO_HEADER header;
        UINT32 is_on;
    } color = {{10, sizeof(color), paths[0].targetInfo.adapterId, paths[0].targetInfo.id}, 0};
    const LONG off = DisplayConfigSetDeviceInfo(&color.header);
    color.is_on = TRUE;
    PUT_LIST(NULL, off, DisplayConfigSetDeviceInfo(&color.header));
}
