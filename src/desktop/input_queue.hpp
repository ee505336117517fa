// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/clock.hpp"

#include <concepts>
#include <deque>
#include <functional>
#include <optional>

namespace winekms {

/// A wait that does not sleep: its owner asks again and again. The time counts from the first question.
class PolledWait {
public:
    explicit PolledWait(Clock::duration patience) : patience_(patience) {}

    /// Whether the condition has held, or the time is up. The last check begins after the time is up, so a
    /// thread that was held up during a check does not act on an old answer.
    bool is_over(std::predicate auto condition)
    {
        if (has_held_ || timed_out_)
            return true;
        const Clock::time_point now = Clock::now();
        deadline_ = deadline_.value_or(now + patience_);
        has_held_ = condition();
        timed_out_ = !has_held_ && now > *deadline_;
        return has_held_ || timed_out_;
    }
    bool timed_out() const { return timed_out_; }

private:
    Clock::duration patience_;
    std::optional<Clock::time_point> deadline_;
    bool has_held_ = false;
    bool timed_out_ = false;
};

/// Input on its way into Wine. It keeps its order, with one exception: while keys wait for a window to take
/// the keyboard, the pointer goes on moving.
class InputQueue {
public:
    enum class Kind { keyboard, motion, other };
    /// Delivers one event. Returns false if the event has to wait, and is then called again.
    using Delivery = std::function<bool()>;

    /// `acknowledge` is called once for each event, in the order of their arrival.
    explicit InputQueue(std::function<void()> acknowledge) : acknowledge_(std::move(acknowledge)) {}

    void add(Kind kind, Delivery delivery);
    /// Delivers what can be delivered. Call it now and then while is_waiting().
    void advance();
    bool is_waiting() const { return !events_.empty(); }

private:
    struct Event {
        Kind kind;
        Delivery delivery; ///< empty once it has gone ahead of its turn
    };

    std::function<void()> acknowledge_;
    std::deque<Event> events_;
};

} // namespace winekms
