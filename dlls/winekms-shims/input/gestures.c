/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* WM_GESTURE, and which gestures a window wants. */
#include "input.h"
#include "protocol/wishes.h"

#include <string.h>

#define GESTURE_NOTIFY 0x11a
#define QUERY_SYSTEM_GESTURES 0x2cc
#define NO_PRESS_AND_HOLD 1
#define INCLUDE_ANCESTORS 1

/* A window's property has what it wants in its low word, and what it blocks in the high one. In each, a
 * gesture has one bit, and panning has its five GC_PAN flags. */
static const WCHAR configuration[] = L"winekms.gestures";
enum {
    pan_bits = 0x1f,
    zoom_bit = 0x20,
    rotate_bit = 0x40,
    two_finger_tap_bit = 0x80,
    press_and_tap_bit = 0x100,
    all_bits = 0x1ff
};

struct choice {
    WORD wanted, blocked;
};

/* 0 for an id that is no gesture's. */
static WORD bits_of(DWORD id, DWORD flags)
{
    static const WORD bits[] = {all_bits,         0, 0, zoom_bit, pan_bits, rotate_bit, two_finger_tap_bit,
                                press_and_tap_bit};
    if (id >= ARRAY_SIZE(bits))
        return 0;
    return id == GID_PAN ? flags & pan_bits : flags & 1 ? bits[id] : 0;
}

/* A window's own word counts before its parents'. */
static struct choice choice_of(HWND window, BOOL with_parents)
{
    struct choice all = {0, 0};
    for (; window; window = with_parents ? parent_of_child(window) : NULL) {
        const ULONG own = HandleToULong(GetPropW(window, configuration));
        const WORD open = ~(all.wanted | all.blocked);
        all = (struct choice){all.wanted | (LOWORD(own) & open), all.blocked | (HIWORD(own) & open)};
    }
    return all;
}

SHIM(BOOL, SetGestureConfig, (HWND window, DWORD reserved, UINT count, GESTURECONFIG *configs, UINT size))
{
    if (reserved || !count || !configs || size != sizeof(*configs))
        return fail(ERROR_INVALID_PARAMETER);
    struct choice own = choice_of(window, FALSE);
    for (const GESTURECONFIG *each = configs; each < configs + count; each++) {
        if (!bits_of(each->dwID, 1))
            return fail(ERROR_INVALID_PARAMETER);
        /* GC_PAN alone is every way of panning that is not blocked. */
        const WORD blocked = bits_of(each->dwID, each->dwBlock);
        const WORD wanted = bits_of(each->dwID, each->dwWant == GC_PAN ? pan_bits : each->dwWant) & ~blocked;
        own = (struct choice){(own.wanted & ~blocked) | wanted, (own.blocked & ~wanted) | blocked};
    }
    return SetPropW(window, configuration, ULongToHandle(MAKELONG(own.wanted, own.blocked)));
}

SHIM(BOOL, GetGestureConfig,
     (HWND window, DWORD reserved, DWORD flags, const UINT *count, GESTURECONFIG *configs, UINT size))
{
    if (reserved || !count || !configs || size != sizeof(*configs) || !IsWindow(window))
        return fail(ERROR_INVALID_PARAMETER);
    const struct choice choice = choice_of(window, (flags & INCLUDE_ANCESTORS) != 0);
    for (GESTURECONFIG *each = configs; each < configs + *count; each++) {
        const WORD own = bits_of(each->dwID, pan_bits);
        each->dwWant = each->dwID == GID_PAN ? choice.wanted & own : (choice.wanted & own) != 0;
        each->dwBlock = each->dwID == GID_PAN ? choice.blocked & own : (choice.blocked & own) != 0;
    }
    return TRUE;
}

/* These are dragged or held themselves. Toolkits put words of their own around a class's name. */
static BOOL is_slider(HWND window)
{
    WCHAR name[64] = {0};
    CharLowerBuffW(name, GetClassNameW(window, name, ARRAY_SIZE(name)));
    return wcsstr(name, L"trackbar") || wcsstr(name, L"scrollbar") || wcsstr(name, L"updown");
}

