/* SPDX-License-Identifier: LGPL-2.1-or-later */

#ifndef WINEKMS_PROBE_INPUT_H
#define WINEKMS_PROBE_INPUT_H

#include <windows.h>

/* For each of a window's messages. TRUE if it is not to reach DefWindowProc. */
BOOL note_input(UINT message, WPARAM wparam, LPARAM lparam);

#endif
