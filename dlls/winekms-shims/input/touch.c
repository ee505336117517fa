/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* WM_TOUCH. */
#include "input.h"

#include <string.h>

static const WCHAR registration[] = L"winekms.touch";
#define IS_REGISTERED 0x100

/* A program may post a handle to another of its windows, so the last few frames are kept. */
static struct frame {
    UINT handle, count;
    TOUCHINPUT inputs[MOST_POINTERS];
} frames[32];
static UINT last_handle;
static SRWLOCK lock = SRWLOCK_INIT;

BOOL is_touch_window(HWND window, ULONG *flags)
{
    const ULONG stored = HandleToULong(GetPropW(window, registration));
    if (flags)
        *flags = stored & ~IS_REGISTERED;
    return stored != 0;
}

SHIM(BOOL, IsTouchWindow, (HWND window, ULONG *flags))
{
    return is_touch_window(window, flags);
}

SHIM(BOOL, RegisterTouchWindow, (HWND window, ULONG flags))
{
    if (flags & ~(TWF_FINETOUCH | TWF_WANTPALM))
        return fail(ERROR_INVALID_FLAGS);
    return SetPropW(window, registration, ULongToHandle(flags | IS_REGISTERED));
}

SHIM(BOOL, UnregisterTouchWindow, (HWND window))
{
    RemovePropW(window, registration);
    return IsWindow(window) || fail(ERROR_INVALID_WINDOW_HANDLE);
}

static TOUCHINPUT touch_input(const POINTER_INFO *info)
{
    const POINTER_FLAGS flags = info->pointerFlags;
    const DWORD phase =
        flags & POINTER_FLAG_UP
            ? TOUCHEVENTF_UP
            : TOUCHEVENTF_INRANGE | (flags & POINTER_FLAG_DOWN ? TOUCHEVENTF_DOWN : TOUCHEVENTF_MOVE);
    return (TOUCHINPUT){.x = 100 * info->ptPixelLocation.x,
                        .y = 100 * info->ptPixelLocation.y,
                        .hSource = info->sourceDevice,
                        .dwID = info->pointerId,
                        .dwFlags = phase | (flags & POINTER_FLAG_PRIMARY ? TOUCHEVENTF_PRIMARY : 0) |
                                   (flags & POINTER_FLAG_CANCELED ? TOUCHEVENTF_PALM : 0),
                        .dwTime = info->dwTime};
}

void send_touch_frame(const struct pointer *changed)
{
    struct pointer all[MOST_POINTERS];
    const UINT count = read_frame(changed->info.pointerId, all);
    AcquireSRWLockExclusive(&lock);
    const UINT handle = ++last_handle;
    struct frame *frame = &frames[handle % ARRAY_SIZE(frames)];
    frame->handle = handle;
    frame->count = 0;
    for (UINT i = 0; i < count; i++) {
        if (!all[i].is_on_frame)
            frame->inputs[frame->count++] = touch_input(&all[i].info);
    }
    const UINT told = frame->count;
    ReleaseSRWLockExclusive(&lock);
    SendMessageW(changed->info.hwndTarget, TOUCH_MESSAGE, told, (LPARAM)handle);
}

/* Under the lock. */
static struct frame *find_frame(HTOUCHINPUT handle)
{
    struct frame *frame = &frames[HandleToULong(handle) % ARRAY_SIZE(frames)];
    return handle && frame->handle == HandleToULong(handle) ? frame : NULL;
}

SHIM(BOOL, GetTouchInputInfo, (HTOUCHINPUT handle, UINT count, TOUCHINPUT *inputs, int size))
{
    if (!count || !inputs || size != sizeof(*inputs))
        return fail(ERROR_INVALID_PARAMETER);
    AcquireSRWLockShared(&lock);
    const struct frame *frame = find_frame(handle);
    if (frame)
        memcpy(inputs, frame->inputs, min(count, frame->count) * sizeof(*inputs));
    ReleaseSRWLockShared(&lock);
    return frame || fail(ERROR_INVALID_HANDLE);
}

SHIM(BOOL, CloseTouchInputHandle, (HTOUCHINPUT handle))
{
    AcquireSRWLockExclusive(&lock);
    struct frame *frame = find_frame(handle);
    if (frame)
        frame->handle = 0;
    ReleaseSRWLockExclusive(&lock);
    return frame || fail(ERROR_INVALID_HANDLE);
}
