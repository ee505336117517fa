/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "exports.h"

#include <string.h>
#include <wine/debug.h>
#include <winver.h>

/* An export's address is a 32-bit distance from its library's start. So each shim gets a doorway in memory
 * that is near enough. It begins as Windows' functions do, with instructions that a program's hook can move
 * aside. */
#pragma pack(push, 1)
struct doorway {
    BYTE room_for_hot_patches[16];
#ifdef _WIN64
    BYTE code[22]; /* lea rsp, [rsp] twice; jmp [rip] */
#else
    BYTE code[7]; /* mov edi, edi; push ebp; mov ebp, esp; pop ebp; jmp */
#endif
    ULONG_PTR target;
    BYTE padding[sizeof(void *) == 8 ? 2 : 5];
};
#pragma pack(pop)

#define GRANULE 0x10000 /* of addresses that can be allocated */

/* One for each library with shims: its doorways, and its longer tables of exports. */
static struct area {
    HMODULE library;
    char *start, *free;
} areas[16];

extern IMAGE_DOS_HEADER __ImageBase; /* NOLINT(bugprone-reserved-identifier): the linker's name */

void overwrite(void *to, const void *from, size_t size)
{
    DWORD before;
    MEMORY_BASIC_INFORMATION page;
    const DWORD executable =
        PAGE_EXECUTE | PAGE_EXECUTE_READ | PAGE_EXECUTE_READWRITE | PAGE_EXECUTE_WRITECOPY;
    if (!VirtualQuery(to, &page, sizeof(page)) ||
        !VirtualProtect(to, size, page.Protect & executable ? PAGE_EXECUTE_READWRITE : PAGE_READWRITE,
                        &before))
        return;
    memcpy(to, from, size);
    VirtualProtect(to, size, before, &before);
}

static void *at(HMODULE module, DWORD distance)
{
    return (char *)module + distance;
}

static DWORD distance_of(const struct area *area, const void *address)
{
    return (DWORD)((ULONG_PTR)address - (ULONG_PTR)area->library);
}

static char *allocate_near(HMODULE library, SIZE_T size)
{
    if (sizeof(void *) == 4) /* the distance wraps round */
        return VirtualAlloc(NULL, size, MEM_COMMIT | MEM_RESERVE, PAGE_READWRITE);
    MEMORY_BASIC_INFORMATION region;
    for (SIZE_T distance = 0;
         distance < MAXLONG && VirtualQuery(at(library, distance), &region, sizeof(region));
         distance +=
         region.State == MEM_FREE ? GRANULE : (region.RegionSize + GRANULE - 1) & -(SIZE_T)GRANULE) {
        char *start = region.State == MEM_FREE ? VirtualAlloc(at(library, distance), size,
                                                              MEM_COMMIT | MEM_RESERVE, PAGE_READWRITE)
                                               : NULL;
        if (start)
            return start;
    }
    return NULL;
}

static struct area *find_area(HMODULE library)
{
    for (size_t i = 0; i < ARRAY_SIZE(areas); i++) {
        if (areas[i].library == library)
            return &areas[i];
    }
    return NULL;
}

static void *store(struct area *area, const void *data, size_t size, size_t room)
{
    void *stored = memcpy(area->free, data, size);
    area->free += (room + 15) & ~15;
    return stored;
}

static void *make_doorway(struct area *area, void *target)
{
#ifdef _WIN64
    struct doorway made = {
        .code = {0x48, 0x8d, 0xa4, 0x24, 0, 0, 0, 0, 0x48, 0x8d, 0xa4, 0x24, 0, 0, 0, 0, 0xff, 0x25}};
    made.target = (ULONG_PTR)target;
#else
    struct doorway made = {.code = {0x8b, 0xff, 0x55, 0x8b, 0xec, 0x5d, 0xe9}};
    made.target = (ULONG_PTR)target - (ULONG_PTR)((struct doorway *)area->free)->padding;
#endif
    memset(made.room_for_hot_patches, 0x90, sizeof(made.room_for_hot_patches));
    return ((struct doorway *)store(area, &made, sizeof(made), sizeof(made)))->code;
}

