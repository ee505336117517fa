#pragma once

#include "client/connection.hpp"

namespace winekms {

/// The socket that the environment names, else that of this user's only server; nothing where there is none.
/// With several, it throws an InputError, having listed them.
std::optional<std::string> find_socket();

/// The same, and ServerGone where there is none.
std::string require_socket();

std::unique_ptr<Connection> require_server(std::optional<Clock::time_point> deadline = {});

} // namespace winekms
