/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Follows the WM_POINTER messages that a program takes, and those that it passes on. */
#include "input.h"

static struct pointer pointers[MOST_POINTERS]; /* the oldest first */
static UINT pointer_count, frame_id;
static SRWLOCK lock = SRWLOCK_INIT;

/* By whether it is the pen: the last press, while its program has not passed it on. */
static struct kept_press {
    HWND root;
    DWORD thread; /* 0 once the server has been told */
    UINT id;
} kept[2];

static BOOL is_pointer_message(UINT message)
{
    return message > TOUCH_MESSAGE && message <= WINEKMS_POINTER_LEAVE && message % 4 != 0;
}

/* Under the lock. A pointer that has left stays until the next message, since its handler may still ask. */
static struct pointer *find_or_add(UINT id)
{
    struct pointer *found = NULL;
    UINT count = 0;
    UINT64 free_slots = ~0ULL;
    for (UINT i = 0; i < pointer_count; i++) {
        const BOOL is_it = pointers[i].info.pointerId == id;
        const BOOL makes_room = i == 0 && pointer_count == MOST_POINTERS;
        if (!is_it && (pointers[i].message == WINEKMS_POINTER_LEAVE || makes_room))
            continue;
        pointers[count] = pointers[i];
        free_slots &= ~(1ULL << pointers[count].slot);
        found = is_it ? &pointers[count] : found;
        count++;
    }
    if (!found) {
        found = &pointers[count++];
        *found = (struct pointer){
            .info = {.pointerType = id == WINEKMS_PEN_ID ? PT_PEN : PT_TOUCH, .pointerId = id},
            .slot = __builtin_ctzll(free_slots)};
    }
    pointer_count = count;
    return found;
}

/* A message for the frame has its hit test in place of the flags. */
static POINTER_FLAGS flags_of(UINT message, WPARAM wparam, BOOL is_on_frame, POINTER_FLAGS before)
{
    const POINTER_FLAGS contact = POINTER_FLAG_INCONTACT | POINTER_FLAG_FIRSTBUTTON;
    POINTER_FLAGS flags = is_on_frame ? LOWORD(before) : HIWORD(wparam);
    if (message == WINEKMS_POINTER_DOWN)
        return flags | POINTER_FLAG_DOWN | (is_on_frame ? contact : 0);
    if (is_on_frame)
        flags &= ~(POINTER_FLAG_NEW | (message == WINEKMS_POINTER_UP ? contact : 0));
    return flags | (message == WINEKMS_POINTER_UP ? POINTER_FLAG_UP : POINTER_FLAG_UPDATE);
}

/* Wine's own loops, as in a menu, take messages unseen. DefWindowProc is then the first to hear of one. */
static struct pointer note(const MSG *taken, BOOL is_passed_on)
{
    const BOOL is_on_frame = taken->message < WINEKMS_POINTER_UPDATE;
    const UINT message = taken->message + (is_on_frame ? WINEKMS_NONCLIENT_OFFSET : 0);
    const POINT at = {(short)LOWORD(taken->lParam), (short)HIWORD(taken->lParam)};
    AcquireSRWLockExclusive(&lock);
    struct pointer *pointer = find_or_add(LOWORD(taken->wParam));
    POINTER_INFO *info = &pointer->info;
    if (!is_passed_on || pointer->message != message || info->ptPixelLocation.x != at.x ||
        info->ptPixelLocation.y != at.y) {
        pointer->message = message;
        pointer->is_on_frame = is_on_frame;
        pointer->was_passed_on = FALSE;
        info->frameId = ++frame_id;
        info->pointerFlags = flags_of(message, taken->wParam, is_on_frame, info->pointerFlags);
        info->sourceDevice = DIGITIZER(info->pointerType);
        info->hwndTarget = taken->hwnd;
        info->ptPixelLocation = info->ptPixelLocationRaw = at;
        info->ptHimetricLocation = info->ptHimetricLocationRaw = (POINT){HIMETRIC(at.x), HIMETRIC(at.y)};
        info->dwTime = taken->time;
        info->historyCount = 1;
        QueryPerformanceCounter((LARGE_INTEGER *)&info->PerformanceCount);
        info->ButtonChangeType = message == WINEKMS_POINTER_DOWN ? POINTER_CHANGE_FIRSTBUTTON_DOWN
                                 : message == WINEKMS_POINTER_UP ? POINTER_CHANGE_FIRSTBUTTON_UP
                                                                 : POINTER_CHANGE_NONE;
        if (info->pointerType == PT_PEN)
            ASK(take_pen, (DWORD)taken->lParam, ADDRESS(&pointer->pen));
    }
    const struct pointer result = *pointer;
    pointer->was_passed_on = is_passed_on;
    ReleaseSRWLockExclusive(&lock);
    return result;
}

