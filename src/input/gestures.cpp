// SPDX-License-Identifier: LGPL-2.1-or-later

#include "input/gestures.hpp"

#include "protocol/wishes.h"

namespace winekms {
namespace {

using Kind = GestureStep::Kind;

constexpr auto fling_interval = std::chrono::milliseconds{16};

bool is_within(Point distance, int64_t reach)
{
    return distance.squared_length() < reach * reach;
}

} // namespace

void Gestures::take(const InputEvent &event)
{
    const auto *touch = event.as<event::Touch>();
    const Clock::time_point time = event.from.time;
    if (touch ? touch->phase == TouchPhase::down : event.as<event::Click>() || event.as<event::Key>())
        stop_fling(time);
    if (touch && touch->phase == TouchPhase::down && touch->is_primary && stroke_) {
        set_wishes(stroke_->landing.id, 0, time); // the last stroke is still waiting for them
        stroke_.reset();
    }
    if (!touch || link_.multi_touch)
        link_.next(event);
    if (!touch)
        return;
    if (touch->phase == TouchPhase::down)
        land(*touch, event.from);
    if (!stroke_ || stroke_->lifted ||
        (touch->id != stroke_->landing.id && touch->id != stroke_->second_finger))
        return;
    if (touch->phase == TouchPhase::move)
        move(*stroke_, *touch, time);
    else if (touch->phase == TouchPhase::up)
        stroke_->lifted = time;
    else if (touch->phase == TouchPhase::cancel && !touch->is_primary && stroke_->use != Stroke::Use::gesture)
        stroke_->second_finger.reset(); // the heel of the hand
    else if (touch->phase == TouchPhase::cancel)
        return cancel(*stroke_);
    advance(time);
}

void Gestures::set_wishes(uint16_t finger, uint32_t wishes, Clock::time_point now)
{
    if (!stroke_ || stroke_->landing.id != finger || stroke_->wishes)
        return;
    stroke_->wishes = wishes;
    // A tap then has less to do as it lifts, and a program that zooms about the pointer finds it at the
    // fingers.
    if (wishes && !stroke_->landing.palm_drift)
        send_mouse(*stroke_, event::Position{stroke_->landing.at, PositionSource::jump}, now);
    advance(now);
}

void Gestures::advance(Clock::time_point now)
{
    if (stroke_ && stroke_->use == Stroke::Use::undecided)
        decide(*stroke_, now);
    if (stroke_ && stroke_->use != Stroke::Use::undecided && stroke_->lifted) {
        finish(*stroke_, *stroke_->lifted);
        stroke_.reset();
    }
    if (fling_ && fling_->is_over_at(now))
        stop_fling(now);
    if (fling_) {
        link_.next({event::Gesture{{Kind::pan, GestureStep::coasting}, fling_->place_at(now)}});
        link_.wake_at(now + fling_interval);
    }
}

void Gestures::land(const event::Touch &touch, const Origin &from)
{
    if (touch.is_primary) {
        stroke_ = Stroke{.landing = touch, .from = from, .at = touch.at};
        stroke_->trail.add(touch.at, from.time);
        if (!link_.multi_touch || link_.is_mouse_at(touch.at))
            stroke_->wishes = 0;
        return;
    }
    if (!stroke_ || stroke_->second_finger || stroke_->lifted || stroke_->from.device != from.device ||
        stroke_->use == Stroke::Use::mouse || stroke_->wishes == 0U)
        return;
    Stroke &stroke = *stroke_;
    if (std::exchange(stroke.use, Stroke::Use::undecided) == Stroke::Use::gesture)
        end_gesture(step_of(stroke, GestureStep::last), stroke.at);
    stroke.second_finger = touch.id;
    stroke.start = stroke.pair = {stroke.at, touch.at};
    stroke.trail = {};
}

void Gestures::move(Stroke &stroke, const event::Touch &touch, Clock::time_point time)
{
    if (touch.is_primary)
        stroke.at = stroke.pair.first = touch.at;
    else
        stroke.pair.second = touch.at;
    stroke.trail.add(stroke.centre(), time);
    const event::Touch &landing = stroke.landing;
    if (!stroke.heading && !is_within(stroke.at - landing.at, std::max(landing.slop, landing.palm_drift)))
        stroke.heading = stroke.at - landing.at;
    if (stroke.use == Stroke::Use::mouse && touch.is_primary)
        send_mouse(stroke, event::Position{stroke.at, PositionSource::jump}, time);
    else if (stroke.use == Stroke::Use::gesture)
        link_.next({event::Gesture{step_of(stroke, 0), stroke.centre()}});
}

void Gestures::cancel(const Stroke &stroke)
{
    if (stroke.use == Stroke::Use::mouse) {
        send_mouse(stroke, event::CancelClick{}, Clock::now());
        send_mouse(stroke, event::Click{.button = Button::left, .pressed = false, .at = stroke.at},
                   Clock::now());
    } else if (stroke.use == Stroke::Use::gesture) {
        end_gesture(step_of(stroke, GestureStep::last), stroke.centre());
    }
    stroke_.reset();
}

void Gestures::decide(Stroke &stroke, Clock::time_point now)
{
    const Clock::time_point landed = stroke.from.time;
    const bool is_tap = stroke.lifted && !stroke.heading && !stroke.second_finger;
    if (!stroke.wishes && !is_tap && now < landed + patience)
        return link_.wake_at(landed + patience);
    if (stroke.wishes_for(~0U) && stroke.second_finger)
        return decide_for_two(stroke);
    if (is_tap && stroke.wishes_for(winekms_wish_hold) && *stroke.lifted >= landed + holding_time) {
        press(stroke, Button::right, now);
        send_mouse(stroke, event::Click{.button = Button::right, .pressed = false, .at = stroke.landing.at},
                   now);
        stroke.use = Stroke::Use::spent;
        return;
    }
    if (const auto to = stroke.heading;
        to && stroke.wishes_for(std::abs(to->x) > std::abs(to->y) ? winekms_wish_pan_x : winekms_wish_pan_y))
        return begin_gesture(stroke, Kind::pan);
    if (!stroke.lifted && !stroke.heading) {
        if (stroke.wishes_for(~0U))
            return;
        if (stroke.landing.palm_drift && now < landed + resting_time)
            return link_.wake_at(landed + resting_time);
    }
    stroke.use = Stroke::Use::mouse;
    press(stroke, Button::left, now);
    // A tap's release comes where its press did, so that a slip selects and drags nothing.
    if (is_tap)
        stroke.at = stroke.landing.at;
    else if (stroke.at != stroke.landing.at)
        send_mouse(stroke, event::Position{stroke.at, PositionSource::jump}, now);
}

void Gestures::decide_for_two(Stroke &stroke) const
{
    if (const auto kind =
            stroke.pair.gesture_since(stroke.start, stroke.wishes.value_or(0), stroke.landing.slop))
        return begin_gesture(stroke, *kind);
    if (!stroke.lifted)
        return;
    stroke.use = Stroke::Use::spent;
    if (stroke.wishes_for(winekms_wish_two_finger_tap) && !stroke.heading &&
        *stroke.lifted < stroke.from.time + holding_time) {
        stroke.gesture = Kind::two_finger_tap;
        link_.next({event::Gesture{{Kind::begin}, stroke.centre()}});
        end_gesture(step_of(stroke, GestureStep::first | GestureStep::last), stroke.centre());
    }
}

void Gestures::finish(const Stroke &stroke, Clock::time_point lifted)
{
    if (stroke.use == Stroke::Use::mouse)
        send_mouse(stroke, event::Click{.button = Button::left, .pressed = false, .at = stroke.at}, lifted);
    if (stroke.use != Stroke::Use::gesture)
        return;
    if (stroke.gesture == Kind::pan && stroke.wishes_for(winekms_wish_inertia))
        fling_ = stroke.trail.fling(lifted);
    if (!fling_)
        end_gesture(step_of(stroke, GestureStep::last), stroke.centre());
}

/// It begins where the fingers landed, so that what they move stays under them.
void Gestures::begin_gesture(Stroke &stroke, Kind kind) const
{
    stroke.use = Stroke::Use::gesture;
    stroke.gesture = kind;
    Stroke before = stroke;
    before.at = stroke.landing.at;
    before.pair = stroke.start;
    link_.next({event::Gesture{{Kind::begin}, before.centre()}});
    link_.next({event::Gesture{step_of(before, GestureStep::first), before.centre()}});
    link_.next({event::Gesture{step_of(stroke, 0), stroke.centre()}});
}

void Gestures::end_gesture(GestureStep last, Point at) const
{
    link_.next({event::Gesture{last, at}});
    link_.next({event::Gesture{{Kind::end}, at}});
}

void Gestures::stop_fling(Clock::time_point now)
{
    if (const auto fling = std::exchange(fling_, std::nullopt))
        end_gesture({Kind::pan, GestureStep::coasting | GestureStep::last}, fling->place_at(now));
}

GestureStep Gestures::step_of(const Stroke &stroke, uint8_t flags)
{
    return stroke.second_finger ? stroke.pair.step(stroke.gesture, flags, stroke.start)
                                : GestureStep{Kind::pan, flags};
}

void Gestures::send_mouse(const Stroke &stroke, const Event &event, Clock::time_point time) const
{
    link_.next(
        {event, link_.multi_touch ? Origin{stroke.from.device, Tool::finger, time} : Origin{.time = time}});
}

void Gestures::press(const Stroke &stroke, Button button, Clock::time_point time) const
{
    send_mouse(stroke, event::Position{stroke.landing.at, PositionSource::jump}, time);
    send_mouse(stroke, event::Click{.button = button, .pressed = true, .at = stroke.landing.at}, time);
}

} // namespace winekms
