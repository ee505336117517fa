/* SPDX-License-Identifier: LGPL-2.1-or-later */

#ifndef WINEKMS_WISHES_H
#define WINEKMS_WISHES_H

/* What the window under a finger has a use for. With none of these, the finger is a mouse from the start. */
enum winekms_wish {
    winekms_wish_pan_x = 1, /* with one finger */
    winekms_wish_pan_y = 2,
    winekms_wish_two_finger_pan = 4,
    winekms_wish_inertia = 8,
    winekms_wish_zoom = 16,
    winekms_wish_rotate = 32,
    winekms_wish_two_finger_tap = 64,
    winekms_wish_hold = 128, /* a held finger is a right click */
};

#endif
