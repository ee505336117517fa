// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/owned.hpp"
#include "wine.hpp"

#include <vector>

namespace winekms {

/// A key of Wine's registry. A key that does not exist reads as empty.
class RegistryKey {
public:
    struct Value {
        std::u16string name;
        ULONG type;
        std::string bytes;
    };

    /// `path` is below HKEY_LOCAL_MACHINE.
    explicit RegistryKey(const std::u16string &path) : RegistryKey(nullptr, uR"(\Registry\Machine\)" + path)
    {
    }

    /// HKEY_USERS.
    static RegistryKey users() { return {nullptr, uR"(\Registry\User)"}; }

    RegistryKey subkey(const std::u16string &path) const { return {key_.get(), path}; }
    /// Makes each key on the path that is missing. A volatile key ends with wineserver.
    RegistryKey create(std::u16string_view path, bool is_volatile) const;
    std::vector<std::u16string> subkey_names() const;
    std::vector<RegistryKey> subkeys() const;
    std::vector<Value> values() const;
    /// The bytes of a value; by default, of the key's unnamed value.
    std::string value(std::u16string name = {}) const;
    /// A REG_SZ, or the first string of a REG_MULTI_SZ.
    std::u16string text(std::u16string name) const;

    void set_value(std::u16string name, std::string_view bytes, ULONG type = REG_BINARY) const;
    void set_text(std::u16string name, const std::u16string &text, ULONG type = REG_SZ) const;
    template <typename T>
    void set_number(std::u16string name, T number, ULONG type) const
    {
        set_value(std::move(name), {reinterpret_cast<const char *>(&number), sizeof(number)}, type);
    }
    void delete_value(std::u16string name) const;
    /// Deletes this key with all below it, after making volatile copies in `destination`, if there is one.
    void remove(const RegistryKey *destination = nullptr) const;

private:
    RegistryKey() = default;
    RegistryKey(HANDLE parent, std::u16string path);

    Owned<void, NtClose> key_;
};

} // namespace winekms
