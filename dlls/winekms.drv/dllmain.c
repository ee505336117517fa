/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The PE half of the driver: Wine loads this, and it starts the Unix half. */
#include <stdarg.h>

#include <windef.h>

#include <winbase.h>
#include <wingdi.h>
#include <winternl.h>
#include <winuser.h>

#include <wine/unixlib.h>

#include "questions.h"
#include "unixlib.h"

static DWORD WINAPI serve(void *call)
{
    const enum winekms_unix_call work = *(enum winekms_unix_call *)call;
    WINE_UNIX_CALL(winekms_unix_join_desktop, NULL);
#ifdef WATCH_ACTIVATION
    if (work == winekms_unix_serve_notices)
        watch_activation();
#endif
    WINE_UNIX_CALL(work, NULL);
    TerminateProcess(GetCurrentProcess(), 1);
    return 0;
}

/* A release does not count: it may end the very press on which a program has put the monitors to sleep. */
static LRESULT CALLBACK see_key(int code, WPARAM message, LPARAM details)
{
    const KBDLLHOOKSTRUCT *key = (const KBDLLHOOKSTRUCT *)details; /* NOLINT(performance-no-int-to-ptr) */
    if (code == HC_ACTION && key->flags & LLKHF_INJECTED && !(key->flags & LLKHF_UP))
        WINE_UNIX_CALL(winekms_unix_input_injected, NULL);
    return CallNextHookEx(NULL, code, message, details);
}

static LRESULT CALLBACK see_mouse(int code, WPARAM message, LPARAM details)
{
    const MSLLHOOKSTRUCT *mouse = (const MSLLHOOKSTRUCT *)details; /* NOLINT(performance-no-int-to-ptr) */
    const BOOL is_release = message == WM_LBUTTONUP || message == WM_RBUTTONUP || message == WM_MBUTTONUP ||
                            message == WM_XBUTTONUP;
    if (code == HC_ACTION && mouse->flags & LLMHF_INJECTED && !is_release)
        WINE_UNIX_CALL(winekms_unix_input_injected, NULL);
    return CallNextHookEx(NULL, code, message, details);
}

/* Only this load shows that a program wants Vulkan: without a loader, Wine 10 never asks the driver. */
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

/* Wine 8's explorer.exe calls this for Shell_NotifyIcon. */
__declspec(dllexport) int CDECL wine_notify_icon(DWORD command, const void *data)
{
    struct winekms_notify_icon call = {command, data};
    return !WINE_UNIX_CALL(winekms_unix_notify_icon, &call);
}

static void print(const char *text)
{
    int(CDECL * output)(const char *) =
        (void *)GetProcAddress(GetModuleHandleW(L"ntdll.dll"), "__wine_dbg_output");
    if (output)
        output(text);
}

static NTSTATUS answer(struct winekms_question *question)
{
    return WINE_UNIX_CALL(winekms_unix_answer, question);
}

/* They are loaded already, unless this Wine was started without the starter. */
static void connect_shims(void)
{
    HMODULE shims = LoadLibraryW(L"winekms-shims.dll");
    void(CDECL * connect)(NTSTATUS(*)(struct winekms_question *)) =
        shims ? (void *)GetProcAddress(shims, "winekms_connect") : NULL;
    if (connect)
        connect(answer);
    else
        print("winekms.drv: winekms-shims.dll does not load, so this program gets Wine's own answers about "
              "displays\n");
}

/* Another Wine would call the Unix half in ways that crash it. A stable release's updates, such as 8.0.2, do
 * not. */
static BOOL check_wine(void)
{
    HMODULE ntdll = GetModuleHandleW(L"ntdll.dll");
    const char *(CDECL * get_version)(void) = (void *)GetProcAddress(ntdll, "wine_get_version");
    if (!get_version) /* the staging patches can hide it */
        return TRUE;
    const char *running = get_version(), *rest = running;
    const char *wanted = BUILT_FOR;
    for (; *wanted && *wanted == *rest; wanted++)
        rest++;
    if (!*wanted && (!*rest || *rest == '.'))
        return TRUE;
    print("winekms.drv: this driver is for Wine " BUILT_FOR ", and cannot run on Wine ");
    print(running);
    print("; set WINE to that Wine's command before winekms starts\n");
    return FALSE;
}

/* Failing here makes Wine try the next driver in its Graphics list. */
BOOL WINAPI DllMain(HINSTANCE instance, DWORD reason, void *reserved)
{
    (void)reserved;
    if (reason != DLL_PROCESS_ATTACH)
        return TRUE;
    DisableThreadLibraryCalls(instance);
    int is_explorer = GetModuleHandleW(L"explorer.exe") == GetModuleHandleW(NULL);
    if (!check_wine() || __wine_init_unix_call() || WINE_UNIX_CALL(winekms_unix_init, &is_explorer))
        return FALSE;
    if (is_explorer) {
        static enum winekms_unix_call notices = winekms_unix_serve_notices, input = winekms_unix_serve_input;
        struct winekms_hooks hooks = {see_key, see_mouse};
        WINE_UNIX_CALL(winekms_unix_set_hooks, &hooks);
        CloseHandle(CreateThread(NULL, 0, serve, &notices, 0, NULL));
        CloseHandle(CreateThread(NULL, 0, serve, &input, 0, NULL));
    } else if (!WINE_UNIX_CALL(winekms_unix_wants_shims, NULL)) {
        connect_shims();
    }
    void *cookie;
    LdrRegisterDllNotification(0, library_loaded, NULL, &cookie);
    if (GetModuleHandleW(L"winevulkan.dll"))
        WINE_UNIX_CALL(winekms_unix_check_vulkan, NULL);
    return TRUE;
}
