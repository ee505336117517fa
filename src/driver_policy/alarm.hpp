// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/clock.hpp"

#include <optional>

namespace winekms {

/// For code that waits without sleeping. Its caller sets the time before each round, and starts the next
/// round on news, or else when the alarm is due.
class Alarm {
public:
    void start_round(Clock::time_point now)
    {
        now_ = now;
        due_.reset();
    }

    /// The start of this round. It precedes every look at Wine in the round, so nothing is given up on
    /// because of an old answer.
    Clock::time_point now() const { return now_; }
    std::optional<Clock::time_point> due() const { return due_; }

    /// Whether `time` has come. If not, there will be a round then.
    bool has_come(Clock::time_point time)
    {
        if (time > now_)
            due_ = std::min(due_.value_or(time), time);
        return time <= now_;
    }

    /// For the one thing of which Wine sends no news: what a program's low-level hook does with a key.
    void look_again_soon() { has_come(now_ + std::chrono::milliseconds{2}); }

private:
    Clock::time_point now_;
    std::optional<Clock::time_point> due_;
};

} // namespace winekms
