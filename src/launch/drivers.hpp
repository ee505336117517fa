// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// The drivers that this winekms holds: one directory, a WINEDLLPATH entry, for each Wine.

#include <filesystem>
#include <string>

namespace winekms {

/// The driver for a Wine of this name that was built from this winekms's source. Empty where there is none.
std::filesystem::path find_driver(const std::string &wine_name);

/// Where a new driver goes: beside winekms's own files where this user may write there, and else in the home.
std::filesystem::path place_for_driver(const std::string &wine_name);

/// The source that this winekms was built from, as far as a driver needs it.
std::filesystem::path own_source();

} // namespace winekms
