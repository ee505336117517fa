/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* How a shim takes an export's place: in the library's table of exports, which serves GetProcAddress and all
 * later imports, and in the imports that have been bound already. No code is changed, so the original can be
 * called as it is, and a program's own hooks find nothing in their way. Call these under the loader's lock.
 */
#ifndef WINEKMS_EXPORTS_H
#define WINEKMS_EXPORTS_H

#include "shim.h"

#define MOST_ROWS 256

struct row {
    const WCHAR *library; /* null for a method */
    enum owner owner;
    struct shim *shim;
};

/* Places the shims of this library, and adds the exports that it lacks. FALSE if there were none to place. */
BOOL replace_exports(HMODULE library, const UNICODE_STRING *name, const struct row *rows, size_t count);
void release_exports(HMODULE library);
/* Only a module that has not run yet can be bound to a library that has just been loaded. */
void rebind_imports(const struct row *rows, size_t count, BOOL also_of_running_modules);

BOOL is_wines(HMODULE library);

/* Writes into memory that may be read-only. */
void overwrite(void *to, const void *from, size_t size);

#define MODULE_LIST (&NtCurrentTeb()->Peb->LdrData->InLoadOrderModuleList)
#define FOR_EACH_MODULE(module)                                                                              \
    for (LDR_DATA_TABLE_ENTRY *module = (void *)MODULE_LIST->Flink; module != (void *)MODULE_LIST;           \
         module = (void *)module->InLoadOrderLinks.Flink)

#endif
