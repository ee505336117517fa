/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Prints four numbers: whether the driver is loaded at the start, whether GetProcAddress finds a function
 * that Wine lacks, whether that is what was imported, and the result of a first call that Wine would let
 * pass. It imports no library that loads the driver by itself. */
#define _WIN32_WINNT 0x0a00 /* NOLINT(bugprone-reserved-identifier) */
#include <windows.h>

#include <stdio.h>

__declspec(dllimport) LONG WINAPI D3DKMTGetScanLine(void *request);

int main(void)
{
    const BOOL has_driver = GetModuleHandleW(L"winekms.drv") != NULL;
    const void *found = GetProcAddress(LoadLibraryW(L"api-ms-win-dx-d3dkmt-l1-1-0"), "D3DKMTGetScanLine");
    printf("%d %d %d", has_driver, found != NULL, found == D3DKMTGetScanLine);
    printf(" %ld", SetDisplayConfig(0, NULL, 0, NULL, SDC_TOPOLOGY_CLONE));
}
