// SPDX-License-Identifier: LGPL-2.1-or-later

// Reaching a server from another shell: finding it, and the `env` command.

#include "cli/running_server.hpp"

#include "base/file.hpp"
#include "base/log.hpp"
#include "base/text.hpp"
#include "base/unix_socket.hpp"
#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "launch/starter.hpp"
#include "launch/wine.hpp"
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

Wine server_wine(const Process &server)
{
    const std::string command = server.variable("WINE");
    return Wine::find(command.empty() ? "wine" : command);
}

/// The variables that `exec` gives its command, and those that two Wines on one prefix must agree on.
/// Debian's Wine finds wineserver through TMPDIR.
EnvironmentChanges environment_for(const std::filesystem::path &socket)
{
    const Process server{listener_at(socket)};
    if (server.executable().empty())
        throw Error(fmt::format(
            "cannot tell which Wine prefix the server at {} has: its process is hidden from this one",
            socket.string()));
    EnvironmentChanges changes = server_wine(server).environment();
    for (const char *name :
         {"WINE", "WINELOADER", "WINESERVER", "WINEARCH", "WINEESYNC", "WINEFSYNC", "WINEPREFIX", "TMPDIR"}) {
        const std::string value = server.variable(name);
        if (!value.empty())
            changes[name] = value;
        else if (!environment(name).empty())
            changes[name] = std::nullopt;
    }
    if (!changes["WINEPREFIX"])
        changes["WINEPREFIX"] = server.variable("HOME") + "/.wine";
    changes[socket_variable] = socket;
    changes["PATH"] = path_with_starter(socket.parent_path() / "bin");
    return changes;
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
    return Connection::open(require_socket(), deadline);
}

void attach(const Arguments &command)
{
    const std::string socket = require_socket();
    Connection::open(socket); // refuses a server of another build
    std::string script;
    for (const auto &[name, value] : environment_for(socket)) {
        script += value ? fmt::format("export {}={}\n", name, shell_quoted(*value))
                        : fmt::format("unset {}\n", name);
        value ? setenv(name.c_str(), value->c_str(), 1) : unsetenv(name.c_str());
    }
    if (!command.empty())
        become(command);
    print(script);
}

} // namespace winekms
