/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* SPDX-License-Identifier: LGPL-2.1-or-later */

#ifndef WINEKMS_BENCH_MILLISECONDS_H
#define WINEKMS_BENCH_MILLISECONDS_H

#include <windows.h>

static double milliseconds(void)
{
    LARGE_INTEGER now, rate;
    QueryPerformanceCounter(&now);
    QueryPerformanceFrequency(&rate);
    return 1000.0 * (double)now.QuadPart / (double)rate.QuadPart;
}

#endif
