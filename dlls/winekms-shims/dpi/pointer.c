/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Wine has the pointer in the pixels of the window that gets the mouse, which need not be the caller's. */
#include "dpi.h"

/* The last position in a message that was corrected, as GetMessagePos packs it. Threads may share it, since
 * one position of Wine's stands for one place. */
static volatile LONG wines_position, true_position;

SHIM(BOOL, GetCursorPos, (POINT * point))
{
    if (!ORIGINAL(GetCursorPos)(point))
        return FALSE;
    if (has_driver() && dpis_differ())
        ASK(pointer_at, 0, ADDRESS(point));
    return TRUE;
}

/* Since Windows 8.1 the two are one. */
SHIM(BOOL, GetPhysicalCursorPos, (POINT * point))
{
    return GetCursorPos_shim(point);
}

SHIM(BOOL, NtUserGetCursorInfo, (CURSORINFO * info))
{
    if (!ORIGINAL(NtUserGetCursorInfo)(info))
        return FALSE;
    if (has_driver() && dpis_differ())
        ASK(pointer_at, 0, ADDRESS(&info->ptScreenPos));
    return TRUE;
}

SHIM(BOOL, NtUserSetCursorPos, (int x, int y))
{
    return (has_driver() && CORRECT(put_pointer, x, y, 0)) || ORIGINAL(NtUserSetCursorPos)(x, y);
}

static BOOL is_absolute_move(const INPUT *input)
{
    const DWORD both = MOUSEEVENTF_MOVE | MOUSEEVENTF_ABSOLUTE;
    return input->type == INPUT_MOUSE && (input->mi.dwFlags & both) == both;
}

SHIM(UINT, NtUserSendInput, (UINT count, INPUT *inputs, int size))
{
    if (!count || !inputs || size != sizeof(INPUT) || !has_driver() || !dpis_differ())
        return ORIGINAL(NtUserSendInput)(count, inputs, size);
    for (UINT i = 0; i < count; i++) {
        INPUT rest = inputs[i];
        if (is_absolute_move(&rest) && CORRECT(put_pointer, rest.mi.dx, rest.mi.dy, rest.mi.dwFlags))
            rest.mi.dwFlags &= ~MOUSEEVENTF_MOVE;
        const DWORD flags = rest.type == INPUT_MOUSE ? rest.mi.dwFlags : MOUSEEVENTF_MOVE;
        if (!(flags & MOUSEEVENTF_MOVE) && CORRECT(send_aimed, flags, rest.mi.mouseData, rest.mi.dwExtraInfo))
            continue;
        if (!ORIGINAL(NtUserSendInput)(1, &rest, size))
            return i;
    }
    return count;
}

static RECT wines_virtual_screen(void)
{
    const POINT corner = {GetSystemMetrics(SM_XVIRTUALSCREEN), GetSystemMetrics(SM_YVIRTUALSCREEN)};
    return (RECT){corner.x, corner.y, corner.x + GetSystemMetrics(SM_CXVIRTUALSCREEN),
                  corner.y + GetSystemMetrics(SM_CYVIRTUALSCREEN)};
}

/* The driver takes any clip but the whole screen to be in the foreground window's pixels. */
SHIM(BOOL, NtUserClipCursor, (const RECT *rect))
{
    if (!rect || !has_driver() || !dpis_differ())
        return ORIGINAL(NtUserClipCursor)(rect);
    RECT own = *rect;
    RECT all;
    RECT common;
    ASK(virtual_screen, ADDRESS(&all));
    if (IntersectRect(&common, rect, &all) && EqualRect(&common, &all))
        own = wines_virtual_screen();
    else if (GetForegroundWindow())
        ASK(rect_to_window, ADDRESS(GetForegroundWindow()), ADDRESS(&own), FALSE);
    return ORIGINAL(NtUserClipCursor)(&own);
}

SHIM(BOOL, GetClipCursor, (RECT * rect))
{
    if (!ORIGINAL(GetClipCursor)(rect))
        return FALSE;
    if (!has_driver() || !dpis_differ())
        return TRUE;
    const RECT all = wines_virtual_screen();
    if (EqualRect(rect, &all))
        ASK(virtual_screen, ADDRESS(rect));
    else if (GetForegroundWindow())
        ASK(rect_from_window, ADDRESS(GetForegroundWindow()), ADDRESS(rect), FALSE);
    return TRUE;
}

/* The mouse's own messages are in their window's pixels already. */
void correct_message_point(MSG *message)
{
    const LONG wines = MAKELONG(message->pt.x, message->pt.y);
    if (!is_mouse_message(message->message))
        ASK(pointer_at, ADDRESS(message->hwnd), ADDRESS(&message->pt));
    wines_position = wines;
    true_position = MAKELONG(message->pt.x, message->pt.y);
}

SHIM(DWORD, GetMessagePos, (void))
{
    const DWORD wines = ORIGINAL(GetMessagePos)();
    return dpis_differ() && wines == (DWORD)wines_position ? (DWORD)true_position : wines;
}
