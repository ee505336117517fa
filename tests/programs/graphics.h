/* graphics.dll, which the probe calls: for each 3D interface, a function that sets it up on a window and one
 * that draws a frame. A frame has one COLORREF, but for its top left corner of 50 by 50 pixels, which is
 * white. Each function returns 0 or more, or minus the number of the line that failed. */
#ifndef WINEKMS_TESTS_GRAPHICS_H
#define WINEKMS_TESTS_GRAPHICS_H

#define COBJMACROS
#include <windows.h>

#define CORNER 50

#define CHECK(condition)                                                                                     \
    do {                                                                                                     \
        if (!(condition))                                                                                    \
            return -__LINE__;                                                                                \
    } while (0)

#define OK(result) CHECK(SUCCEEDED(result))

#define AS_FLOATS(color) GetRValue(color) / 255.F, GetGValue(color) / 255.F, GetBValue(color) / 255.F, 1.F

#endif
