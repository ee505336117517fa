/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* For Windows programs that are steered through their standard input while they handle messages. */
#ifndef WINEKMS_SELFTEST_LINES_H
#define WINEKMS_SELFTEST_LINES_H

#include <stdio.h>
#include <windows.h>

static char line[8 << 20];
static HANDLE line_ready, line_done;

static void pump_messages(void)
{
    for (MSG message; PeekMessageW(&message, NULL, 0, 0, PM_REMOVE);) {
        TranslateMessage(&message);
        DispatchMessageW(&message);
    }
}

static DWORD WINAPI read_lines(void *unused)
{
    (void)unused;
    while (fgets(line, sizeof(line), stdin))
        SignalObjectAndWait(line_ready, line_done, INFINITE, FALSE);
    ExitProcess(0);
}

/* Calls `answer` for each line, and ends the line that it prints. The process ends with the input. */
static _Noreturn void answer_lines(void (*answer)(char *line))
{
    setvbuf(stdout, NULL, _IOFBF, 1 << 16);
    line_ready = CreateEventW(NULL, FALSE, FALSE, NULL);
    line_done = CreateEventW(NULL, FALSE, FALSE, NULL);
    CreateThread(NULL, 0, read_lines, NULL, 0, NULL);
    for (;;) {
        const DWORD woken = MsgWaitForMultipleObjects(1, &line_ready, FALSE, INFINITE, QS_ALLINPUT);
        pump_messages();
        if (woken != WAIT_OBJECT_0)
            continue;
        answer(line);
        putchar('\n');
        fflush(stdout);
        SetEvent(line_done);
    }
}

#endif
