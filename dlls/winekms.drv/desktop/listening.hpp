// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// What the desktop's two threads have in common.

#include "driver.hpp"

namespace winekms {

/// Wine kills the driver's threads at exit before DLLs detach, and libwayland would make those DLLs wait for
/// ever on a connection that a killed thread was reading. So each thread has its own connection, which only
/// the end of the process closes.
inline const Connection &own_connection()
{
    return *Connection::open_unhurried().release();
}

/// Calls a function, or a member of `receiver`.
template <auto Work>
auto call_with(auto &receiver, auto... arguments)
{
    if constexpr (std::is_member_function_pointer_v<decltype(Work)>)
        return (receiver.*Work)(arguments...);
    else
        return Work(arguments...);
}

} // namespace winekms
