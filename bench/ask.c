/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Takes a query's name on each line of its input, and answers with the microseconds for one call, the mean
 * over 20 ms. With an argument it only makes a window, and exits with 1 if it has the shims. */
#include "lines.h"
#include "milliseconds.h"

#include <stdlib.h>
#include <string.h>

static DISPLAYCONFIG_PATH_INFO paths[8];
static DISPLAYCONFIG_MODE_INFO modes[16];
static HDC screen;
static HWND window;

static BOOL ask_device(DWORD turn)
{
    DISPLAY_DEVICEW device = {.cb = sizeof(device)};
    return EnumDisplayDevicesW(NULL, turn % 2, &device, 0);
}

static BOOL ask_monitor(DWORD turn)
{
    DISPLAY_DEVICEW device = {.cb = sizeof(device)};
    return EnumDisplayDevicesW(turn % 2 ? L"\\\\.\\DISPLAY1" : L"\\\\.\\DISPLAY2", 0, &device, 0);
}

static BOOL ask_listed_mode(DWORD turn)
{
    DEVMODEW mode = {.dmSize = sizeof(mode)};
    return EnumDisplaySettingsW(NULL, turn % 8, &mode);
}

static BOOL ask_current_mode(DWORD turn)
{
    DEVMODEW mode = {.dmSize = sizeof(mode)};
    return EnumDisplaySettingsW(turn % 2 ? NULL : L"\\\\.\\DISPLAY2", ENUM_CURRENT_SETTINGS, &mode);
}

static BOOL ask_config(DWORD turn)
{
    (void)turn;
    UINT32 path_count = ARRAYSIZE(paths), mode_count = ARRAYSIZE(modes);
    return QueryDisplayConfig(QDC_ONLY_ACTIVE_PATHS, &path_count, paths, &mode_count, modes, NULL) == 0;
}

static BOOL ask_target_name(DWORD turn)
{
    const DISPLAYCONFIG_PATH_TARGET_INFO *target = &paths[turn % 2].targetInfo;
    DISPLAYCONFIG_TARGET_DEVICE_NAME name = {
        .header = {DISPLAYCONFIG_DEVICE_INFO_GET_TARGET_NAME, sizeof(name), target->adapterId, target->id}};
    return DisplayConfigGetDeviceInfo(&name.header) == 0;
}

static BOOL ask_millimetres(DWORD turn)
{
    return GetDeviceCaps(screen, turn % 2 ? HORZSIZE : VERTSIZE) > 0;
}

static BOOL ask_window_rect(DWORD turn)
{
    (void)turn;
    return GetWindowRect(window, &(RECT){0});
}

static BOOL ask_cursor(DWORD turn)
{
    (void)turn;
    return GetCursorPos(&(POINT){0});
}

static BOOL send_message(DWORD turn)
{
    return SendMessageW(window, WM_APP, turn, 0) == 0;
}

static const struct {
    const char *name;
    BOOL (*ask)(DWORD turn);
} queries[] = {{"device", ask_device},           {"monitor", ask_monitor},  {"listed", ask_listed_mode},
               {"current", ask_current_mode},    {"config", ask_config},    {"target", ask_target_name},
               {"millimetres", ask_millimetres}, {"rect", ask_window_rect}, {"cursor", ask_cursor},
               {"message", send_message}};

static double time_query(BOOL (*ask)(DWORD))
{
    const double start = milliseconds();
    DWORD count = 0;
    for (; count % 64 || milliseconds() < start + 20; count++) {
        if (!ask(count))
            exit(1);
    }
    return (milliseconds() - start) * 1000 / max(count, 1);
}

static void answer(char *request)
{
    const char *command = strtok(request, " \n");
    for (size_t i = 0; i < ARRAYSIZE(queries); i++) {
        if (strcmp(command, queries[i].name) == 0)
            printf("%f", time_query(queries[i].ask));
    }
}

int main(int count, char **arguments)
{
    (void)arguments;
    window = CreateWindowW(L"static", L"", WS_POPUP, 0, 0, 100, 100, NULL, NULL, NULL, NULL);
    if (count > 1)
        return GetModuleHandleW(L"winekms-shims.dll") != NULL;
    screen = GetDC(NULL);
    ask_config(0);
    answer_lines(answer);
}
