// SPDX-License-Identifier: LGPL-2.1-or-later

// The `env` command: Wine in another shell, on the running server.

#include "base/file.hpp"
#include "base/text.hpp"
#include "base/unix_socket.hpp"
#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "cli/running_server.hpp"
#include "launch/starter.hpp"
#include "launch/wine_commands.hpp"

#include <fmt/format.h>

namespace winekms {
namespace {

/// The server's Wine by a path that holds here too, whatever this shell's PATH and working directory are.
std::string wine_of(const Process &server, Variables &variables)
{
    const std::string command = variables["WINE"].empty() ? "wine" : variables["WINE"];
    if (command.find('/') != std::string::npos)
        return std::filesystem::read_symlink(fmt::format("/proc/{}/cwd", server.id)) / command;
    const auto there = find_wine_command(command, variables["PATH"]);
    const auto here = find_wine_command(command);
    return there && !(here && here->file == there->file) ? there->file.string() : command;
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
    Variables variables = server.variables();
    const std::string wine = wine_of(server, variables);
    if (wine != "wine")
        variables["WINE"] = wine;
    EnvironmentChanges changes = environment_for_scripts(Wine::find(wine), socket.parent_path() / "bin");
    for (const char *name :
         {"WINE", "WINELOADER", "WINESERVER", "WINEARCH", "WINEESYNC", "WINEFSYNC", "WINEPREFIX", "TMPDIR"}) {
        const std::string &value = variables[name];
        if (!value.empty())
            changes[name] = value;
        else if (!environment(name).empty())
            changes[name] = std::nullopt;
    }
    if (!changes["WINEPREFIX"])
        changes["WINEPREFIX"] = variables["HOME"] + "/.wine";
    changes[socket_variable] = socket;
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
