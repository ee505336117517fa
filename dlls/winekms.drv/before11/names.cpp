// SPDX-License-Identifier: LGPL-2.1-or-later

// Files' and clipboard formats' names, as Wine 8 and 10 look them up.

#include "driver.hpp"

namespace winekms {

UINT clipboard_format(std::u16string name)
{
    RTL_ATOM atom = 0;
    NtAddAtom(name.data(), name.size() * sizeof(WCHAR), &atom);
    return atom;
}

std::string unix_path_of(const std::u16string &windows_path)
{
    const bool is_verbatim = windows_path.starts_with(uR"(\\?\)");
    std::u16string nt_path =
        uR"(\??\)" + (is_verbatim                          ? windows_path.substr(4)
                      : windows_path.starts_with(uR"(\\)") ? u"UNC" + windows_path.substr(1)
                                                           : windows_path);
    UNICODE_STRING name = counted_string(nt_path);
    const OBJECT_ATTRIBUTES object{.Length = sizeof(object), .ObjectName = &name};
    std::array<char, PATH_MAX> path{};
    ULONG size = path.size();
    return wine_nt_to_unix_file_name(&object, path.data(), &size, FILE_OPEN) ? "" : path.data();
}

std::u16string windows_path_of(const std::string &unix_path)
{
    std::array<WCHAR, PATH_MAX> path{};
    ULONG size = path.size();
    if (wine_unix_to_nt_file_name(unix_path.c_str(), path.data(), &size))
        return {};
    const std::u16string rest{&path[4]}; // after \??\, a drive or `unix`
    return rest.size() > 1 && rest[1] == u':' ? rest : uR"(\\?\)" + rest;
}

} // namespace winekms
