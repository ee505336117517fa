/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Has a window, and ends as a program without a C runtime does: with its last thread. */
#include <windows.h>

int main(void)
{
    CreateWindowW(L"static", L"", WS_POPUP | WS_VISIBLE, 0, 0, 10, 10, NULL, NULL, NULL, NULL);
    ExitThread(GetModuleHandleW(L"winekms.drv") ? 7 : 1);
}
