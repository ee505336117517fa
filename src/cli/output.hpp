// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/error.hpp"

#include <cstdio>
#include <string_view>

namespace winekms {

/// Writes a command's result to standard output. A full disk is an error.
inline void print(std::string_view text)
{
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0)
        throw_errno("cannot write the result");
}

} // namespace winekms
