// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "input/events.hpp"
#include "input/fling.hpp"
#include "input/two_fingers.hpp"

namespace winekms {

/// The filter that makes the mouse's events and WM_GESTURE out of fingers.
///
/// Which of the two a stroke becomes depends on the window under it, whose program names its wishes soon
/// after the finger has landed. A tap does not wait for them.
///
/// A screen takes some frames to tell a palm from a finger. Where it can tell, even a finger that is only a
/// mouse does nothing until it lifts, moves or has rested.
class Gestures {
public:
    static constexpr std::chrono::milliseconds resting_time{200};
    static constexpr std::chrono::milliseconds holding_time{600};
    /// For a program's wishes. Then the finger is a mouse.
    static constexpr std::chrono::milliseconds patience{1000};

    struct Link {
        EventSink next;
        /// Whether a finger that lands there is a mouse, whatever a program wishes.
        std::function<bool(Point)> is_mouse_at;
        /// Asks for a call of advance(), in place of any that is still due.
        std::function<void(Clock::time_point)> wake_at;
        bool multi_touch; ///< without it, only the mouse's events are passed on
    };

    explicit Gestures(Link link) : link_(std::move(link)) {}

    void take(const InputEvent &event);
    /// `wishes` are winekms_wish bits.
    void set_wishes(uint16_t finger, uint32_t wishes, Clock::time_point now);
    void advance(Clock::time_point now);

private:
    /// From the primary finger's landing until it has lifted, and is decided.
    struct Stroke {
        enum class Use { undecided, mouse, gesture, spent };

        event::Touch landing;
        Origin from;
        Point at;
        std::optional<uint32_t> wishes;
        Use use = Use::undecided;
        std::optional<Point> heading; ///< where it first went, once it is no tap
        std::optional<Clock::time_point> lifted;
        std::optional<uint16_t> second_finger;
        FingerPair start, pair; ///< with a second finger
        GestureStep::Kind gesture = GestureStep::Kind::pan;
        Trail trail;

        bool wishes_for(uint32_t wish) const { return wishes.value_or(0) & wish; }
        Point centre() const { return second_finger ? pair.centre() : at; }
    };

    void land(const event::Touch &touch, const Origin &from);
    void move(Stroke &stroke, const event::Touch &touch, Clock::time_point time);
    void cancel(const Stroke &stroke);
    void decide(Stroke &stroke, Clock::time_point now);
    void decide_for_two(Stroke &stroke) const;
    void finish(const Stroke &stroke, Clock::time_point lifted);
    void begin_gesture(Stroke &stroke, GestureStep::Kind kind) const;
    void end_gesture(GestureStep last, Point at) const;
    void stop_fling(Clock::time_point now);
    static GestureStep step_of(const Stroke &stroke, uint8_t flags);
    void send_mouse(const Stroke &stroke, const Event &event, Clock::time_point time) const;
    void press(const Stroke &stroke, Button button, Clock::time_point time) const;

    Link link_;
    std::optional<Stroke> stroke_;
    std::optional<Fling> fling_;
};

} // namespace winekms
