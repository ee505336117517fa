/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* GetPointerDevices and its kin. Programs are told of one touch screen and one pen, which each cover the
 * desktop. */
#include "input.h"

#include <hidusage.h>
#include <string.h>

/* A cursor is an end of the pen, or a finger's slot. */
enum { TIP_CURSOR = 1, ERASER_CURSOR, FIRST_FINGER_CURSOR };
/* HID's units, and their exponents in four bits. */
enum { CENTIMETRES = 0x11, DEGREES = 0x14, THOUSANDTHS = 0xd };

/* GetSystemMetrics, as programs have it. */
static int metric(int index)
{
    return ((__typeof__(&GetSystemMetrics))shim_GetSystemMetrics.replacement)(index);
}

static RECT virtual_screen(void)
{
    RECT all = {0, 0, metric(SM_CXVIRTUALSCREEN), metric(SM_CYVIRTUALSCREEN)};
    OffsetRect(&all, metric(SM_XVIRTUALSCREEN), metric(SM_YVIRTUALSCREEN));
    return all;
}

static BOOL is_pen(HANDLE device)
{
    return device == DIGITIZER(PT_PEN);
}

static BOOL is_present(HANDLE device)
{
    return (is_pen(device) || device == DIGITIZER(PT_TOUCH)) && has_driver() &&
           ASK(digitizers, 0) & (is_pen(device) ? NID_INTEGRATED_PEN : NID_INTEGRATED_TOUCH);
}

/* `count` comes with the room in `to`, and returns with the number of items. Without `to`, only that. */
static BOOL give_list(const void *items, UINT32 found, size_t item_size, UINT32 *count, void *to)
{
    if (!count)
        return fail(ERROR_INVALID_PARAMETER);
    const UINT32 room = *count;
    *count = found;
    if (to && room < found)
        return fail(ERROR_INSUFFICIENT_BUFFER);
    if (to)
        memcpy(to, items, found * item_size);
    return TRUE;
}

static BOOL describe(HANDLE device, POINTER_DEVICE_INFO *info)
{
    if (!is_present(device))
        return FALSE;
    *info = (POINTER_DEVICE_INFO){.device = device,
                                  .pointerDeviceType = is_pen(device) ? POINTER_DEVICE_TYPE_INTEGRATED_PEN
                                                                      : POINTER_DEVICE_TYPE_TOUCH,
                                  .monitor = MonitorFromPoint((POINT){0, 0}, MONITOR_DEFAULTTOPRIMARY),
                                  .startingCursorId = is_pen(device) ? TIP_CURSOR : FIRST_FINGER_CURSOR,
                                  .maxActiveContacts = is_pen(device) ? 1 : REPORTED_FINGERS};
    lstrcpyW(info->productString, is_pen(device) ? L"Pen" : L"Touch screen");
    return TRUE;
}

SHIM(BOOL, GetPointerDevice, (HANDLE device, POINTER_DEVICE_INFO *info))
{
    return (info && describe(device, info)) || fail(ERROR_INVALID_PARAMETER);
}

SHIM(BOOL, GetPointerDevices, (UINT32 * count, POINTER_DEVICE_INFO *devices))
{
    POINTER_DEVICE_INFO all[2];
    UINT32 found = describe(DIGITIZER(PT_TOUCH), all);
    found += describe(DIGITIZER(PT_PEN), all + found);
    return give_list(all, found, sizeof(*all), count, devices);
}

SHIM(BOOL, GetPointerDeviceRects, (HANDLE device, RECT *own, RECT *on_screen))
{
    if (!own || !on_screen || !is_present(device))
        return fail(ERROR_INVALID_PARAMETER);
    const RECT all = *on_screen = virtual_screen();
    *own = (RECT){HIMETRIC(all.left), HIMETRIC(all.top), HIMETRIC(all.right), HIMETRIC(all.bottom)};
    return TRUE;
}

SHIM(BOOL, GetPointerDeviceCursors, (HANDLE device, UINT32 *count, POINTER_DEVICE_CURSOR_INFO *cursors))
{
    static const POINTER_DEVICE_CURSOR_INFO ends[] = {{TIP_CURSOR, POINTER_DEVICE_CURSOR_TYPE_TIP},
                                                      {ERASER_CURSOR, POINTER_DEVICE_CURSOR_TYPE_ERASER}};
    if (!is_present(device))
        return fail(ERROR_INVALID_PARAMETER);
    if (is_pen(device))
        return give_list(ends, ARRAYSIZE(ends), sizeof(*ends), count, cursors);
    POINTER_DEVICE_CURSOR_INFO fingers[MOST_POINTERS];
    for (UINT slot = 0; slot < MOST_POINTERS; slot++)
        fingers[slot] =
            (POINTER_DEVICE_CURSOR_INFO){FIRST_FINGER_CURSOR + slot, POINTER_DEVICE_CURSOR_TYPE_TIP};
    return give_list(fingers, MOST_POINTERS, sizeof(*fingers), count, cursors);
}

