// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "input/events.hpp"

#include <map>

namespace winekms {

/// The filter that puts the pointer back where a device points before that device presses or lets go, if
/// another has moved it since. Two light guns thus each hit what they aim at.
class OwnAim {
public:
    explicit OwnAim(EventSink next) : next_(std::move(next)) {}

    void take(const InputEvent &event);

private:
    using Mover = std::pair<DeviceId, Tool>;

    EventSink next_;
    std::map<Mover, Point> aims_;
    Mover last_mover_;
};

} // namespace winekms
