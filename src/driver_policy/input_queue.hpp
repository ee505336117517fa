// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <deque>
#include <functional>

namespace winekms {

/// Input on its way into Wine. It keeps its order, with one exception: while keys wait for a window to take
/// the keyboard, the pointer goes on moving.
class InputQueue {
public:
    enum class Kind { keyboard, motion, other };
    /// Delivers one event. Returns false if the event has to wait, and is then called again.
    using Delivery = std::function<bool()>;

    /// `acknowledge` is called for each event as it is delivered.
    explicit InputQueue(std::function<void()> acknowledge) : acknowledge_(std::move(acknowledge)) {}

    void add(Kind kind, Delivery delivery);
    /// Delivers what can be delivered. Call it whenever what an event waits for may have happened.
    void advance();
    bool is_waiting() const { return !events_.empty(); }

private:
    struct Event {
        Kind kind;
        Delivery delivery;
    };

    std::function<void()> acknowledge_;
    std::deque<Event> events_;
};

} // namespace winekms
