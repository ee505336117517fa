// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/error.hpp"
#include "base/packages.hpp"

namespace winekms {

/// Says what a program cannot do, and which packages to install for this process's architecture.
inline Error missing_packages(const std::string &cause, Need need)
{
    return Error{cause + "; " + how_to_install(need, sizeof(void *) == 4)};
}

} // namespace winekms
