// SPDX-License-Identifier: LGPL-2.1-or-later

#include "input/fingers.hpp"

#include "base/log.hpp"

#include <utility>

namespace winekms {

uint16_t Fingers::free_pointer_id()
{
    constexpr uint16_t mouse = 1;
    const auto is_taken = [this](const auto &entry) { return entry.second.pointer_id == last_pointer_id_; };
    while (++last_pointer_id_ <= mouse || last_pointer_id_ == pen_pointer_id ||
           std::ranges::any_of(fingers_, is_taken)) {
    }
    return last_pointer_id_;
}

void Fingers::down(const Origin &from, FingerId id, Landing landing)
{
    cancel(id);
    if (fingers_.size() == most_fingers)
        return warn("a finger is ignored, because {} are down already", most_fingers);
    // As on Windows, no other finger becomes the primary until all have left the screen, so a pinch does not
    // click.
    bool is_primary = true;
    for (const auto &[other_id, other] : fingers_) {
        const bool is_beside = other.landing.screen == landing.screen;
        is_primary &= !other.is_primary && !(is_beside && multi_touch_);
        landing.is_blind |= is_beside && other.landing.is_blind;
    }
    is_primary &= !landing.is_blind;
    const Finger finger{landing, landing.at, from.device, free_pointer_id(), is_primary};
    tell(fingers_.emplace(id, finger).first->second, TouchPhase::down, from.time);
}

void Fingers::move(FingerId id, Point position, Clock::time_point time)
{
    const auto found = fingers_.find(id);
    if (found != fingers_.end() && std::exchange(found->second.at, position) != position)
        tell(found->second, TouchPhase::move, time);
}

void Fingers::end(FingerId id, TouchPhase phase, Clock::time_point time)
{
    if (const auto node = fingers_.extract(id))
        tell(node.mapped(), phase, time);
}

void Fingers::end_all(FingerId::Source source, TouchPhase phase)
{
    for (auto next = fingers_.begin(); next != fingers_.end();) {
        if (const FingerId id = next++->first; id.source == source)
            end(id, phase, Clock::now());
    }
}

void Fingers::tell(const Finger &finger, TouchPhase phase, Clock::time_point time) const
{
    const Landing &landing = finger.landing;
    if (!landing.is_blind)
        send_({event::Touch{finger.pointer_id, phase, finger.at, finger.is_primary, 0, landing.slop,
                            landing.palm_drift},
               {finger.device, Tool::finger, time}});
}

} // namespace winekms
