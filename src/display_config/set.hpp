// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "display_config/terms.hpp"
#include "driver_policy/win32_change.hpp"

namespace winekms::display_config {

/// SetDisplayConfig. A change that the server then refuses is a `bad_configuration`.
Decision decide_config(const Chain &chain, uint32_t path_count, const Path *paths, uint32_t mode_count,
                       const ModeInfo *modes, uint32_t flags);

} // namespace winekms::display_config
