/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Gestures for a program that knows only the mouse: a pan works its scroll bars, and a pinch is Ctrl with the
 * wheel. One gesture goes on at a time. */
#include "input.h"

/* In pixels, where a window does not tell. */
#define USUAL_LINE 16
#define MOST_LINES_IN_A_STEP 400

static SCROLLINFO scroll_info(HWND window, int bar)
{
    SCROLLINFO info = {.cbSize = sizeof(info), .fMask = SIF_RANGE | SIF_PAGE | SIF_POS};
    GetScrollInfo(window, bar, &info);
    return info;
}

HWND find_scroller(HWND window, int bar)
{
    for (; window; window = parent_of_child(window)) {
        if (!(GetWindowLongW(window, GWL_STYLE) & (bar == SB_VERT ? WS_VSCROLL : WS_HSCROLL)))
            continue;
        const SCROLLINFO info = scroll_info(window, bar);
        if (info.nMax - info.nMin >= max((int)info.nPage, 1))
            return window;
    }
    return NULL;
}

/* By SB_HORZ and SB_VERT. */
static struct axis {
    HWND scroller;
    int last;
    double owed; /* the pixels by which the content is behind the finger */
} axes[2];

/* Only lines can be asked of every window. How far one goes shows in the scroll bar, whose page is the
 * window. */
static void follow(int bar, int position)
{
    struct axis *axis = &axes[bar];
    const int moved = axis->last - position;
    const int direction = moved > 0 ? 1 : -1;
    axis->last = position;
    if (!axis->scroller || !moved)
        return;
    axis->owed += moved;
    RECT client;
    GetClientRect(axis->scroller, &client);
    SCROLLINFO info = scroll_info(axis->scroller, bar);
    const double unit = info.nPage ? 1.0 * (bar == SB_VERT ? client.bottom : client.right) / info.nPage : 0;
    for (int lines = 0;
         direction * axis->owed > (unit ? unit : USUAL_LINE) / 2 && lines < MOST_LINES_IN_A_STEP; lines++) {
        const int before = info.nPos;
        SendMessageW(axis->scroller, bar == SB_VERT ? WM_VSCROLL : WM_HSCROLL,
                     direction > 0 ? SB_LINEDOWN : SB_LINEUP, 0);
        info = scroll_info(axis->scroller, bar);
        const double went = direction * (info.nPos - before) * unit;
        axis->owed -= direction * (went > 0 ? went : USUAL_LINE);
    }
}

static void pan(const struct winekms_gesture *gesture)
{
    for (int bar = SB_HORZ; bar <= SB_VERT; bar++) {
        const int position = bar == SB_VERT ? gesture->y : gesture->x;
        if (gesture->flags & GF_BEGIN)
            axes[bar] = (struct axis){find_scroller(ULongToHandle(gesture->window), bar), position, 0};
        follow(bar, position);
        if (gesture->flags & GF_END && axes[bar].scroller)
            SendMessageW(axes[bar].scroller, bar == SB_VERT ? WM_VSCROLL : WM_HSCROLL, SB_ENDSCROLL, 0);
    }
}

/* Some programs read the message's flag, and others the key. */
static void turn_wheel_with_control(const struct winekms_gesture *gesture, int notch)
{
    BYTE keys[256];
    GetKeyboardState(keys);
    const BYTE control = keys[VK_CONTROL];
    keys[VK_CONTROL] |= 0x80;
    SetKeyboardState(keys);
    SendMessageW(ULongToHandle(gesture->window), WM_MOUSEWHEEL, MAKEWPARAM(MK_CONTROL, notch),
                 MAKELPARAM(gesture->x, gesture->y));
    GetKeyboardState(keys);
    keys[VK_CONTROL] = control;
    SetKeyboardState(keys);
}

static void zoom(const struct winekms_gesture *gesture)
{
    const double notch = 1.2;
    static double reached;
    const double distance = max(gesture->argument, 1);
    if (gesture->flags & GF_BEGIN || !reached)
        reached = distance;
    while (distance >= reached * notch || distance <= reached / notch) {
        const BOOL grows = distance > reached;
        reached = grows ? reached * notch : reached / notch;
        turn_wheel_with_control(gesture, grows ? WHEEL_DELTA : -WHEEL_DELTA);
    }
}

void scroll_or_zoom(const struct winekms_gesture *gesture)
{
    if (gesture->kind == GID_PAN)
        pan(gesture);
    else if (gesture->kind == GID_ZOOM)
        zoom(gesture);
}
