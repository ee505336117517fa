// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "launch/wine.hpp"

namespace winekms {

/// The starter's message on a slow machine. It does not mean a failure.
constexpr std::string_view still_waiting = "still waiting for Wine's desktop to start";

// The starter is winekms itself, standing in front of `wine`. It has Wine's desktop open on the winekms
// driver before the program begins, and then becomes that `wine`. See dlls/winekms.drv/holder.c.

/// The command that runs `wine_command` behind the starter. It fails where the driver does not load.
/// Unless `directory` is empty, Wine starts there.
Arguments behind_starter(const Arguments &wine_command, const std::filesystem::path &directory = {});

/// Links the names of Wine's commands to the starter in `directory`, which is made if need be, and returns
/// the environment in which those names run `wine`, with its driver. Called by such a name, the starter only
/// warns where the driver does not load.
EnvironmentChanges environment_for_scripts(const Wine &wine, const std::filesystem::path &directory);

/// Returns at once unless these arguments, the program's name included, call the starter.
void act_as_starter(const Arguments &arguments);

} // namespace winekms
