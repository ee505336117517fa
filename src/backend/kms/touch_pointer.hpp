#pragma once

#include "backend/backend.hpp"

#include <optional>

namespace winekms {

/// Makes the first finger on the seat's touch screens a pointer with a left button. Positions are fractions
/// of the screen.
///
/// A screen takes some frames to tell a palm from a finger. Where it can tell, nothing is passed on until the
/// touch lifts, moves or has rested. A press then comes in the same call as its position.
class TouchPointer {
public:
    static constexpr std::chrono::milliseconds resting_time{200};

    struct Hooks {
        std::function<void(const AbsoluteDevice &, PointF)> place;
        std::function<void(bool pressed)> button;
        /// Lets go of the button so that it is no click.
        Callback cancel_click;
        /// Asks for rested() after resting_time, in place of any earlier request.
        Callback start_timer;
    };

    explicit TouchPointer(Hooks hooks) : hooks_(std::move(hooks)) {}

    void down(int32_t slot, const AbsoluteDevice &screen, bool reports_palms, PointF position);
    void motion(int32_t slot, PointF position);
    void up(int32_t slot);
    void cancel(int32_t slot);
    void rested();

private:
    struct Touch {
        int32_t slot;
        AbsoluteDevice screen;
        PointF start;
        bool is_pressed = false;
    };

    bool leads(int32_t slot) const { return touch_ && touch_->slot == slot; }
    void press();

    Hooks hooks_;
    std::optional<Touch> touch_;
};

} // namespace winekms
