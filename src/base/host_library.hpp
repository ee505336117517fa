// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <dlfcn.h>

namespace winekms {

/// A library that only some features need. It is loaded when first wanted, and stays.
class HostLibrary {
public:
    explicit HostLibrary(const char *name) : handle_(dlopen(name, RTLD_NOW)) {}

    explicit operator bool() const { return handle_ != nullptr; }

    /// Converts to a pointer to any function.
    struct Symbol {
        void *address;

        template <typename Function>
        operator Function *() const // NOLINT(google-explicit-constructor)
        {
            return reinterpret_cast<Function *>(address);
        }
    };

    Symbol operator[](const char *name) const { return {handle_ ? dlsym(handle_, name) : nullptr}; }

private:
    void *handle_;
};

} // namespace winekms
