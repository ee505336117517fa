// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/error.hpp"
#include "installation.hpp"
#include "launch/process.hpp"

namespace winekms {

/// The directory that holds `file`, one of winekms's own. That is `in_build` of the build directory, or the
/// installed one; either tree may have been moved whole.
inline std::filesystem::path directory_with(const std::filesystem::path &file, const char *in_build)
{
    const std::filesystem::path home = own_executable().parent_path();
    std::filesystem::path installed = (home / installation::driver_from_bindir).lexically_normal();
    if (exists(home / in_build / file))
        return home / in_build;
    if (!exists(installed / file))
        throw Error((installed / file).string() + " is missing; install winekms again");
    return installed;
}

} // namespace winekms
