// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "launch/process.hpp"

namespace winekms {

/// A Linux command that starts Windows programs: a loader such as `wine`, or a tool such as `winecfg`, which
/// calls a loader with a program of Wine's own. Both paths are absolute.
struct WineCommand {
    std::filesystem::path file;
    std::filesystem::path loader; ///< empty for another program that has a tool's name

    /// Whether this command line starts a Windows program. `wine --version`, for example, does not.
    bool starts_program(const Arguments &command) const;
};

/// The names by which a script may call a WineCommand, whether or not it is installed.
std::vector<std::string> wine_command_names();

/// A path is taken for a loader. A name is looked for on the PATH, where links to winekms do not count.
std::optional<WineCommand> find_wine_command(const std::string &name);

} // namespace winekms
