// SPDX-License-Identifier: LGPL-2.1-or-later

#include "driver_policy/input_queue.hpp"

#include <utility>

namespace winekms {

void InputQueue::add(Kind kind, Delivery delivery)
{
    events_.push_back({kind, std::move(delivery)});
    advance();
}

void InputQueue::advance()
{
    while (!events_.empty() && (!events_.front().delivery || events_.front().delivery())) {
        events_.pop_front();
        acknowledge_();
    }
    for (Event &event : events_) {
        if (event.kind == Kind::other)
            break;
        if (event.kind == Kind::motion && event.delivery && event.delivery())
            event.delivery = nullptr;
    }
}

} // namespace winekms
