/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Touch as on Windows. The driver posts WM_POINTER messages. A program that passes them to DefWindowProc gets
 * WM_TOUCH or WM_GESTURE, and the mouse's messages; one that keeps them gets nothing more. */
#ifndef WINEKMS_INPUT_H
#define WINEKMS_INPUT_H

#include "shim.h"

#define TOUCH_MESSAGE 0x240
#define MOST_POINTERS 36
/* Hundredths of a millimetre, at 96 DPI. */
#define HIMETRIC(pixels) MulDiv(pixels, 2540, 96)
#define REPORTED_FINGERS 10
/* The handles of the touch screen and the pen. */
#define DIGITIZER(type) ULongToHandle(0x4c0000 + (type))

/* A finger or the pen, as of the last message that was taken for it. */
struct pointer {
    POINTER_INFO info;
    struct winekms_pen pen;
    UINT slot;    /* below MOST_POINTERS, and no other pointer's */
    UINT message; /* in its form for the client area */
    BOOL is_on_frame;
    BOOL was_passed_on; /* that message has reached DefWindowProc */
};

/* The pointers that share a window with this one, in the order of their coming; 0 for an unknown id. */
UINT read_frame(UINT id, struct pointer frame[MOST_POINTERS]);
BOOL read_pointer(UINT id, struct pointer *pointer);

/* For each message that a program removes from its queue. */
void take_pointer_message(const MSG *message);
/* Whether this stands for a finger or a pen whose press the program has kept. */
BOOL is_unwanted_mouse_message(const MSG *message);
/* When the thread comes back for its next message. */
void finish_pointer_message(void);
/* DefWindowProc's part. FALSE for a message that is none of this folder's. */
BOOL default_for_input(HWND window, UINT message, WPARAM wparam, LPARAM lparam);

BOOL is_touch_window(HWND window, ULONG *flags);
void send_touch_frame(const struct pointer *changed);
/* winekms_wish bits, for a finger that lands in a window's client area. */
UINT wishes_of(HWND window, POINT at);
void default_for_gesture(HWND window, WPARAM wparam, LPARAM lparam);

/* The window, or its nearest parent, that has a scroll bar with something to scroll. */
HWND find_scroller(HWND window, int bar);
/* What Windows makes of a gesture that no window has handled. */
void scroll_or_zoom(const struct winekms_gesture *gesture);

static inline BOOL fail(DWORD error)
{
    SetLastError(error);
    return FALSE;
}

static inline HWND parent_of_child(HWND window)
{
    return GetWindowLongW(window, GWL_STYLE) & WS_CHILD ? GetParent(window) : NULL;
}

#endif
