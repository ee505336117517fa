// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "input/events.hpp"

#include <bitset>
#include <map>

namespace winekms {

/// Makes the events of mice and their kin. For each device, it carries fractions over, and knows which
/// buttons are down.
class Pointer {
public:
    explicit Pointer(EventSink send) : send_(std::move(send)) {}

    void move_by(const Origin &from, PointF accelerated, PointF raw);
    void move_to(const Origin &from, Point position, PositionSource source = PositionSource::device)
    {
        send_({event::Position{position, source}, from});
    }
    void button(const Origin &from, Button button, bool pressed);
    /// As X11 and VNC count them, from 1: left, middle, right, four wheel directions, back and forward.
    void numbered_button(const Origin &from, int number, bool pressed);
    /// In 120ths of a notch; up and right are positive.
    void wheel(const Origin &from, PointF by);
    void release_all();

private:
    struct Device {
        PointF accelerated_rest, raw_rest, wheel_rest;
        std::bitset<5> down;
    };

    Device &device_of(const Origin &from) { return devices_[{from.device, from.tool}]; }

    EventSink send_;
    std::map<std::pair<DeviceId, Tool>, Device> devices_;
};

} // namespace winekms
