/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Raw input. Wine has one mouse and one keyboard, and the driver's devices take their places. */
#include "shim.h"

#include <ntuser.h>
#include <string.h>

#define FAILED_COUNT ((UINT)-1)
#define WINES_HANDLE(type) ((type) + 1)

/* `body` is what follows the header. Gives the device's handle, or 0 to leave it. */
static ULONG unmark(DWORD type, void *body)
{
    const int handle = type == RIM_TYPEMOUSE      ? ASK(unmark_mouse, ADDRESS(body))
                       : type == RIM_TYPEKEYBOARD ? ASK(unmark_key, ADDRESS(body))
                                                  : 0;
    return max(handle, 0);
}

SHIM(UINT, NtUserGetRawInputData, (HRAWINPUT handle, UINT command, void *data, UINT *size, UINT header_size))
{
    const UINT result = ORIGINAL(NtUserGetRawInputData)(handle, command, data, size, header_size);
    if (result == FAILED_COUNT || !data || !has_driver())
        return result;
    RAWINPUT own;
    RAWINPUT *input = data;
    RAWINPUT *whole = command == RID_INPUT ? input : &own;
    if (whole == &own && (input->header.dwType == RIM_TYPEHID ||
                          ORIGINAL(NtUserGetRawInputData)(handle, RID_INPUT, &own, &(UINT){sizeof(own)},
                                                          header_size) == FAILED_COUNT))
        return result;
    const ULONG device = unmark(whole->header.dwType, &whole->data);
    if (device)
        input->header.hDevice = ULongToHandle(device);
    return result;
}

/* Under WoW64, its records have the headers of 64 bits. */
SHIM(UINT, NtUserGetRawInputBuffer, (RAWINPUT * data, UINT *size, UINT header_size))
{
    const UINT count = ORIGINAL(NtUserGetRawInputBuffer)(data, size, header_size);
    if (count == FAILED_COUNT || !data || !has_driver())
        return count;
    const size_t word = NtCurrentTeb()->WowTebOffset ? sizeof(UINT64) : sizeof(void *);
    for (UINT i = 0; i < count; i++, data = NEXTRAWINPUTBLOCK(data)) { /* NOLINT(performance-no-int-to-ptr) */
        const ULONG device = unmark(data->header.dwType, (char *)data + 2 * sizeof(DWORD) + 2 * word);
        if (device)
            data->header.hDevice = ULongToHandle(device);
    }
    return count;
}

SHIM(LPARAM, GetMessageExtraInfo, (void))
{
    const LPARAM extra = ORIGINAL(GetMessageExtraInfo)();
    return ((ULONG_PTR)extra & ~(ULONG_PTR)~WINEKMS_DEVICE_MARK_MASK) == WINEKMS_DEVICE_MARK ? 0 : extra;
}

/* Wine's own mouse or keyboard stays where there is no other, since games look for one. */
SHIM(UINT, NtUserGetRawInputDeviceList, (RAWINPUTDEVICELIST * list, UINT *count, UINT size))
{
    if (size != sizeof(*list) || !count || !has_driver())
        return ORIGINAL(NtUserGetRawInputDeviceList)(list, count, size);
    RAWINPUTDEVICELIST wines[128];
    const UINT wines_count = ORIGINAL(NtUserGetRawInputDeviceList)(wines, &(UINT){ARRAY_SIZE(wines)}, size);
    if (wines_count == FAILED_COUNT)
        return FAILED_COUNT;
    UINT found = 0;
    int own_counts[2];
    for (DWORD type = RIM_TYPEMOUSE; type <= RIM_TYPEKEYBOARD; type++) {
        ULONG handles[WINEKMS_MOST_DEVICES];
        own_counts[type] = ASK(raw_devices_of, type, ADDRESS(handles));
        for (int i = 0; i < own_counts[type]; i++, found++) {
            if (list && found < *count)
                list[found] = (RAWINPUTDEVICELIST){ULongToHandle(handles[i]), type};
        }
    }
    for (UINT i = 0; i < wines_count; i++) {
        const DWORD type = wines[i].dwType;
        if (type != RIM_TYPEHID && HandleToULong(wines[i].hDevice) == WINES_HANDLE(type) &&
            own_counts[type] > 0)
            continue;
        if (list && found < *count)
            list[found] = wines[i];
        found++;
    }
    if (list && found <= *count)
        return found;
    *count = found;
    if (list)
        SetLastError(ERROR_INSUFFICIENT_BUFFER);
    return list ? FAILED_COUNT : 0;
}

