// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "display_config/terms.hpp"
#include "layout/request.hpp"

namespace winekms::display_config {

/// The paths and modes that a program hands to SetDisplayConfig.
struct Supplied {
    std::span<const Path> paths;
    std::span<const ModeInfo> modes;
    bool knows_virtual_modes = false;
    /// A size or rate that a monitor lacks gives way to the nearest that it has.
    bool allows_changes = false;
};

/// Adds the requests that light the active paths, and turn every other monitor off.
Result add_requests(const Chain &chain, const Supplied &supplied, std::vector<Request> &requests);

} // namespace winekms::display_config
