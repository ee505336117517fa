// SPDX-License-Identifier: LGPL-2.1-or-later

#include "input/fingers.hpp"

#include "base/log.hpp"

#include <utility>

namespace winekms {

uint16_t Fingers::free_pointer_id()
{
    constexpr uint16_t mouse = 1;
    const auto is_taken = [this](const auto &entry) { return entry.second.pointer_id == last_pointer_id_; };
    while (++last_pointer_id_ <= mouse || std::ranges::any_of(fingers_, is_taken)) {
    }
    return last_pointer_id_;
}

bool Fingers::down(FingerId id, Landing landing)
{
    cancel(id);
    if (fingers_.size() == most_fingers) {
        warn("a finger is ignored, because {} are down already", most_fingers);
        return false;
    }
    // As on Windows, no other finger becomes the primary until all have left the screen, so a pinch does not
    // click.
    bool is_primary = true;
    for (const auto &[other_id, other] : fingers_) {
        const bool is_beside = other.landing.screen == landing.screen;
        is_primary &= !other.is_primary && !(is_beside && multi_touch_);
        landing.is_blind |= is_beside && other.landing.is_blind;
    }
    is_primary &= !landing.is_blind;
    Finger &finger =
        fingers_.emplace(id, Finger{landing, landing.at, free_pointer_id(), is_primary}).first->second;
    tell(finger, TouchPhase::down);
    if (landing.palm_drift == 0)
        press(finger);
    return is_primary && landing.palm_drift != 0;
}

void Fingers::move(FingerId id, Point position)
{
    const auto found = fingers_.find(id);
    if (found == fingers_.end() || std::exchange(found->second.at, position) == position)
        return;
    Finger &finger = found->second;
    tell(finger, TouchPhase::move);
    const int64_t drift = finger.landing.palm_drift;
    if ((position - finger.landing.at).squared_length() >= drift * drift)
        press(finger);
    if (finger.has_pressed)
        move_mouse(finger, position);
}

void Fingers::end(FingerId id, TouchPhase phase)
{
    auto node = fingers_.extract(id);
    if (!node)
        return;
    Finger &finger = node.mapped();
    tell(finger, phase);
    if (phase == TouchPhase::up)
        press(finger);
    if (finger.has_pressed && phase == TouchPhase::up)
        pointer_.button(origin_of(finger), Button::left, false);
    else if (finger.has_pressed)
        pointer_.cancel_click(origin_of(finger));
}

void Fingers::end_all(FingerId::Source source, TouchPhase phase)
{
    for (auto next = fingers_.begin(); next != fingers_.end();) {
        if (const FingerId id = next++->first; id.source == source)
            end(id, phase);
    }
}

void Fingers::rested()
{
    for (auto &[id, finger] : fingers_)
        press(finger);
}

void Fingers::tell(const Finger &finger, TouchPhase phase) const
{
    if (multi_touch_ && !finger.landing.is_blind)
        send_({event::Touch{finger.pointer_id, phase, finger.at, finger.is_primary}, origin_of(finger)});
}

Origin Fingers::origin_of(const Finger &finger) const
{
    return {finger.landing.device, multi_touch_ ? Tool::finger : Tool::mouse};
}

void Fingers::move_mouse(const Finger &finger, Point position) const
{
    pointer_.move_to(origin_of(finger), position, PositionSource::jump);
}

void Fingers::press(Finger &finger) const
{
    if (!finger.is_primary || std::exchange(finger.has_pressed, true))
        return;
    move_mouse(finger, finger.landing.at);
    pointer_.button(origin_of(finger), Button::left, true);
}

} // namespace winekms
