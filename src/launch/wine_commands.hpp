// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "launch/process.hpp"

namespace winekms {

/// A Linux command that starts Windows programs: a loader such as `wine`, or a tool such as `winecfg`, which
/// calls a loader with a program of Wine's own. Both paths are absolute.
struct WineCommand {
    std::filesystem::path file;
    std::filesystem::path loader; ///< empty for wineserver, and for another program that has a tool's name
    std::string program;          ///< Wine's own, where a loader stands in for its tool

    /// The command line, for the arguments after the command's name.
    Arguments line(const Arguments &arguments) const;
    /// Whether these arguments start a Windows program. `wine --version`, for example, does not.
    bool starts_program(const Arguments &arguments) const;
    /// The same command, with its loader standing in for a tool.
    WineCommand by_loader() const;
};

/// The names by which a script may call a WineCommand, whether or not it is installed.
std::vector<std::string> wine_command_names();

/// A path is taken for a loader. A name is looked for on `path`, or else on the PATH; links to winekms do not
/// count.
std::optional<WineCommand> find_wine_command(const std::string &name, const std::string &path = {});

/// Like find_wine_command(), but a plain name such as `wine` or `winecfg` means the Wine with this loader,
/// unless that is empty.
std::optional<WineCommand> find_command_of(const std::filesystem::path &loader, const std::string &name);

} // namespace winekms
