// SPDX-License-Identifier: LGPL-2.1-or-later

// The `env` command: Wine in another shell, on the running server.

#include "base/file.hpp"
#include "base/text.hpp"
#include "base/unix_socket.hpp"
#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "cli/running_server.hpp"
#include "launch/starter.hpp"
#include "launch/wine.hpp"

#include <fmt/format.h>

namespace winekms {
namespace {

Wine server_wine(const Process &server)
{
    const std::string command = server.variables()["WINE"];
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
        const std::string value = server.variables()[name];
        if (!value.empty())
            changes[name] = value;
        else if (!environment(name).empty())
            changes[name] = std::nullopt;
    }
    if (!changes["WINEPREFIX"])
        changes["WINEPREFIX"] = server.variables()["HOME"] + "/.wine";
    changes[socket_variable] = socket;
    changes["PATH"] = path_with_starter(socket.parent_path() / "bin");
    return changes;
}

} // namespace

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
