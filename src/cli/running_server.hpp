// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "client/connection.hpp"

namespace winekms {

/// The socket that the environment names, else that of this user's only server; nothing if no server runs. If
/// several run, lists them and throws an InputError.
std::optional<std::string> find_socket();

/// Like find_socket(), but throws ServerGone if no server runs.
std::string require_socket();

/// Throws ServerGone if no server runs, or the one that the environment names has ended. A socket that never
/// was a server's is a plain Error.
std::unique_ptr<Connection> require_server(std::optional<Clock::time_point> deadline = {});
/// require_server(), once programs have caught up with the commands before this one.
std::unique_ptr<Connection> require_server_in_turn();

} // namespace winekms
