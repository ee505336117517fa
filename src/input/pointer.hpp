// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "input/events.hpp"

#include <bitset>

namespace winekms {

/// All pointing devices as one: carries fractions over, and knows which buttons are down.
class Pointer {
public:
    explicit Pointer(EventSink send) : send_(std::move(send)) {}

    void move_by(PointF accelerated, PointF raw);
    void move_to(Point position, PositionSource source = PositionSource::device)
    {
        send_(event::Position{position, source});
    }
    void button(Button button, bool pressed, bool is_touch = false);
    /// Lets go of the left button, if it is down, so that it makes no click.
    void cancel_click();
    /// As X11 and VNC count them, from 1: left, middle, right, four wheel directions, back and forward.
    void numbered_button(int number, bool pressed);
    /// In 120ths of a notch; up and right are positive.
    void wheel(PointF by);
    void release_all();

private:
    EventSink send_;
    PointF accelerated_rest_, raw_rest_, wheel_rest_;
    std::bitset<5> down_;
};

} // namespace winekms
