#pragma once

#include "base/error.hpp"

namespace winekms {

/// Says what a program cannot do, and which Debian packages mend that for this process's architecture.
inline Error missing_packages(const std::string &cause, std::initializer_list<const char *> packages)
{
    std::string command;
    for (const char *package : packages)
        command += std::string{" "} + package + (sizeof(void *) == 4 ? ":i386" : "");
    return Error{cause + "; run `sudo apt-get install" + command + "`"};
}

} // namespace winekms
