/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* winekms-shims.dll: replaces the functions whose answers no driver entry can change. It is loaded as
 * user32.dll starts, and by the driver at the latest, and then stays. */
#include "dpi/dpi.h"
#include "exports.h"

#include <string.h>

#define EXPORT_ROW(library, name, owner, test) {L"" #library ".dll", owner, &shim_##name},
#define METHOD_ROW(type, name, test) {NULL, wines_or_dxvks, &shim_##type##_##name},
static const struct row table[] = {WINEKMS_SHIMS(EXPORT_ROW, METHOD_ROW)};
_Static_assert(ARRAY_SIZE(table) <= MOST_ROWS, "the table has outgrown MOST_ROWS");

static NTSTATUS (*volatile driver)(struct winekms_question *);

int ask(struct winekms_question question)
{
    return driver(&question) == STATUS_SUCCESS ? question.answer : WINEKMS_NO_ANSWER;
}

BOOL has_driver(void)
{
    if (driver)
        return TRUE;
    const DWORD error = GetLastError();
    DeleteDC(CreateCompatibleDC(NULL));
    GetModuleHandleW(L"winekms.drv"); /* waits for another thread that is in the middle of loading it */
    SetLastError(error);
    return driver != NULL;
}

void report(const struct shim *shim)
{
    if (driver)
        ASK(shim_placed, ADDRESS(shim->name));
}

/* The driver calls this once it has its server. */
__declspec(dllexport) void CDECL winekms_connect(NTSTATUS (*answer)(struct winekms_question *))
{
    driver = answer;
    connect_dpi_shims();
    for (size_t i = 0; i < ARRAY_SIZE(table); i++) {
        if (table[i].shim->places[0].where)
            report(table[i].shim);
    }
}

static void forget_library(const char *base, ULONG size)
{
    for (size_t i = 0; i < ARRAY_SIZE(table); i++) {
        struct place *places = table[i].shim->places;
        for (size_t at = 0; at < ARRAY_SIZE(table[i].shim->places); at++) {
            if ((char *)places[at].where >= base && (char *)places[at].where < base + size)
                places[at] = (struct place){0};
        }
    }
}

/* A library is announced when its importers have been bound to it, and before any of them has run. */
static void CALLBACK library_changed(ULONG reason, LDR_DLL_NOTIFICATION_DATA *data, void *unused)
{
    (void)unused;
    if (RtlDllShutdownInProgress()) /* the libraries stay mapped, and the later ones may call the earlier */
        return;
    if (reason == LDR_DLL_NOTIFICATION_REASON_UNLOADED) {
        release_exports(data->Unloaded.DllBase);
        forget_library(data->Unloaded.DllBase, data->Unloaded.SizeOfImage);
    } else if (replace_exports(data->Loaded.DllBase, data->Loaded.BaseDllName, table, ARRAY_SIZE(table))) {
        rebind_imports(table, ARRAY_SIZE(table), FALSE);
    }
}

/* GetModuleHandle would search the disk for a name that is not loaded. */
static BOOL is_explorer(void)
{
    FOR_EACH_MODULE(module)
    {
        if (module->DllBase == GetModuleHandleW(NULL))
            return _wcsicmp(module->BaseDllName.Buffer, L"explorer.exe") == 0;
    }
    return FALSE;
}

BOOL WINAPI DllMain(HINSTANCE instance, DWORD reason, void *reserved)
{
    (void)reserved;
    /* explorer.exe sets the desktop up by win32u's own idea of the displays. */
    if (reason != DLL_PROCESS_ATTACH || is_explorer())
        return TRUE;
    DisableThreadLibraryCalls(instance);
    LdrAddRefDll(LDR_ADDREF_DLL_PIN, instance);
    FOR_EACH_MODULE(module)
    replace_exports(module->DllBase, &module->BaseDllName, table, ARRAY_SIZE(table));
    rebind_imports(table, ARRAY_SIZE(table), TRUE);
    start_awareness();
    void *cookie;
    LdrRegisterDllNotification(0, library_changed, NULL, &cookie);
    return TRUE;
}
