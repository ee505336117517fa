/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The part of the probe that reads what comes behind a handle, which is valid only during its message. */
#include "probe_input.h"

#include <stdio.h>
#include <string.h>

static char notes[1 << 15];

#define NOTE(...) snprintf(notes + strlen(notes), sizeof(notes) - strlen(notes), __VA_ARGS__)

/* A line for each thing that has come since the last time: its kind, and numbers. */
__declspec(dllexport) void take_notes(char *copy)
{
    memcpy(copy, notes, sizeof(notes));
    notes[0] = 0;
}

static UINT first_handled = 1, last_handled;

/* From now on these messages do not reach DefWindowProc. */
__declspec(dllexport) void handle_messages(UINT first, UINT last)
{
    first_handled = first;
    last_handled = last;
}

static void note_raw(const RAWINPUTHEADER *header, const void *body)
{
    const RAWMOUSE *mouse = body;
    const RAWKEYBOARD *key = body;
    if (header->dwType == RIM_TYPEMOUSE)
        NOTE("mouse %lu %u %ld %ld %u %lu\n", HandleToULong(header->hDevice), mouse->usFlags, mouse->lLastX,
             mouse->lLastY, mouse->usButtonFlags, mouse->ulExtraInformation);
    else if (header->dwType == RIM_TYPEKEYBOARD)
        NOTE("key %lu %u %u %lu\n", HandleToULong(header->hDevice), key->VKey, key->Flags,
             key->ExtraInformation);
}

/* Takes no message until this many events have come through GetRawInputBuffer. */
__declspec(dllexport) void read_raw_buffer(UINT wanted)
{
    BOOL is_wow64 = FALSE;
    IsWow64Process(GetCurrentProcess(), &is_wow64);
    SetWindowTextW(GetActiveWindow(), L"reading");
    for (UINT count; wanted > 0; wanted -= min(count, wanted), Sleep(1)) {
        UINT64 buffer[128];
        RAWINPUT *next = (RAWINPUT *)buffer;
        count = GetRawInputBuffer(next, &(UINT){sizeof(buffer)}, sizeof(RAWINPUTHEADER));
        for (UINT i = 0; i < count && count != (UINT)-1; i++) {
            note_raw(&next->header, (char *)&next->data + (is_wow64 ? 8 : 0));
            next = (RAWINPUT *)((char *)next + next->header.dwSize);
        }
    }
}

/* NOLINTBEGIN(performance-no-int-to-ptr) */
BOOL note_input(UINT message, WPARAM wparam, LPARAM lparam)
{
    RAWINPUT raw;
    if (message == WM_INPUT && GetRawInputData((HRAWINPUT)lparam, RID_INPUT, &raw, &(UINT){sizeof(raw)},
                                               sizeof(raw.header)) != (UINT)-1)
        note_raw(&raw.header, &raw.data);
    TOUCHINPUT fingers[10];
    if (message == WM_TOUCH && GetTouchInputInfo((HTOUCHINPUT)lparam, 10, fingers, sizeof(*fingers))) {
        for (const TOUCHINPUT *each = fingers; each < fingers + LOWORD(wparam); each++)
            NOTE("touch %lu %lu %ld %ld\n", each->dwID, each->dwFlags, each->x, each->y);
        NOTE("closed %d\n", CloseTouchInputHandle((HTOUCHINPUT)lparam));
    }
    GESTUREINFO gesture = {.cbSize = sizeof(gesture)};
    if (message == WM_GESTURE && GetGestureInfo((HGESTUREINFO)lparam, &gesture))
        NOTE("gesture %lu %lu %d %d %lu\n", gesture.dwID, gesture.dwFlags, gesture.ptsLocation.x,
             gesture.ptsLocation.y, (ULONG)gesture.ullArguments);
    POINTER_PEN_INFO pen;
    if ((message == WM_POINTERDOWN || message == WM_POINTERUP) && LOWORD(wparam) == 0xffff &&
        GetPointerPenInfo(LOWORD(wparam), &pen))
        NOTE("pressure %u %u\n", message, pen.pressure);
    if (message == WM_MOUSEWHEEL)
        NOTE("wheel %d %d %d\n", GET_WHEEL_DELTA_WPARAM(wparam), LOWORD(wparam), GetKeyState(VK_CONTROL) < 0);
    return message >= first_handled && message <= last_handled;
}
/* NOLINTEND(performance-no-int-to-ptr) */
