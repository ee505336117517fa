// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/clock.hpp"

#include <algorithm>
#include <concepts>
#include <thread>

namespace winekms {

/// A wait that does not sleep: its owner asks again and again. The time counts from the first question, or
/// from start().
class PolledWait {
public:
    explicit PolledWait(Clock::duration patience) : patience_(patience) {}

    void start() { deadline_ = Clock::now() + patience_; }

    /// Whether the condition has held, or the time is up. The last check begins after the time is up, so a
    /// thread that was held up during a check does not act on an old answer.
    bool is_over(std::predicate auto &&condition)
    {
        if (has_held_ || timed_out_)
            return true;
        const Clock::time_point now = Clock::now();
        deadline_ = std::min(deadline_, now + patience_);
        has_held_ = condition();
        timed_out_ = !has_held_ && now > deadline_;
        return has_held_ || timed_out_;
    }
    bool timed_out() const { return timed_out_; }

private:
    Clock::duration patience_;
    Clock::time_point deadline_ = Clock::time_point::max();
    bool has_held_ = false;
    bool timed_out_ = false;
};

/// Sleeps until a PolledWait is over; false if the condition does not hold in time. The server's thread must
/// not call this once its event loop runs.
bool wait_for(Clock::duration patience, std::predicate auto condition,
              Clock::duration step = std::chrono::milliseconds{10})
{
    PolledWait wait{patience};
    while (!wait.is_over(condition))
        std::this_thread::sleep_for(step);
    return !wait.timed_out();
}

} // namespace winekms
