// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <chrono>

namespace winekms {

/// CLOCK_MONOTONIC, which all processes share.
using Clock = std::chrono::steady_clock;

} // namespace winekms
