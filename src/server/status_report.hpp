// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "server/output/compositor.hpp"

namespace winekms {

/// What `winekms status --json` prints.
std::string status_as_json(const Backend &backend, Graphics &graphics, const Compositor &compositor);

} // namespace winekms
