/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* libwinekms-preload.so: has Wine load the shims while user32.dll starts, before any code of the program's
 * has run.
 *
 * Wine has no setting that loads a library that early, and it loads the driver only in the middle of a call
 * that may be one to replace. So the starter puts this into LD_PRELOAD. It sees win32u.so hand its table of
 * system calls to ntdll.so, and wraps the call with which user32.dll starts. In any other process it does
 * nothing. */
#include <dlfcn.h>
#include <stdarg.h>

#define WINE_UNIX_LIB
#include <ntstatus.h>
#define WIN32_NO_STATUS
#include <windef.h>

#include <winbase.h>

#include <ntuser.h>
#include <wine/unixlib.h>

static NTSTATUS(WINAPI *start_user32)(const void *, const void *, const void *, HINSTANCE);

static void *find(const char *library, const char *name)
{
    void *loaded = dlopen(library, RTLD_LAZY | RTLD_NOLOAD);
    return loaded ? dlsym(loaded, name) : NULL;
}

static NTSTATUS WINAPI start_user32_and_shims(const void *a, const void *w, const void *workers,
                                              HINSTANCE user32)
{
    static const WCHAR shims[] = u"C:\\windows\\system32\\winekms-shims.dll";
    const NTSTATUS status = start_user32(a, w, workers, user32);
    const __typeof__(&KeUserModeCallback) call_back = find("ntdll.so", "KeUserModeCallback");
    void *answer;
    ULONG length;
    call_back(NtUserLoadDriver, shims, sizeof(shims), &answer, &length);
    return status;
}

/* The table may be read-only, so this gives a copy. */
static ULONG_PTR *with_wrapped_start(ULONG_PTR *calls, ULONG_PTR count)
{
    static ULONG_PTR copy[0x1000]; /* the most that a system call's number can reach */
    void *start = find("win32u.so", "NtUserInitializeClientPfnArrays");
    BOOL has_start = FALSE;
    for (ULONG_PTR i = 0; start && i < count && count <= sizeof(copy) / sizeof(*copy); i++)
        has_start |= calls[i] == (ULONG_PTR)start;
    if (!has_start) /* another library's table */
        return calls;
    start_user32 = start;
    for (ULONG_PTR i = 0; i < count; i++)
        copy[i] = calls[i] == (ULONG_PTR)start ? (ULONG_PTR)start_user32_and_shims : calls[i];
    return copy;
}

#ifdef INITS_SYSCALLS /* Wine 8 */
__attribute__((visibility("default"))) NTSTATUS ntdll_init_syscalls(ULONG id, SYSTEM_SERVICE_TABLE *table,
                                                                    void **dispatcher)
{
    const __typeof__(&ntdll_init_syscalls) own = find("ntdll.so", __func__);
    SYSTEM_SERVICE_TABLE wrapped = *table;
    wrapped.ServiceTable = with_wrapped_start(table->ServiceTable, table->ServiceLimit);
    return own(id, &wrapped, dispatcher);
}
#else
__attribute__((visibility("default"))) BOOLEAN
KeAddSystemServiceTable(ULONG_PTR *calls, ULONG_PTR *counters, ULONG count, BYTE *arguments, ULONG index)
{
    const __typeof__(&KeAddSystemServiceTable) own = find("ntdll.so", __func__);
    return own(with_wrapped_start(calls, count), counters, count, arguments, index);
}
#endif