/* The names are sorted. Gives the place of `name`, or the place that it would have. */
static DWORD find_name(HMODULE library, const IMAGE_EXPORT_DIRECTORY *exports, const char *name)
{
    const DWORD *names = at(library, exports->AddressOfNames);
    DWORD low = 0;
    for (DWORD high = exports->NumberOfNames; low < high;) {
        const DWORD middle = (low + high) / 2;
        if (strcmp(at(library, names[middle]), name) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Moves the three tables into the area, each with room for `more` entries. */
static void copy_tables(struct area *area, IMAGE_EXPORT_DIRECTORY *exports, size_t more)
{
    DWORD *const tables[] = {&exports->AddressOfFunctions, &exports->AddressOfNames,
                             &exports->AddressOfNameOrdinals};
    const size_t sizes[] = {exports->NumberOfFunctions * sizeof(DWORD),
                            exports->NumberOfNames * sizeof(DWORD), exports->NumberOfNames * sizeof(WORD)};
    for (size_t i = 0; i < ARRAY_SIZE(tables); i++)
        *tables[i] = distance_of(
            area, store(area, at(area->library, *tables[i]), sizes[i], sizes[i] + more * sizeof(DWORD)));
}

static void set_export(struct area *area, IMAGE_EXPORT_DIRECTORY *exports, const struct shim *shim)
{
    DWORD *functions = at(area->library, exports->AddressOfFunctions),
          *names = at(area->library, exports->AddressOfNames);
    WORD *ordinals = at(area->library, exports->AddressOfNameOrdinals);
    const DWORD place = find_name(area->library, exports, shim->name);
    if (place == exports->NumberOfNames || strcmp(at(area->library, names[place]), shim->name) != 0) {
        const size_t after = exports->NumberOfNames++ - place, length = strlen(shim->name) + 1;
        memmove(names + place + 1, names + place, after * sizeof(*names));
        memmove(ordinals + place + 1, ordinals + place, after * sizeof(*ordinals));
        names[place] = distance_of(area, store(area, shim->name, length, length));
        ordinals[place] = (WORD)exports->NumberOfFunctions++;
    }
    functions[ordinals[place]] = distance_of(area, make_doorway(area, shim->replacement));
}

BOOL is_wines(HMODULE module)
{
    static const char mark[] = "Wine builtin DLL";
    return memcmp((IMAGE_DOS_HEADER *)module + 1, mark, sizeof(mark)) == 0;
}

/* Its version resource names it. */
static BOOL is_dxvks(HMODULE module)
{
    static const WCHAR mark[] = L"DXVK";
    HRSRC resource = FindResourceW(module, MAKEINTRESOURCEW(VS_VERSION_INFO), (LPCWSTR)RT_VERSION);
    const char *version = resource ? LoadResource(module, resource) : NULL;
    for (size_t i = 0; version && i + sizeof(mark) <= SizeofResource(module, resource); i += sizeof(WCHAR)) {
        if (memcmp(version + i, mark, sizeof(mark)) == 0)
            return TRUE;
    }
    return FALSE;
}

/* DXVK gets no new export. Of two libraries with one name, the first is the one that programs
 * call. */
static BOOL is_for(const struct row *row, HMODULE library, const UNICODE_STRING *name)
{
    if (!row->library || row->shim->places[0].where || _wcsicmp(row->library, name->Buffer) != 0)
        return FALSE;
    return is_wines(library) ||
           (row->owner == wines_or_dxvks && is_dxvks(library) && GetProcAddress(library, row->shim->name));
}

BOOL replace_exports(HMODULE library, const UNICODE_STRING *name, const struct row *rows, size_t count)
{
    size_t wanted = 0;
    for (size_t i = 0; i < count; i++)
        wanted += is_for(&rows[i], library, name);
    ULONG size;
    IMAGE_EXPORT_DIRECTORY *directory =
        RtlImageDirectoryEntryToData(library, TRUE, IMAGE_DIRECTORY_ENTRY_EXPORT, &size);
    if (!wanted || !directory)
        return FALSE;
    /* Each shim takes a doorway, and may take a name and an entry in each table. */
    const SIZE_T room =
        (directory->NumberOfFunctions + 2 * directory->NumberOfNames) * sizeof(DWORD) + (wanted + 1) * 256;
    struct area *area = find_area(NULL);
    if (!area || !(area->free = area->start = allocate_near(library, room))) {
        __wine_dbg_output(
            "winekms-shims.dll: a library goes without its shims, since there is no memory near it\n");
        return FALSE;
    }
    area->library = library;

    IMAGE_EXPORT_DIRECTORY exports = *directory;
    copy_tables(area, &exports, wanted);
    for (size_t i = 0; i < count; i++) {
        struct shim *shim = rows[i].shim;
        if (!is_for(&rows[i], library, name))
            continue;
        shim->places[0] = (struct place){library, (void *)GetProcAddress(library, shim->name)};
        set_export(area, &exports, shim);
        report(shim);
    }
    DWORD before;
    VirtualProtect(area->start, room, PAGE_EXECUTE_READ, &before);
    overwrite(directory, &exports, sizeof(exports));
    return TRUE;
}

void release_exports(HMODULE library)
{
    struct area *area = find_area(library);
    if (area) {
        VirtualFree(area->start, 0, MEM_RELEASE);
        area->library = NULL;
    }
}

/* A packed program may have overwritten its tables of imports. */
static BOOL can_read(const void *address, size_t size)
{
    return !IsBadReadPtr(address, size);
}

/* An import is known by the address that it was bound to, whichever library or API set it names. Where Wine
 * has no such export it was bound to a stub that crashes, and is known by its name. */
static void rebind(HMODULE module, const IMAGE_THUNK_DATA *named, IMAGE_THUNK_DATA *bound,
                   const struct shim *const *shims, size_t count)
{
    const IMAGE_IMPORT_BY_NAME *name =
        named && can_read(named, sizeof(*named)) && !IMAGE_SNAP_BY_ORDINAL(named->u1.Ordinal)
            ? at(module, (DWORD)named->u1.AddressOfData)
            : NULL;
    for (size_t i = 0; i < count; i++) {
        const struct place *place = &shims[i]->places[0];
        if (place->original ? bound->u1.Function == (ULONG_PTR)place->original
                            : name && can_read(name, sizeof(*name)) &&
                                  strcmp((const char *)name->Name, shims[i]->name) == 0) {
            const FARPROC doorway = GetProcAddress(place->where, shims[i]->name);
            overwrite(bound, &doorway, sizeof(doorway));
        }
    }
}

void rebind_imports(const struct row *rows, size_t count, BOOL also_of_running_modules)
{
    const struct shim *placed[MOST_ROWS];
    size_t placed_count = 0;
    /* By some bits of its address, whether an import may be a shim's original. Nearly all are passed over. */
    BYTE may_match[1024] = {0};
    BOOL has_added = FALSE;
    for (size_t i = 0; i < count; i++) {
        const struct place *place = &rows[i].shim->places[0];
        if (!rows[i].library || !place->where)
            continue;
        placed[placed_count++] = rows[i].shim;
        may_match[(ULONG_PTR)place->original / 16 % sizeof(may_match)] = TRUE;
        has_added |= !place->original;
    }
    FOR_EACH_MODULE(module)
    {
        HMODULE base = module->DllBase;
        if (base == (HMODULE)&__ImageBase ||
            (module->Flags & LDR_PROCESS_ATTACHED && !also_of_running_modules))
            continue;
        ULONG size;
        const IMAGE_IMPORT_DESCRIPTOR *import =
            RtlImageDirectoryEntryToData(base, TRUE, IMAGE_DIRECTORY_ENTRY_IMPORT, &size);
        for (; import && can_read(import, sizeof(*import)) && import->Name && import->FirstThunk; import++) {
            const IMAGE_THUNK_DATA *named = /* Wine's own modules import nothing that Wine lacks */
                import->OriginalFirstThunk && !is_wines(base) ? at(base, import->OriginalFirstThunk) : NULL;
            IMAGE_THUNK_DATA *bound = at(base, import->FirstThunk);
            for (size_t i = 0; can_read(bound + i, sizeof(*bound)) && bound[i].u1.Function; i++) {
                if ((named && has_added) || may_match[bound[i].u1.Function / 16 % sizeof(may_match)])
                    rebind(base, named ? named + i : NULL, bound + i, placed, placed_count);
            }
        }
    }
}
