// SPDX-License-Identifier: LGPL-2.1-or-later

#include "shared_section.hpp"

namespace winekms {

void *map_shared_section(std::string_view name, size_t size)
{
    std::u16string path = session_object_path(name);
    UNICODE_STRING counted = counted_string(path);
    const OBJECT_ATTRIBUTES object{
        .Length = sizeof(object), .ObjectName = &counted, .Attributes = OBJ_OPENIF};
    const LARGE_INTEGER length{.QuadPart = static_cast<LONGLONG>(size)};
    HANDLE section = nullptr;
    void *memory = nullptr;
    SIZE_T whole = 0;
    if (NtCreateSection(&section, SECTION_ALL_ACCESS, &object, &length, PAGE_READWRITE, SEC_COMMIT, nullptr) <
            0 ||
        NtMapViewOfSection(section, NtCurrentProcess(), &memory, 0, 0, nullptr, &whole, ViewShare, 0,
                           PAGE_READWRITE) < 0)
        throw Error("Wine's processes cannot share " + std::string{name});
    return memory;
}

} // namespace winekms
