/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Notices for those who have registered: a monitor's arrival and removal, and the displays' power. The first
 * such registration starts a thread that waits for them. */
#include "shim.h"

#include <dbt.h>
#include <string.h>
#include <winnls.h>

/* GUID_CONSOLE_DISPLAY_STATE, GUID_SESSION_DISPLAY_STATUS and GUID_MONITOR_POWER_ON. Each is 0 for off, and 1
 * for on. */
static const GUID display_states[] = {
    {0x6fe69556, 0x704a, 0x47a0, {0x8f, 0x24, 0xc2, 0x8d, 0x93, 0x6f, 0xda, 0x47}},
    {0x2b84c20e, 0xad23, 0x4ddf, {0x93, 0xdb, 0x05, 0xff, 0xbd, 0x7e, 0xfc, 0xa5}},
    {0x02731015, 0x4510, 0x4526, {0x99, 0xe6, 0xe5, 0xa1, 0x7e, 0xbd, 0x1a, 0xea}},
};
static const GUID monitor_interface = {
    0xe6f07b5f, 0xee97, 0x4a90, {0xb0, 0x76, 0x33, 0xf5, 0x7b, 0xf4, 0xea, 0xa7}};

#define POWER_SETTING_CHANGE 0x8013
#define NOTIFY_CALLBACK 2

/* DEVICE_NOTIFY_SUBSCRIBE_PARAMETERS */
struct subscriber {
    ULONG(CALLBACK *call)(void *context, ULONG type, void *setting);
    void *context;
};

static struct listener {
    struct listener *next;
    void *handle; /* Wine's for a listener to devices, and this listener's address for one to power */
    HWND window;
    struct subscriber subscriber; /* where there is no window */
    const GUID *state;            /* null for a listener to devices */
    int told;                     /* the last state or the number of the last notice; -1 at first */
    DWORD teller; /* the thread that is telling it, or 0. One at a time keeps the states in order */
} * listeners;
static SRWLOCK lock = SRWLOCK_INIT;
static CONDITION_VARIABLE has_been_told = CONDITION_VARIABLE_INIT;

/* Call it under the lock. */
static struct listener **link_to(const void *handle)
{
    struct listener **link = &listeners;
    while (*link && (*link)->handle != handle)
        link = &(*link)->next;
    return link;
}

#define POWER_STATE (-1) /* in place of a notice's number */

/* Gives the next listener that has not been told this yet, as a copy, when the last one has been told. That
 * happens outside the lock, since a listener may register or unregister meanwhile. */
static BOOL next_untold(int number, struct listener *taken)
{
    AcquireSRWLockExclusive(&lock);
    struct listener *last = taken->handle ? *link_to(taken->handle) : NULL;
    if (last && last->teller == GetCurrentThreadId())
        last->teller = 0;
    const BOOL of_power = number == POWER_STATE;
    const int news = of_power ? ASK(displays_are_on, 0) != FALSE : number;
    struct listener *found = listeners;
    while (found && ((found->state != NULL) != of_power || found->told == news || found->teller))
        found = found->next;
    if (found) {
        found->told = news;
        found->teller = GetCurrentThreadId();
        *taken = *found;
    }
    ReleaseSRWLockExclusive(&lock);
    WakeAllConditionVariable(&has_been_told);
    return found != NULL;
}

static DWORD WINAPI tell_power(void *unused)
{
    (void)unused;
    for (struct listener listener = {0}; next_untold(POWER_STATE, &listener);) {
        struct {
            GUID name;
            DWORD length, value;
        } setting = {*listener.state, sizeof(DWORD), listener.told};
        if (listener.window)
            SendMessageW(listener.window, WM_POWERBROADCAST, POWER_SETTING_CHANGE, (LPARAM)&setting);
        else
            listener.subscriber.call(listener.subscriber.context, POWER_SETTING_CHANGE, &setting);
    }
    return 0;
}

static void tell_monitor(int number, WPARAM event, const WCHAR *path)
{
    for (struct listener listener = {0}; next_untold(number, &listener);) {
        struct {
            DEV_BROADCAST_DEVICEINTERFACE_W head;
            WCHAR room[WINEKMS_TEXT_SIZE];
        } device = {{offsetof(DEV_BROADCAST_DEVICEINTERFACE_W, dbcc_name),
                     DBT_DEVTYP_DEVICEINTERFACE,
                     0,
                     monitor_interface,
                     {0}},
                    {0}};
        char *name = (char *)&device + device.head.dbcc_size;
        if (IsWindowUnicode(listener.window)) {
            device.head.dbcc_size += (lstrlenW(lstrcpyW((WCHAR *)name, path)) + 1) * sizeof(WCHAR);
            SendMessageW(listener.window, WM_DEVICECHANGE, event, (LPARAM)&device);
        } else {
            device.head.dbcc_size +=
                WideCharToMultiByte(CP_ACP, 0, path, -1, name, sizeof(device.room), NULL, NULL);
            SendMessageA(listener.window, WM_DEVICECHANGE, event, (LPARAM)&device);
        }
    }
}

