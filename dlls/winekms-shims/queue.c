/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Messages, as a program takes them from its queue. */
#include "dpi/dpi.h"
#include "input/input.h"

/* Wine's combo boxes swallow Alt+F4. Under X the window manager takes that key first. */
static void pass_over_combo_box(MSG *message)
{
    COMBOBOXINFO about = {.cbSize = sizeof(about)};
    HWND parent = GetParent(message->hwnd);
    if (parent && GetComboBoxInfo(message->hwnd, &about) && about.hwndCombo == message->hwnd)
        message->hwnd = parent;
}

/* The thread that has taken a key or a button, until it comes back for its next message. */
static volatile DWORD input_reader;

static BOOL may_move_caret(UINT message)
{
    return message == WM_KEYDOWN || message == WM_CHAR || message == WM_LBUTTONUP ||
           message == WM_RBUTTONUP || message == WM_NCLBUTTONDOWN || message == WM_MOUSEWHEEL;
}

static void finish_last_message(void)
{
    finish_pointer_message();
    if (input_reader != GetCurrentThreadId())
        return;
    input_reader = 0;
    if (has_driver())
        ASK(input_handled, 0);
}

static BOOL taken(BOOL result, MSG *message, BOOL is_removed)
{
    if (result > 0 && is_removed) {
        if (is_unwanted_mouse_message(message) || announces_replaced_device(message))
            *message =
                (MSG){.hwnd = message->hwnd, .message = WM_NULL, .time = message->time, .pt = message->pt};
        take_pointer_message(message);
        if (may_move_caret(message->message))
            input_reader = GetCurrentThreadId();
    }
    if (result > 0 && dpis_differ())
        correct_message_point(message);
    if (result > 0 && message->message == WM_SYSKEYDOWN && message->wParam == VK_F4)
        pass_over_combo_box(message);
    return result;
}

SHIM(BOOL, NtUserGetMessage, (MSG * message, HWND window, UINT first, UINT last))
{
    finish_last_message();
    return taken(ORIGINAL(NtUserGetMessage)(message, window, first, last), message, TRUE);
}

SHIM(BOOL, NtUserPeekMessage, (MSG * message, HWND window, UINT first, UINT last, UINT flags))
{
    finish_last_message();
    return taken(ORIGINAL(NtUserPeekMessage)(message, window, first, last, flags), message,
                 (flags & PM_REMOVE) != 0);
}
