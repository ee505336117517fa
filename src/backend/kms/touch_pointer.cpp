#include "backend/kms/touch_pointer.hpp"

#include <cmath>

namespace winekms {
namespace {

/// The centre of a palm wanders as it lands. This is a fraction, since many screens do not know their size.
constexpr double least_drag = 0.015;

} // namespace

void TouchPointer::down(int32_t slot, const AbsoluteDevice &screen, bool reports_palms, PointF position)
{
    if (touch_)
        return;
    touch_ = Touch{slot, screen, position};
    if (reports_palms)
        hooks_.start_timer();
    else
        press();
}

void TouchPointer::motion(int32_t slot, PointF position)
{
    if (!leads(slot))
        return;
    if (std::hypot(position.x - touch_->start.x, position.y - touch_->start.y) >= least_drag)
        press();
    if (touch_->is_pressed)
        hooks_.place(touch_->screen, position);
}

void TouchPointer::up(int32_t slot)
{
    if (!leads(slot))
        return;
    press();
    touch_.reset();
    hooks_.button(false);
}

void TouchPointer::cancel(int32_t slot)
{
    if (leads(slot) && std::exchange(touch_, std::nullopt)->is_pressed)
        hooks_.cancel_click();
}

void TouchPointer::rested()
{
    if (touch_)
        press();
}

void TouchPointer::press()
{
    if (std::exchange(touch_->is_pressed, true))
        return;
    hooks_.place(touch_->screen, touch_->start);
    hooks_.button(true);
}

} // namespace winekms
