/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Each notice is a line. A line of input ends the registrations, and a second one the program. */
#include "questions.h"

#include <dbt.h>

static const GUID monitors = {0xe6f07b5f, 0xee97, 0x4a90, {0xb0, 0x76, 0x33, 0xf5, 0x7b, 0xf4, 0xea, 0xa7}};
static const GUID display_state = {
    0x6fe69556, 0x704a, 0x47a0, {0x8f, 0x24, 0xc2, 0x8d, 0x93, 0x6f, 0xda, 0x47}};

DWORD WINAPI PowerSettingRegisterNotification(const GUID *setting, DWORD flags, HANDLE recipient,
                                              HPOWERNOTIFY *handle);
DWORD WINAPI PowerSettingUnregisterNotification(HPOWERNOTIFY handle);

static void say(const char *text)
{
    put_ansi(NULL, text);
    end_line();
}

static ULONG CALLBACK power_changed(void *context, ULONG type, void *data)
{
    const POWERBROADCAST_SETTING *setting = data;
    if (!context && type == PBT_POWERSETTINGCHANGE && IsEqualGUID(&setting->PowerSetting, &display_state))
        say(setting->Data[0] ? "on" : "off");
    return 0;
}

static LRESULT CALLBACK listen_to(HWND window, UINT message, WPARAM wparam, LPARAM lparam)
{
    void *data = (void *)lparam; /* NOLINT(performance-no-int-to-ptr) */
    if (message == WM_POWERBROADCAST)
        power_changed(NULL, wparam, data);
    if (message == WM_DEVICECHANGE && wparam == DBT_DEVNODES_CHANGED && IsWindowUnicode(window))
        say("nodes");
    if (message == WM_DEVICECHANGE && data) {
        begin(NULL, '[');
        put(NULL, (double)wparam);
        if (IsWindowUnicode(window))
            put_text(NULL, ((DEV_BROADCAST_DEVICEINTERFACE_W *)data)->dbcc_name);
        else
            put_ansi(NULL, ((DEV_BROADCAST_DEVICEINTERFACE_A *)data)->dbcc_name);
        end(']');
        end_line();
    }
    return DefWindowProcW(window, message, wparam, lparam);
}

static DWORD WINAPI read_line(void *thread)
{
    getchar();
    return PostThreadMessageW(HandleToULong(thread), WM_APP, 0, 0);
}

static void listen_until_a_line(const char *first)
{
    CreateThread(NULL, 0, read_line, ULongToHandle(GetCurrentThreadId()), 0, NULL);
    if (first)
        say(first);
    for (MSG message; GetMessageW(&message, NULL, 0, 0) && message.message != WM_APP;)
        DispatchMessageW(&message);
}

void ask_hotplug(void)
{
    DEV_BROADCAST_DEVICEINTERFACE_W filter = {sizeof(filter), DBT_DEVTYP_DEVICEINTERFACE, 0, monitors, {0}};
    RegisterClassA(&(WNDCLASSA){.lpfnWndProc = listen_to, .lpszClassName = "ansi"});
    HWND ansi = CreateWindowA("ansi", "", 0, 0, 0, 0, 0, HWND_MESSAGE, NULL, NULL, NULL);
    HDEVNOTIFY first = RegisterDeviceNotificationW(make_window(listen_to), &filter, 0);
    HDEVNOTIFY second = RegisterDeviceNotificationA(ansi, &filter, DEVICE_NOTIFY_ALL_INTERFACE_CLASSES);
    listen_until_a_line("ready");
    NEED(UnregisterDeviceNotification(first) && UnregisterDeviceNotification(second));
    listen_until_a_line("unregistered");
    put_ansi(NULL, "end");
}

void ask_power(void)
{
    HPOWERNOTIFY handle = RegisterPowerSettingNotification(make_window(listen_to), &display_state, 0);
    listen_until_a_line(NULL);
    NEED(UnregisterPowerSettingNotification(handle));
    listen_until_a_line("unregistered");
    put_ansi(NULL, "end");
}

struct subscriber {
    void *call, *context;
};

static ULONG CALLBACK count_slowly(void *steps, ULONG type, void *data)
{
    (void)type, (void)data;
    InterlockedIncrement(steps);
    Sleep(50);
    return InterlockedIncrement(steps);
}

static void unregister_during_a_callback(void)
{
    static volatile LONG steps;
    HPOWERNOTIFY handle;
    NEED(PowerSettingRegisterNotification(&display_state, 2,
                                          &(struct subscriber){count_slowly, (void *)&steps}, &handle) == 0);
    while (!steps)
        Sleep(1);
    NEED(PowerSettingUnregisterNotification(handle) == 0 && steps == 2);
}

void ask_power_callback(void)
{
    struct subscriber subscriber = {power_changed, NULL};
    HPOWERNOTIFY handle;
    unregister_during_a_callback();
    NEED(PowerSettingRegisterNotification(&display_state, 2, &subscriber, &handle) == 0);
    listen_until_a_line(NULL);
    NEED(PowerSettingUnregisterNotification(handle) == 0);
    listen_until_a_line("unregistered");
    put_ansi(NULL, "end");
}