UINT read_frame(UINT id, struct pointer frame[MOST_POINTERS])
{
    AcquireSRWLockShared(&lock);
    const struct pointer *own = pointers;
    while (own < pointers + pointer_count && own->info.pointerId != id)
        own++;
    UINT count = 0;
    for (const struct pointer *each = pointers;
         own < pointers + pointer_count && each < pointers + pointer_count; each++) {
        const BOOL is_down = each->message == WINEKMS_POINTER_DOWN || each->message == WINEKMS_POINTER_UPDATE;
        if (each != own && !(is_down && each->info.hwndTarget == own->info.hwndTarget &&
                             each->info.pointerType == own->info.pointerType))
            continue;
        frame[count] = *each;
        POINTER_INFO *info = &frame[count++].info;
        if (each == own)
            continue;
        info->frameId = own->info.frameId;
        info->pointerFlags =
            (info->pointerFlags & ~(POINTER_FLAG_NEW | POINTER_FLAG_DOWN)) | POINTER_FLAG_UPDATE;
        info->ButtonChangeType = POINTER_CHANGE_NONE;
    }
    ReleaseSRWLockShared(&lock);
    return count;
}

BOOL read_pointer(UINT id, struct pointer *pointer)
{
    struct pointer frame[MOST_POINTERS];
    const UINT count = read_frame(id, frame);
    for (UINT i = 0; i < count; i++) {
        if (frame[i].info.pointerId == id)
            *pointer = frame[i];
    }
    return count != 0;
}

static BOOL is_primary_press(const struct pointer *pointer)
{
    return pointer->message == WINEKMS_POINTER_DOWN && pointer->info.pointerFlags & POINTER_FLAG_PRIMARY;
}

/* The server sends the mouse's messages without waiting to learn whether they are wanted. They lie behind the
 * posted WM_POINTERDOWN in the queue, so by their turn that is known. */
BOOL is_unwanted_mouse_message(const MSG *message)
{
    static BOOL owes_release; /* a program that has had a press gets its release, whatever has landed since */
    if (!is_mouse_message(message->message) || !frame_id)
        return FALSE;
    const DWORD mark = (DWORD)GetMessageExtraInfo();
    if (mark != WINEKMS_FINGER_MARK && mark != WINEKMS_PEN_MARK)
        return FALSE;
    if (message->message == WM_LBUTTONUP && owes_release)
        return owes_release = FALSE;
    HWND root = kept[mark == WINEKMS_PEN_MARK].root;
    const BOOL is_unwanted = root && root == GetAncestor(message->hwnd, GA_ROOT);
    if (message->message == WM_LBUTTONDOWN || message->message == WM_LBUTTONDBLCLK)
        owes_release = !is_unwanted;
    return is_unwanted;
}

void take_pointer_message(const MSG *message)
{
    if (!is_pointer_message(message->message) || !has_driver())
        return;
    const struct pointer pointer = note(message, FALSE);
    if (is_primary_press(&pointer))
        kept[pointer.info.pointerType == PT_PEN] = (struct kept_press){
            GetAncestor(message->hwnd, GA_ROOT), GetCurrentThreadId(), pointer.info.pointerId};
}

/* The press still has to activate the window. */
void finish_pointer_message(void)
{
    if (kept[0].thread != GetCurrentThreadId())
        return;
    kept[0].thread = 0;
    ASK(touch_wishes, kept[0].id, 0);
}

BOOL default_for_input(HWND window, UINT message, WPARAM wparam, LPARAM lparam)
{
    if (message == WINEKMS_GESTURE && has_driver()) {
        default_for_gesture(window, wparam, lparam);
        return TRUE;
    }
    if (!is_pointer_message(message) || !has_driver())
        return FALSE;
    const struct pointer pointer = note(&(MSG){window, message, wparam, lparam, GetMessageTime(), {0}}, TRUE);
    const BOOL is_pen = pointer.info.pointerType == PT_PEN;
    if (pointer.was_passed_on)
        return TRUE;
    if (is_primary_press(&pointer)) {
        kept[is_pen] = (struct kept_press){0};
        if (!is_pen)
            ASK(touch_wishes, pointer.info.pointerId,
                pointer.is_on_frame ? 0 : wishes_of(window, pointer.info.ptPixelLocation));
    }
    if (!is_pen && !pointer.is_on_frame && pointer.message <= WINEKMS_POINTER_UP &&
        is_touch_window(window, NULL))
        send_touch_frame(&pointer);
    return TRUE;
}
