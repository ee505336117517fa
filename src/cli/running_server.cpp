// SPDX-License-Identifier: LGPL-2.1-or-later

// Finding the server from another shell.

#include "cli/running_server.hpp"

#include "base/file.hpp"
#include "base/log.hpp"
#include "base/text.hpp"
#include "base/unix_socket.hpp"
#include "launch/process.hpp"
#include "script/order.hpp"
#include "server/socket.hpp"

#include <fmt/ranges.h>

namespace winekms {
namespace {

std::string describe_server(const std::string &socket)
{
    constexpr size_t longest = 100;
    const Process server{listener_at(socket)};
    std::string command = fmt::format("{}", fmt::join(server.arguments(), " "));
    if (command.size() > longest)
        command.replace(longest, std::string::npos, "...");
    return fmt::format("{}={}  (process {}: {})", socket_variable, socket, server.id, command);
}

} // namespace

std::optional<std::string> find_socket()
{
    if (std::string named = environment(socket_variable); !named.empty())
        return named;
    const auto sockets = live_sockets();
    if (sockets.empty())
        return std::nullopt;
    if (sockets.size() == 1) {
        trace("found the server at {}", sockets[0].string());
        return sockets[0];
    }
    for (const auto &socket : sockets)
        say("{}", describe_server(socket));
    throw InputError(
        fmt::format("{} servers are running; set {} to choose one", sockets.size(), socket_variable));
}

std::string require_socket()
{
    const auto socket = find_socket();
    if (!socket)
        throw ServerGone(fmt::format("no server is running for this user: start one with `winekms run`, use "
                                     "this command inside `winekms exec`, or set {}",
                                     socket_variable));
    return *socket;
}

std::unique_ptr<Connection> require_server(std::optional<Clock::time_point> deadline)
{
    const std::string socket = require_socket();
    try {
        return Connection::open(socket, deadline);
    } catch (const ServerGone &error) {
        if (is_made_by_server(socket))
            throw;
        throw Error(fmt::format("{}; no server has had that socket, so check its spelling", error.what()));
    }
}

std::unique_ptr<Connection> require_server_in_turn()
{
    auto server = require_server();
    catch_up(*server);
    return server;
}

} // namespace winekms
