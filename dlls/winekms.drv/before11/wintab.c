/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Before Wine 11, wintab32.dll looks for these among the driver's exports. */
#include <stdarg.h>

#include <windef.h>

#include <winbase.h>
#include <winternl.h>

#include <wine/unixlib.h>

#include "unixlib.h"

struct packet {
    PACKET_CONTEXT context;
    struct winekms_pen_packet rest;
};

__declspec(dllexport) int CDECL LoadTabletInfo(HWND receiver)
{
    ULONG window = HandleToULong(receiver);
    return !WINE_UNIX_CALL(winekms_unix_open_tablet, &window);
}

__declspec(dllexport) int CDECL AttachEventQueueToTablet(HWND owner)
{
    ULONG window = HandleToULong(owner);
    return WINE_UNIX_CALL(winekms_unix_attach_tablet, &window);
}

__declspec(dllexport) int CDECL GetCurrentPacket(struct packet *packet)
{
    return !WINE_UNIX_CALL(winekms_unix_pen_packet, &packet->rest);
}

__declspec(dllexport) UINT CDECL WTInfoW(UINT category, UINT index, char *output)
{
    struct winekms_tablet_info info = {.category = category, .index = index};
    WINE_UNIX_CALL(winekms_unix_tablet_info, &info);
    for (UINT i = 0; output && category && i < info.size; i++)
        output[i] = info.answer[i];
    return info.size;
}
