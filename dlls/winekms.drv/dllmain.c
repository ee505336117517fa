/* The PE half of the driver: Wine loads this, and it starts the Unix half. */
#include <stdarg.h>

#include <windef.h>

#include <winbase.h>
#include <winternl.h>

#include <wine/unixlib.h>

#include "unixlib.h"

/* As an X client does, a program ends when its display has gone: it could only hang unseen. */
static DWORD WINAPI serve(void *unused)
{
    (void)unused;
    WINE_UNIX_CALL(winekms_unix_serve, NULL);
    TerminateProcess(GetCurrentProcess(), 1);
    return 0;
}

/* Failing here makes Wine try the next driver in its Graphics list. */
BOOL WINAPI DllMain(HINSTANCE instance, DWORD reason, void *reserved)
{
    (void)reserved;
    if (reason != DLL_PROCESS_ATTACH)
        return TRUE;
    DisableThreadLibraryCalls(instance);
    if (__wine_init_unix_call() || WINE_UNIX_CALL(winekms_unix_init, NULL))
        return FALSE;
    CloseHandle(CreateThread(NULL, 0, serve, NULL, 0, NULL));
    return TRUE;
}
