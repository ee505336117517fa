// SPDX-License-Identifier: LGPL-2.1-or-later

#include "input/pointer.hpp"

#include <array>

namespace winekms {
namespace {

/// Adds `by` to `rest`, and takes the whole part out again.
Point take_whole(PointF &rest, PointF by)
{
    const Point whole{static_cast<int>(rest.x + by.x), static_cast<int>(rest.y + by.y)};
    rest = {rest.x + by.x - whole.x, rest.y + by.y - whole.y};
    return whole;
}

} // namespace

void Pointer::move_by(PointF accelerated, PointF raw)
{
    const event::Motion motion{take_whole(accelerated_rest_, accelerated), take_whole(raw_rest_, raw)};
    if (motion.accelerated != Point{} || motion.raw != Point{})
        send_(motion);
}

void Pointer::button(Button button, bool pressed, bool is_touch)
{
    const auto index = static_cast<size_t>(button);
    if (down_[index] == pressed)
        return;
    down_[index] = pressed;
    send_(event::Click{button, pressed, 0, is_touch});
}

void Pointer::cancel_click()
{
    if (down_[static_cast<size_t>(Button::left)])
        send_(event::CancelClick{});
    button(Button::left, false);
}

void Pointer::numbered_button(int number, bool pressed)
{
    constexpr std::array<PointF, 4> notches{{{0, 120}, {0, -120}, {-120, 0}, {120, 0}}};
    constexpr std::array buttons{Button::left, Button::middle, Button::right, Button::back, Button::forward};
    if (number >= 4 && number <= 7)
        wheel(pressed ? notches[number - 4] : PointF{});
    else if (number >= 1 && number <= 9)
        button(buttons[number < 4 ? number - 1 : number - 5], pressed);
}

void Pointer::wheel(PointF by)
{
    if (const Point whole = take_whole(wheel_rest_, by); whole != Point{})
        send_(event::Wheel{whole});
}

void Pointer::release_all()
{
    for (size_t index = 0; index < down_.size(); index++)
        button(static_cast<Button>(index), false);
}

} // namespace winekms
