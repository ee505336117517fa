// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/owned.hpp"
#include "wine.hpp"

#include <vector>

namespace winekms {

/// A key of Wine's registry. A key that does not exist reads as empty.
class RegistryKey {
public:
    /// `path` is below HKEY_LOCAL_MACHINE.
    explicit RegistryKey(const std::u16string &path) : RegistryKey(nullptr, uR"(\Registry\Machine\)" + path)
    {
    }

    RegistryKey subkey(const std::u16string &path) const { return {key_.get(), path}; }
    std::vector<RegistryKey> subkeys() const;
    /// Empty if the key has no values.
    std::u16string first_value_name() const;
    /// The bytes of a value; by default, of the key's unnamed value.
    std::string value(std::u16string name = {}) const;
    void set_value(std::u16string name, std::string_view bytes) const;
    void delete_value(std::u16string name) const;

private:
    RegistryKey(HANDLE parent, std::u16string path);

    Owned<void, NtClose> key_;
};

} // namespace winekms
