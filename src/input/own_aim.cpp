// SPDX-License-Identifier: LGPL-2.1-or-later

#include "input/own_aim.hpp"

#include <utility>

namespace winekms {

void OwnAim::take(const InputEvent &event)
{
    const Mover mover{event.from.device, event.from.tool};
    if (const auto *position = event.as<event::Position>()) {
        aims_[last_mover_ = mover] = position->at;
    } else if (event.as<event::Motion>()) {
        aims_.erase(last_mover_ = mover);
    } else if (event.as<event::Click>() && event.from.device != no_device) {
        if (const auto aim = aims_.find(mover);
            aim != aims_.end() && std::exchange(last_mover_, mover) != mover)
            next_({event::Position{aim->second, PositionSource::jump}, event.from});
    }
    next_(event);
}

} // namespace winekms
