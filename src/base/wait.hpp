// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/clock.hpp"

#include <concepts>
#include <thread>

namespace winekms {

/// Sleeps until the condition holds; false if it does not in time. The last check begins after the time is
/// up, so a thread that was held up during a check does not act on an old answer. The server's thread must
/// not call this once its event loop runs.
bool wait_for(Clock::duration patience, std::predicate auto condition,
              Clock::duration step = std::chrono::milliseconds{10})
{
    for (const auto deadline = Clock::now() + patience;; std::this_thread::sleep_for(step)) {
        const bool is_last = Clock::now() > deadline;
        if (condition())
            return true;
        if (is_last)
            return false;
    }
}

} // namespace winekms