SHIM(BOOL, GetPointerCursorId, (UINT32 id, UINT32 *cursor))
{
    struct pointer pointer;
    if (!cursor || !read_pointer(id, &pointer))
        return fail(ERROR_INVALID_PARAMETER);
    if (pointer.info.pointerType == PT_PEN)
        *cursor = pointer.pen.flags & (PEN_FLAG_INVERTED | PEN_FLAG_ERASER) ? ERASER_CURSOR : TIP_CURSOR;
    else
        *cursor = FIRST_FINGER_CURSOR + pointer.slot;
    return TRUE;
}

/* The axes start at 0 even where the desktop does not: WPF takes the maximum for the size, and a value for a
 * distance from the primary's corner. */
SHIM(BOOL, GetPointerDeviceProperties, (HANDLE device, UINT32 *count, POINTER_DEVICE_PROPERTY *properties))
{
    if (!is_present(device))
        return fail(ERROR_INVALID_PARAMETER);
    const int width = HIMETRIC(metric(SM_CXVIRTUALSCREEN)), height = HIMETRIC(metric(SM_CYVIRTUALSCREEN));
    const POINTER_DEVICE_PROPERTY all[] = {
        {0, width, 0, width, CENTIMETRES, THOUSANDTHS, HID_USAGE_PAGE_GENERIC, HID_USAGE_GENERIC_X},
        {0, height, 0, height, CENTIMETRES, THOUSANDTHS, HID_USAGE_PAGE_GENERIC, HID_USAGE_GENERIC_Y},
        {0, 1, 0, 0, 0, 0, HID_USAGE_PAGE_DIGITIZER, HID_USAGE_DIGITIZER_TIP_SWITCH},
        {0, 1, 0, 0, 0, 0, HID_USAGE_PAGE_DIGITIZER, HID_USAGE_DIGITIZER_BARREL_SWITCH},
        {0, 1024, 0, 0, 0, 0, HID_USAGE_PAGE_DIGITIZER, HID_USAGE_DIGITIZER_TIP_PRESSURE},
        {-90, 90, -90, 90, DEGREES, 0, HID_USAGE_PAGE_DIGITIZER, HID_USAGE_DIGITIZER_X_TILT},
        {-90, 90, -90, 90, DEGREES, 0, HID_USAGE_PAGE_DIGITIZER, HID_USAGE_DIGITIZER_Y_TILT},
    };
    const UINT32 of_a_finger = 3;
    return give_list(all, is_pen(device) ? ARRAYSIZE(all) : of_a_finger, sizeof(*all), count, properties);
}

static LONG value_of(const struct pointer *pointer, const POINTER_DEVICE_PROPERTY *property)
{
    switch (MAKELONG(property->usageId, property->usagePageId)) {
    case MAKELONG(HID_USAGE_GENERIC_X, HID_USAGE_PAGE_GENERIC):
        return pointer->info.ptHimetricLocation.x;
    case MAKELONG(HID_USAGE_GENERIC_Y, HID_USAGE_PAGE_GENERIC):
        return pointer->info.ptHimetricLocation.y;
    case MAKELONG(HID_USAGE_DIGITIZER_TIP_SWITCH, HID_USAGE_PAGE_DIGITIZER):
        return (pointer->info.pointerFlags & POINTER_FLAG_INCONTACT) != 0;
    case MAKELONG(HID_USAGE_DIGITIZER_BARREL_SWITCH, HID_USAGE_PAGE_DIGITIZER):
        return (pointer->pen.flags & PEN_FLAG_BARREL) != 0;
    case MAKELONG(HID_USAGE_DIGITIZER_TIP_PRESSURE, HID_USAGE_PAGE_DIGITIZER):
        return (LONG)pointer->pen.pressure;
    case MAKELONG(HID_USAGE_DIGITIZER_X_TILT, HID_USAGE_PAGE_DIGITIZER):
        return pointer->pen.tilt_x;
    case MAKELONG(HID_USAGE_DIGITIZER_Y_TILT, HID_USAGE_PAGE_DIGITIZER):
        return pointer->pen.tilt_y;
    default:
        return 0;
    }
}

SHIM(BOOL, GetRawPointerDeviceData,
     (UINT32 id, UINT32 history, UINT32 count, POINTER_DEVICE_PROPERTY *properties, LONG *values))
{
    struct pointer pointer;
    if (!properties || !values || !read_pointer(id, &pointer) || history != pointer.info.historyCount)
        return fail(ERROR_INVALID_PARAMETER);
    for (UINT32 i = 0; i < count; i++)
        values[i] = value_of(&pointer, &properties[i]);
    return TRUE;
}
