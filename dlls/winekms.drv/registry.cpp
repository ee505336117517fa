// SPDX-License-Identifier: LGPL-2.1-or-later

#include "registry.hpp"

namespace winekms {
namespace {

/// One of ntdll's answers, with the name or the data at its end.
template <typename Header>
class Queried {
public:
    /// `query` takes a buffer, its size, and where to put the size that it needs.
    explicit Queried(const auto &query)
    {
        ULONG size = 1024;
        do {
            storage_.resize(size);
            status_ = query(storage_.data(), size, &size);
        } while (status_ == STATUS_BUFFER_OVERFLOW);
    }

    explicit operator bool() const { return status_ == STATUS_SUCCESS; }
    const Header *operator->() const { return reinterpret_cast<const Header *>(storage_.data()); }
    std::u16string name() const { return {(*this)->Name, (*this)->NameLength / sizeof(WCHAR)}; }
    std::string bytes_at(size_t offset) const { return {storage_.data() + offset, (*this)->DataLength}; }

private:
    std::vector<char> storage_;
    NTSTATUS status_;
};

OBJECT_ATTRIBUTES object_at(HANDLE parent, UNICODE_STRING *name)
{
    return {.Length = sizeof(OBJECT_ATTRIBUTES),
            .RootDirectory = parent,
            .ObjectName = name,
            .Attributes = OBJ_CASE_INSENSITIVE};
}

} // namespace

RegistryKey::RegistryKey(HANDLE parent, std::u16string path)
{
    UNICODE_STRING name = counted_string(path);
    const OBJECT_ATTRIBUTES object = object_at(parent, &name);
    if (HANDLE key = nullptr; NtOpenKey(&key, KEY_ALL_ACCESS, &object) == STATUS_SUCCESS)
        key_.reset(key);
}

RegistryKey RegistryKey::create(std::u16string_view path, bool is_volatile) const
{
    const size_t end = path.find(u'\\');
    std::u16string first{path.substr(0, end)};
    UNICODE_STRING name = counted_string(first);
    const OBJECT_ATTRIBUTES object = object_at(key_.get(), &name);
    RegistryKey made;
    if (HANDLE key = nullptr; NtCreateKey(&key, KEY_ALL_ACCESS, &object, 0, nullptr,
                                          is_volatile ? REG_OPTION_VOLATILE : 0, nullptr) == STATUS_SUCCESS)
        made.key_.reset(key);
    return end == std::u16string_view::npos ? std::move(made)
                                            : made.create(path.substr(end + 1), is_volatile);
}

std::vector<std::u16string> RegistryKey::subkey_names() const
{
    std::vector<std::u16string> all;
    while (const Queried<KEY_BASIC_INFORMATION> entry{[&](auto... answer) {
        return NtEnumerateKey(key_.get(), all.size(), KeyBasicInformation, answer...);
    }})
        all.push_back(entry.name());
    return all;
}

std::vector<RegistryKey> RegistryKey::subkeys() const
{
    std::vector<RegistryKey> all;
    for (const std::u16string &name : subkey_names())
        all.push_back(subkey(name));
    return all;
}

std::vector<RegistryKey::Value> RegistryKey::values() const
{
    std::vector<Value> all;
    while (const Queried<KEY_VALUE_FULL_INFORMATION> entry{[&](auto... answer) {
        return NtEnumerateValueKey(key_.get(), all.size(), KeyValueFullInformation, answer...);
    }})
        all.push_back({entry.name(), entry->Type, entry.bytes_at(entry->DataOffset)});
    return all;
}

std::string RegistryKey::value(std::u16string name) const
{
    const UNICODE_STRING counted = counted_string(name);
    const Queried<KEY_VALUE_PARTIAL_INFORMATION> found{[&](auto... answer) {
        return NtQueryValueKey(key_.get(), &counted, KeyValuePartialInformation, answer...);
    }};
    return found ? found.bytes_at(offsetof(KEY_VALUE_PARTIAL_INFORMATION, Data)) : "";
}

std::u16string RegistryKey::text(std::u16string name) const
{
    const std::string bytes = value(std::move(name));
    std::u16string units(bytes.size() / sizeof(WCHAR), 0);
    std::memcpy(units.data(), bytes.data(), units.size() * sizeof(WCHAR));
    return units.substr(0, units.find(u'\0'));
}

void RegistryKey::set_value(std::u16string name, std::string_view bytes, ULONG type) const
{
    const UNICODE_STRING counted = counted_string(name);
    NtSetValueKey(key_.get(), &counted, 0, type, bytes.data(), bytes.size());
}

void RegistryKey::set_text(std::u16string name, const std::u16string &text, ULONG type) const
{
    const std::u16string ended = text + std::u16string(type == REG_MULTI_SZ ? 2 : 1, 0);
    set_value(std::move(name), {reinterpret_cast<const char *>(ended.data()), ended.size() * sizeof(WCHAR)},
              type);
}

void RegistryKey::delete_value(std::u16string name) const
{
    const UNICODE_STRING counted = counted_string(name);
    NtDeleteValueKey(key_.get(), &counted);
}

void RegistryKey::remove(const RegistryKey *destination) const
{
    for (const Value &each : destination ? values() : std::vector<Value>{})
        destination->set_value(each.name, each.bytes, each.type);
    for (const std::u16string &name : subkey_names()) {
        const RegistryKey copy = destination ? destination->create(name, true) : RegistryKey{};
        subkey(name).remove(destination ? &copy : nullptr);
    }
    NtDeleteKey(key_.get());
}

} // namespace winekms
