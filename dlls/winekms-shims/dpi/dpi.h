/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The shims that give each monitor a DPI. Wine takes the prefix's DPI for every monitor's. It has each window
 * in its own program's pixels, so its answers are right as long as caller and window are of one kind, and do
 * not concern a whole monitor. docs/architecture.md has the design. */
#ifndef WINEKMS_DPI_H
#define WINEKMS_DPI_H

#include "shim.h"

#include <ntuser.h>

/* Wine's numbers for the two versions of the awareness of each monitor's DPI. */
enum { per_monitor_v1 = 0x12, per_monitor_v2 = 0x22 };

/* Whether any monitor's DPI is not the prefix's. It costs no system call, and is FALSE until the driver has
 * come. So call the original first, or has_driver(). */
BOOL dpis_differ(void);
/* When the driver has come. */
void connect_dpi_shims(void);
/* Asks a question whose answer is TRUE or FALSE, unless all monitors have the prefix's DPI. */
#define CORRECT(...) (dpis_differ() && ASK(__VA_ARGS__) == TRUE)

/* 0 if this thread does not follow each monitor's DPI; else 1 or 2. */
int awareness_version(void);
BOOL is_v2(DPI_AWARENESS_CONTEXT context);

/* For a Wine that takes every process for one that follows each monitor's DPI, and knows no "V2". */
#ifdef FORGETS_AWARENESS
extern ULONG declared_awareness;
void start_awareness(void);
/* The nearest context that Wine knows. */
DPI_AWARENESS_CONTEXT for_wine(DPI_AWARENESS_CONTEXT context);
/* Around the making of a window, which takes its awareness from the thread. */
BOOL lend_awareness(void);
void end_lending(BOOL was_lent);
#define DECLARED_AWARENESS (&declared_awareness)
#define PROCESS_AWARENESS declared_awareness
#else
#define start_awareness() (void)0
#define for_wine(context) (context)
#define lend_awareness() FALSE
#define end_lending(was_lent) (void)(was_lent)
#define DECLARED_AWARENESS NULL
#define PROCESS_AWARENESS NtUserGetProcessDpiAwarenessContext(NULL)
#endif

void correct_message_point(MSG *message);

/* GetWindowRect, as programs have it. */
BOOL window_rect(HWND window, RECT *rect);

/* A call of DefWindowProc. */
struct default_call {
    HWND window;
    UINT message;
    WPARAM wparam;
    LPARAM lparam;
    BOOL is_ansi;
};
LRESULT wines_default(const struct default_call *call);
BOOL concerns_frame(UINT message);
/* For a window whose frame has its monitor's DPI. */
LRESULT frame_default(const struct default_call *call, UINT dpi);

#endif
