/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* GetPointerInfo and its kin. Each message is a frame of its own, so there is no history and nothing to skip.
 */
#include "input.h"

#include <string.h>

#define MOUSE_ID 1

/* Each of the three structures begins with a POINTER_INFO. `type` is PT_POINTER for that alone. */
static void *write_info(POINTER_INPUT_TYPE type, const struct pointer *pointer, void *to)
{
    const POINT at = pointer->info.ptPixelLocation;
    const RECT contact = {at.x, at.y, at.x, at.y};
    const struct winekms_pen pen = pointer->pen;
    const union {
        POINTER_TOUCH_INFO touch;
        POINTER_PEN_INFO pen;
    } touch = {.touch = {.pointerInfo = pointer->info, .rcContact = contact, .rcContactRaw = contact}},
      stylus = {.pen = {pointer->info, pen.flags, PEN_MASK_PRESSURE | PEN_MASK_TILT_X | PEN_MASK_TILT_Y,
                        pen.pressure, 0, pen.tilt_x, pen.tilt_y}};
    const size_t size = type == PT_TOUCH ? sizeof(touch.touch)
                        : type == PT_PEN ? sizeof(stylus.pen)
                                         : sizeof(POINTER_INFO);
    return (char *)memcpy(to, type == PT_PEN ? &stylus : &touch, size) + size;
}

/* With `count`, the whole frame; without, the one pointer. */
static BOOL get_info(POINTER_INPUT_TYPE type, UINT32 id, UINT32 *count, void *to)
{
    struct pointer frame[MOST_POINTERS];
    const UINT found = read_frame(id, frame);
    if (!found || (!count && !to))
        return fail(ERROR_INVALID_PARAMETER);
    if (type != PT_POINTER && type != frame[0].info.pointerType)
        return fail(ERROR_DATATYPE_MISMATCH);
    const BOOL fits = !count || *count >= found;
    for (UINT i = 0; to && fits && i < found; i++) {
        if (count || frame[i].info.pointerId == id)
            to = write_info(type, &frame[i], to);
    }
    if (count)
        *count = found;
    return fits || !to || fail(ERROR_INSUFFICIENT_BUFFER);
}

static BOOL get_history(POINTER_INPUT_TYPE type, UINT32 id, UINT32 *entries, UINT32 *count, void *to)
{
    POINTER_TOUCH_INFO unwanted;
    if (!entries)
        return fail(ERROR_INVALID_PARAMETER);
    void *place = *entries && to ? to : count ? NULL : &unwanted;
    *entries = 1;
    return get_info(type, id, count, place);
}

#define INFO_SHIMS(Kind, type)                                                                               \
    SHIM(BOOL, GetPointer##Kind##Info, (UINT32 id, void *info))                                              \
    {                                                                                                        \
        return get_info(type, id, NULL, info);                                                               \
    }                                                                                                        \
    SHIM(BOOL, GetPointerFrame##Kind##Info, (UINT32 id, UINT32 * count, void *info))                         \
    {                                                                                                        \
        return count ? get_info(type, id, count, info) : fail(ERROR_INVALID_PARAMETER);                      \
    }                                                                                                        \
    SHIM(BOOL, GetPointer##Kind##InfoHistory, (UINT32 id, UINT32 * entries, void *info))                     \
    {                                                                                                        \
        return get_history(type, id, entries, NULL, info);                                                   \
    }                                                                                                        \
    SHIM(BOOL, GetPointerFrame##Kind##InfoHistory,                                                           \
         (UINT32 id, UINT32 * entries, UINT32 * count, void *info))                                          \
    {                                                                                                        \
        return count ? get_history(type, id, entries, count, info) : fail(ERROR_INVALID_PARAMETER);          \
    }

INFO_SHIMS(, PT_POINTER)
INFO_SHIMS(Touch, PT_TOUCH)
INFO_SHIMS(Pen, PT_PEN)

SHIM(BOOL, GetPointerType, (UINT32 id, POINTER_INPUT_TYPE *type))
{
    POINTER_INFO info = {.pointerType = PT_MOUSE};
    if (!type || (id != MOUSE_ID && !get_info(PT_POINTER, id, NULL, &info)))
        return fail(ERROR_INVALID_PARAMETER);
    *type = info.pointerType;
    return TRUE;
}

SHIM(BOOL, SkipPointerFrameMessages, (UINT32 id))
{
    return get_info(PT_POINTER, id, &(UINT32){0}, NULL);
}
