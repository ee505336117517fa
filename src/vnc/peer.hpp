// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/fd.hpp"

#include <optional>
#include <sys/types.h>

namespace winekms {

/// The user at the other end of a Unix socket, or of a TCP connection within this machine. Nothing if no
/// process here holds that end. Throws an Error if the kernel does not tell.
std::optional<uid_t> peer_user(const Fd &connection);

} // namespace winekms