/* A sideways stroke in a text selects. */
static WORD default_choice(HWND window)
{
    const BOOL pans_x =
        find_scroller(window, SB_HORZ) && !(SendMessageW(window, WM_GETDLGCODE, 0, 0) & DLGC_HASSETSEL);
    return GC_PAN | GC_PAN_WITH_INERTIA | zoom_bit | two_finger_tap_bit |
           (find_scroller(window, SB_VERT) ? GC_PAN_WITH_SINGLE_FINGER_VERTICALLY : 0) |
           (pans_x ? GC_PAN_WITH_SINGLE_FINGER_HORIZONTALLY : 0);
}

UINT wishes_of(HWND window, POINT at)
{
    ULONG touch_flags;
    const BOOL takes_touch = is_touch_window(window, &touch_flags);
    if (touch_flags & TWF_WANTPALM || is_slider(window))
        return 0;
    const ULONG_PTR refusals = (ULONG_PTR)GetPropW(window, L"MicrosoftTabletPenServiceProperty") |
                               SendMessageW(window, QUERY_SYSTEM_GESTURES, 0, MAKELPARAM(at.x, at.y));
    const UINT hold = refusals & NO_PRESS_AND_HOLD ? 0 : winekms_wish_hold;
    if (takes_touch)
        return hold;
    GESTURENOTIFYSTRUCT notice = {sizeof(notice), 0, window, {(short)at.x, (short)at.y}, 0};
    SendMessageW(window, GESTURE_NOTIFY, 0, (LPARAM)&notice);
    const struct choice choice = choice_of(window, TRUE);
    WORD on = (default_choice(window) | choice.wanted) & ~choice.blocked;
    if (!(on & GC_PAN))
        on &= ~pan_bits;
    return (choice.blocked == all_bits ? 0 : hold) | (on & GC_PAN ? winekms_wish_two_finger_pan : 0) |
           (on & GC_PAN_WITH_SINGLE_FINGER_HORIZONTALLY ? winekms_wish_pan_x : 0) |
           (on & GC_PAN_WITH_SINGLE_FINGER_VERTICALLY ? winekms_wish_pan_y : 0) |
           (on & GC_PAN_WITH_INERTIA ? winekms_wish_inertia : 0) | (on & zoom_bit ? winekms_wish_zoom : 0) |
           (on & rotate_bit ? winekms_wish_rotate : 0) |
           (on & two_finger_tap_bit ? winekms_wish_two_finger_tap : 0);
}

static BOOL find_gesture(const void *handle, struct winekms_gesture *gesture)
{
    return (has_driver() && ASK(describe_gesture, HandleToULong(handle), ADDRESS(gesture)) == TRUE) ||
           fail(ERROR_INVALID_HANDLE);
}

SHIM(BOOL, GetGestureInfo, (HGESTUREINFO handle, GESTUREINFO *info))
{
    struct winekms_gesture own;
    if (!info || info->cbSize != sizeof(*info))
        return fail(ERROR_INVALID_PARAMETER);
    if (!find_gesture(handle, &own))
        return FALSE;
    *info = (GESTUREINFO){.cbSize = sizeof(*info),
                          .dwFlags = own.flags,
                          .dwID = own.kind,
                          .hwndTarget = ULongToHandle(own.window),
                          .ptsLocation = {(short)own.x, (short)own.y},
                          .dwSequenceID = own.handle,
                          .ullArguments = own.argument};
    return TRUE;
}

SHIM(BOOL, CloseGestureInfoHandle, (HGESTUREINFO handle))
{
    return find_gesture(handle, &(struct winekms_gesture){0});
}

void default_for_gesture(HWND window, WPARAM wparam, LPARAM lparam)
{
    struct winekms_gesture gesture;
    HWND parent = parent_of_child(window);
    if (parent && GetWindowThreadProcessId(parent, NULL) == GetCurrentThreadId())
        SendMessageW(parent, WINEKMS_GESTURE, wparam, lparam);
    else if (ASK(describe_gesture, lparam, ADDRESS(&gesture)) == TRUE)
        scroll_or_zoom(&gesture);
}
