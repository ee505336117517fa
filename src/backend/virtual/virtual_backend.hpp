// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "backend/backend.hpp"

namespace winekms {

/// Monitors that exist only in memory.
std::unique_ptr<Backend> make_virtual_backend(Topology topology);

} // namespace winekms
