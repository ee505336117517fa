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
    bool is_held_up = false;
    for (auto event = events_.begin(); event != events_.end();) {
        if ((!is_held_up || event->kind == Kind::motion) && event->delivery()) {
            event = events_.erase(event);
            acknowledge_();
        } else if (event++->kind == Kind::other) {
            return;
        } else {
            is_held_up = true;
        }
    }
}

} // namespace winekms
