/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* For `winekms selftest`, and for the tests' graphics.dll. Each interface has a function that sets it up on a
 * window and one that draws a frame. A frame has one COLORREF, but for its top left corner of 50 by 50
 * pixels, which is white. Each function returns 0 or more, or minus the number of the line that failed. */
#ifndef WINEKMS_SELFTEST_GRAPHICS_H
#define WINEKMS_SELFTEST_GRAPHICS_H

#define COBJMACROS
#include <windows.h>

#define CORNER 50

/* The source of the first check that failed. */
__attribute__((selectany)) const char *failed_check = NULL;

#define CHECK_AS(text, condition)                                                                            \
    do {                                                                                                     \
        if (!(condition)) {                                                                                  \
            failed_check = failed_check ? failed_check : (text);                                             \
            return -__LINE__;                                                                                \
        }                                                                                                    \
    } while (0)

#define CHECK(condition) CHECK_AS(#condition, condition)
#define OK(result) CHECK_AS(#result, SUCCEEDED(result))

#define AS_FLOATS(color) GetRValue(color) / 255.F, GetGValue(color) / 255.F, GetBValue(color) / 255.F, 1.F

#endif
