// SPDX-License-Identifier: LGPL-2.1-or-later

#include "registry.hpp"

#include <array>

namespace winekms {
namespace {

/// One of ntdll's answers, with room for the name or the data at its end.
template <typename Header>
struct WithTail : Header {
    std::array<std::byte, 1024> tail;
};

} // namespace

RegistryKey::RegistryKey(HANDLE parent, std::u16string path)
{
    UNICODE_STRING name = counted_string(path);
    const OBJECT_ATTRIBUTES object{.Length = sizeof(object),
                                   .RootDirectory = parent,
                                   .ObjectName = &name,
                                   .Attributes = OBJ_CASE_INSENSITIVE};
    if (HANDLE key = nullptr; NtOpenKey(&key, KEY_READ | KEY_SET_VALUE, &object) == STATUS_SUCCESS)
        key_.reset(key);
}

std::vector<RegistryKey> RegistryKey::subkeys() const
{
    std::vector<RegistryKey> all;
    WithTail<KEY_BASIC_INFORMATION> entry{};
    for (ULONG size = 0;
         NtEnumerateKey(key_.get(), all.size(), KeyBasicInformation, &entry, sizeof(entry), &size) == 0;)
        all.push_back(subkey({entry.Name, entry.NameLength / sizeof(WCHAR)}));
    return all;
}

std::u16string RegistryKey::first_value_name() const
{
    WithTail<KEY_VALUE_BASIC_INFORMATION> entry{};
    ULONG size = 0;
    if (NtEnumerateValueKey(key_.get(), 0, KeyValueBasicInformation, &entry, sizeof(entry), &size) != 0)
        return {};
    return {entry.Name, entry.NameLength / sizeof(WCHAR)};
}

std::string RegistryKey::value(std::u16string name) const
{
    WithTail<KEY_VALUE_PARTIAL_INFORMATION> found{};
    const UNICODE_STRING counted = counted_string(name);
    ULONG size = 0;
    if (NtQueryValueKey(key_.get(), &counted, KeyValuePartialInformation, &found, sizeof(found), &size) != 0)
        return {};
    return {reinterpret_cast<const char *>(found.Data), found.DataLength};
}

void RegistryKey::set_value(std::u16string name, std::string_view bytes) const
{
    const UNICODE_STRING counted = counted_string(name);
    NtSetValueKey(key_.get(), &counted, 0, REG_BINARY, bytes.data(), bytes.size());
}

void RegistryKey::delete_value(std::u16string name) const
{
    const UNICODE_STRING counted = counted_string(name);
    NtDeleteValueKey(key_.get(), &counted);
}

} // namespace winekms
