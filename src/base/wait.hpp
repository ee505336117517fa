#pragma once

#include "base/clock.hpp"

#include <concepts>
#include <thread>

namespace winekms {

/// Sleeps until the condition holds; false if it does not in time. Not for the server's thread, once that
/// runs.
bool wait_for(Clock::duration patience, std::predicate auto condition,
              Clock::duration step = std::chrono::milliseconds{10})
{
    for (const auto deadline = Clock::now() + patience; !condition();) {
        if (Clock::now() > deadline)
            return false;
        std::this_thread::sleep_for(step);
    }
    return true;
}

} // namespace winekms
