// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "display/adapters.hpp"

namespace winekms {

/// Maps memory that all of Wine's processes share, and that starts as zeros.
void *map_shared_section(std::string_view name, size_t size);

/// The one T in such memory. It is the same in 32 and 64 bits, and T::name names it.
template <typename T>
T &shared_section()
{
    static T *const shared = static_cast<T *>(map_shared_section(T::name, sizeof(T)));
    return *shared;
}

} // namespace winekms
