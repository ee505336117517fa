#pragma once

#include <chrono>

namespace winekms {

/// CLOCK_MONOTONIC, which all processes share.
using Clock = std::chrono::steady_clock;

} // namespace winekms
