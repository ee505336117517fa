/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A library that a program brings along. Under the name d3d9.dll it is a proxy, as ReShade is. */
#include <stdlib.h>
#include <windows.h>

__declspec(dllexport) void *Direct3DCreate9(void)
{
    return NULL;
}

static void flush_dwm(void)
{
    HRESULT(WINAPI * flush)(void) = (void *)GetProcAddress(GetModuleHandleW(L"dwmapi.dll"), "DwmFlush");
    if (flush && flush() == S_OK)
        WriteFile(GetStdHandle(STD_OUTPUT_HANDLE), "flushed\n", 8, &(DWORD){0}, NULL);
}

/* dwmapi.dll comes after this library, and so is told of the exit first. */
__declspec(dllexport) BOOL flush_dwm_at_exit(void)
{
    return LoadLibraryW(L"dwmapi.dll") && atexit(flush_dwm) == 0;
}
