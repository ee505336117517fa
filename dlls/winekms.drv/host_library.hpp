#pragma once

#include "base/error.hpp"

#include <dlfcn.h>

namespace winekms {

/// Says what a program cannot do, and which Debian packages mend that for this process's architecture.
inline Error missing_packages(const std::string &cause, std::initializer_list<const char *> packages)
{
    std::string command;
    for (const char *package : packages)
        command += std::string{" "} + package + (sizeof(void *) == 4 ? ":i386" : "");
    return Error{cause + "; run `sudo apt-get install" + command + "`"};
}

/// A library that only 3D programs need. It is loaded when one first does, and stays.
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
