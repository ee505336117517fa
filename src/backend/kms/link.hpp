// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "config/config.hpp"
#include "scan/drm.hpp"

namespace winekms {

/// Values for a connector's properties, by name.
using LinkValues = std::map<std::string, uint64_t>;

struct LinkPlan {
    LinkValues values;
    std::vector<std::string_view> lacking; ///< the config's keys that the connector cannot follow
};

LinkPlan plan_link(const LinkConfig &config, const Properties &connector);

} // namespace winekms