SHIM(UINT, NtUserGetRawInputDeviceInfo, (HANDLE device, UINT command, void *data, UINT *size))
{
    WCHAR name[WINEKMS_TEXT_SIZE];
    const int type = size && has_driver() ? ASK(describe_raw_device, HandleToULong(device), ADDRESS(name))
                                          : WINEKMS_NO_ANSWER;
    if (type == WINEKMS_NO_ANSWER)
        return ORIGINAL(NtUserGetRawInputDeviceInfo)(device, command, data, size);
    if (command != RIDI_DEVICENAME) /* the numbers of buttons and keys are those of Wine's device */
        return ORIGINAL(NtUserGetRawInputDeviceInfo)(ULongToHandle(WINES_HANDLE(type)), command, data, size);
    const UINT room = *size;
    *size = lstrlenW(name) + 1;
    if (!data)
        return 0;
    if (room < *size) {
        SetLastError(ERROR_INSUFFICIENT_BUFFER);
        return FAILED_COUNT;
    }
    lstrcpyW(data, name);
    return *size;
}

/* By type: who has asked for RIDEV_DEVNOTIFY, and the devices that it knows of. */
static struct watcher {
    HWND window;
    int count;
    ULONG handles[WINEKMS_MOST_DEVICES];
} watchers[2];
static SRWLOCK watchers_lock = SRWLOCK_INIT;

static void tell_of_those_missing(const struct watcher *in, const struct watcher *from, WPARAM change)
{
    for (int i = 0; i < from->count; i++) {
        int at = 0;
        while (at < in->count && in->handles[at] != from->handles[i])
            at++;
        if (at == in->count)
            PostMessageW(in->window, WM_INPUT_DEVICE_CHANGE, change, (LPARAM)from->handles[i]);
    }
}

void tell_raw_devices(void)
{
    AcquireSRWLockExclusive(&watchers_lock);
    for (DWORD type = RIM_TYPEMOUSE; type <= RIM_TYPEKEYBOARD; type++) {
        struct watcher now = {.window = watchers[type].window};
        if (!now.window)
            continue;
        now.count = ASK(raw_devices_of, type, ADDRESS(now.handles));
        tell_of_those_missing(&now, &watchers[type], GIDC_REMOVAL);
        tell_of_those_missing(&watchers[type], &now, GIDC_ARRIVAL);
        watchers[type] = now;
    }
    ReleaseSRWLockExclusive(&watchers_lock);
}

BOOL announces_replaced_device(const MSG *message)
{
    ULONG handles[WINEKMS_MOST_DEVICES];
    const ULONG_PTR type = message->lParam - WINES_HANDLE(0);
    return message->message == WM_INPUT_DEVICE_CHANGE && type <= RIM_TYPEKEYBOARD && has_driver() &&
           ASK(raw_devices_of, type, ADDRESS(handles)) > 0;
}

/* As on Windows, the devices that are there already arrive at once. */
SHIM(BOOL, NtUserRegisterRawInputDevices, (const RAWINPUTDEVICE *wanted, UINT count, UINT size))
{
    enum { desktop_page = 1, mouse_usage = 2, keyboard_usage = 6 };
    if (!ORIGINAL(NtUserRegisterRawInputDevices)(wanted, count, size))
        return FALSE;
    BOOL watches = FALSE;
    for (const RAWINPUTDEVICE *each = wanted; each < wanted + count; each++) {
        if (each->usUsagePage != desktop_page ||
            (each->usUsage != mouse_usage && each->usUsage != keyboard_usage))
            continue;
        struct watcher *watcher = &watchers[each->usUsage == mouse_usage ? RIM_TYPEMOUSE : RIM_TYPEKEYBOARD];
        const BOOL is_on =
            (each->dwFlags & (RIDEV_DEVNOTIFY | RIDEV_REMOVE)) == RIDEV_DEVNOTIFY && has_driver();
        HWND window = !is_on ? NULL : each->hwndTarget ? each->hwndTarget : GetFocus();
        AcquireSRWLockExclusive(&watchers_lock);
        watcher->count = watcher->window == window ? watcher->count : 0;
        watcher->window = window;
        ReleaseSRWLockExclusive(&watchers_lock);
        watches |= is_on;
    }
    if (watches) {
        follow_notices();
        tell_raw_devices();
    }
    return TRUE;
}
