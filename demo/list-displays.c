/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* libwinekms from plain C: prints each display and its current mode.
 *
 *   cc list-displays.c $(pkg-config --cflags --libs winekms)
 *   ./a.out                      this machine, or the running server
 *   ./a.out 1920x1080 800x600    made-up monitors */
#include <stdio.h>
#include <winekms/winekms.h>

static void print_ascii(const char16_t *text)
{
    for (; *text; text++)
        putchar(*text < 128 ? *text : '?');
}

int main(int argc, char **argv)
{
    winekms_devices *devices =
        argc > 1 ? winekms_open_monitors((const char *const *)argv + 1, argc - 1, NULL) : winekms_open(NULL);
    if (!devices) {
        fprintf(stderr, "%s\n", winekms_last_error());
        return 1;
    }

    WINEKMS_DISPLAY_DEVICEW adapter = {.cb = sizeof(adapter)};
    for (uint32_t i = 0; winekms_enum_display_devices(devices, NULL, i, &adapter, 0); i++) {
        WINEKMS_DEVMODEW mode;
        winekms_enum_display_settings(devices, adapter.DeviceName, WINEKMS_ENUM_CURRENT_SETTINGS, &mode, 0);
        print_ascii(adapter.DeviceName);
        printf(" %ux%u@%u\n", mode.dmPelsWidth, mode.dmPelsHeight, mode.dmDisplayFrequency);
    }
    for (const WINEKMS_GRAPHICS_DEVICE *record = winekms_first_device(devices); record;
         record = record->pNextGraphicsDevice) {
        print_ascii(record->szNtDeviceName);
        printf(" %#x\n", record->StateFlags);
    }
    winekms_close(devices);
    return 0;
}
