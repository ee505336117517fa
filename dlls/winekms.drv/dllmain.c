/* The PE half of the driver: Wine loads this, and it starts the Unix half. */
#include <stdarg.h>

#include <windef.h>

#include <winbase.h>
#include <winternl.h>

#include <wine/unixlib.h>

#include "unixlib.h"

static DWORD WINAPI serve(void *call)
{
    WINE_UNIX_CALL(*(enum winekms_unix_call *)call, NULL);
    TerminateProcess(GetCurrentProcess(), 1);
    return 0;
}

/* Only this shows that a program wants Vulkan: without a loader, Wine 10 never asks the driver. */
static void CALLBACK library_loaded(ULONG reason, LDR_DLL_NOTIFICATION_DATA *data, void *unused)
{
    (void)unused;
    if (reason == LDR_DLL_NOTIFICATION_REASON_LOADED &&
        data->Loaded.DllBase == GetModuleHandleW(L"winevulkan.dll"))
        WINE_UNIX_CALL(winekms_unix_check_vulkan, NULL);
}

/* Wine 8's explorer.exe calls this for a virtual desktop, once it has made the window. */
__declspec(dllexport) BOOL CDECL wine_create_desktop(unsigned int width, unsigned int height)
{
    unsigned int size[] = {width, height};
    return !WINE_UNIX_CALL(winekms_unix_create_desktop, size);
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
    if (GetModuleHandleW(L"explorer.exe") == GetModuleHandleW(NULL)) {
        static enum winekms_unix_call notices = winekms_unix_serve_notices, input = winekms_unix_serve_input;
        CloseHandle(CreateThread(NULL, 0, serve, &notices, 0, NULL));
        CloseHandle(CreateThread(NULL, 0, serve, &input, 0, NULL));
    }
    void *cookie;
    LdrRegisterDllNotification(0, library_loaded, NULL, &cookie);
    if (GetModuleHandleW(L"winevulkan.dll"))
        WINE_UNIX_CALL(winekms_unix_check_vulkan, NULL);
    return TRUE;
}