static DWORD WINAPI pass_notices_on(void *unused)
{
    WCHAR path[WINEKMS_TEXT_SIZE];
    for (int number = 0, notice; (notice = ASK(await_notice, ADDRESS(path))) != WINEKMS_NO_ANSWER; number++) {
        if (notice == winekms_state_may_differ) {
            tell_raw_devices();
            tell_power(unused);
        } else {
            tell_monitor(number,
                         notice == winekms_monitor_arrived ? DBT_DEVICEARRIVAL : DBT_DEVICEREMOVECOMPLETE,
                         path);
        }
    }
    return 0;
}

void follow_notices(void)
{
    static BOOL has_thread;
    AcquireSRWLockExclusive(&lock);
    if (!has_thread) {
        ASK(follow_monitors, 0);
        has_thread = CloseHandle(CreateThread(NULL, 0, pass_notices_on, NULL, 0, NULL));
    }
    ReleaseSRWLockExclusive(&lock);
}

static struct listener *add_listener(struct listener wanted)
{
    struct listener *added = HeapAlloc(GetProcessHeap(), 0, sizeof(*added));
    if (!added)
        return NULL;
    *added = wanted;
    added->handle = wanted.handle ? wanted.handle : added;
    added->told = -1;
    AcquireSRWLockExclusive(&lock);
    added->next = listeners;
    listeners = added;
    ReleaseSRWLockExclusive(&lock);
    follow_notices();
    return added;
}

/* At the process's exit, Wine has killed the thread. */
static BOOL is_called_elsewhere(const struct listener *listener)
{
    return listener && listener->subscriber.call && listener->teller &&
           listener->teller != GetCurrentThreadId() && !RtlDllShutdownInProgress();
}

/* Waits for its callback, whose context the caller may free next. */
static BOOL remove_listener(void *handle)
{
    AcquireSRWLockExclusive(&lock);
    while (is_called_elsewhere(*link_to(handle)))
        SleepConditionVariableSRW(&has_been_told, &lock, INFINITE, 0);
    struct listener **link = link_to(handle);
    struct listener *found = *link;
    if (found)
        *link = found->next;
    ReleaseSRWLockExclusive(&lock);
    return found && HeapFree(GetProcessHeap(), 0, found);
}

static HDEVNOTIFY listen_to_devices(HDEVNOTIFY handle, HWND window,
                                    const DEV_BROADCAST_DEVICEINTERFACE_W *filter, DWORD flags)
{
    if (handle && !(flags & DEVICE_NOTIFY_SERVICE_HANDLE) && filter &&
        filter->dbcc_devicetype == DBT_DEVTYP_DEVICEINTERFACE &&
        (flags & DEVICE_NOTIFY_ALL_INTERFACE_CLASSES ||
         IsEqualGUID(&filter->dbcc_classguid, &monitor_interface)) &&
        has_driver())
        add_listener((struct listener){.handle = handle, .window = window});
    return handle;
}

SHIM(HDEVNOTIFY, RegisterDeviceNotificationA, (HANDLE window, void *filter, DWORD flags))
{
    return listen_to_devices(ORIGINAL(RegisterDeviceNotificationA)(window, filter, flags), window, filter,
                             flags);
}

SHIM(HDEVNOTIFY, RegisterDeviceNotificationW, (HANDLE window, void *filter, DWORD flags))
{
    return listen_to_devices(ORIGINAL(RegisterDeviceNotificationW)(window, filter, flags), window, filter,
                             flags);
}

SHIM(BOOL, UnregisterDeviceNotification, (HDEVNOTIFY handle))
{
    remove_listener(handle);
    return ORIGINAL(UnregisterDeviceNotification)(handle);
}

/* Null for a setting that is not the displays'. As on Windows, the listener is told the present state at
 * once. */
static void *listen_to_power(const GUID *setting, struct listener wanted)
{
    for (size_t i = 0; setting && i < ARRAY_SIZE(display_states); i++)
        wanted.state = IsEqualGUID(setting, &display_states[i]) ? &display_states[i] : wanted.state;
    struct listener *added = wanted.state && has_driver() ? add_listener(wanted) : NULL;
    if (added)
        QueueUserWorkItem(tell_power, NULL, WT_EXECUTELONGFUNCTION);
    return added;
}

SHIM(void *, RegisterPowerSettingNotification, (HANDLE window, const GUID *setting, DWORD flags))
{
    void *handle = flags == DEVICE_NOTIFY_WINDOW_HANDLE && window
                       ? listen_to_power(setting, (struct listener){.window = window})
                       : NULL;
    return handle ? handle : ORIGINAL(RegisterPowerSettingNotification)(window, setting, flags);
}

SHIM(BOOL, UnregisterPowerSettingNotification, (void *handle))
{
    return remove_listener(handle) || ORIGINAL(UnregisterPowerSettingNotification)(handle);
}

SHIM(DWORD, PowerSettingRegisterNotification,
     (const GUID *setting, DWORD flags, struct subscriber *subscriber, void **handle))
{
    if (flags == NOTIFY_CALLBACK && subscriber && subscriber->call && handle &&
        (*handle = listen_to_power(setting, (struct listener){.subscriber = *subscriber})))
        return ERROR_SUCCESS;
    return ORIGINAL(PowerSettingRegisterNotification)(setting, flags, subscriber, handle);
}

SHIM(DWORD, PowerSettingUnregisterNotification, (void *handle))
{
    return remove_listener(handle) ? ERROR_SUCCESS : ORIGINAL(PowerSettingUnregisterNotification)(handle);
}
