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

void Pointer::move_by(const Origin &from, PointF accelerated, PointF raw)
{
    Device &device = device_of(from);
    const event::Motion motion{take_whole(device.accelerated_rest, accelerated),
                               take_whole(device.raw_rest, raw)};
    if (motion.accelerated != Point{} || motion.raw != Point{})
        send_({motion, from});
}

void Pointer::button(const Origin &from, Button button, bool pressed)
{
    auto is_down = device_of(from).down[static_cast<size_t>(button)];
    if (is_down == pressed)
        return;
    is_down = pressed;
    send_({event::Click{button, pressed}, from});
}

void Pointer::numbered_button(const Origin &from, int number, bool pressed)
{
    constexpr std::array<PointF, 4> notches{{{0, 120}, {0, -120}, {-120, 0}, {120, 0}}};
    constexpr std::array buttons{Button::left, Button::middle, Button::right, Button::back, Button::forward};
    if (number >= 4 && number <= 7)
        wheel(from, pressed ? notches[number - 4] : PointF{});
    else if (number >= 1 && number <= 9)
        button(from, buttons[number < 4 ? number - 1 : number - 5], pressed);
}

void Pointer::wheel(const Origin &from, PointF by)
{
    if (const Point whole = take_whole(device_of(from).wheel_rest, by); whole != Point{})
        send_({event::Wheel{whole}, from});
}

void Pointer::release_all()
{
    for (const auto &[who, device] : devices_) {
        for (size_t index = 0; index < device.down.size(); index++)
            button({who.first, who.second}, static_cast<Button>(index), false);
    }
}

} // namespace winekms
