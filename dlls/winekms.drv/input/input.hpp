// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "driver.hpp"
#include "driver_policy/absolute_pointer.hpp"

namespace winekms {

// In the desktop process: winekms_input's input events, as wineserver's hardware input.

void send_key(uint32_t vkey, uint32_t scan, bool pressed);

void send_character(char32_t code_point);
void set_locks(bool caps, bool num);
void send_motion(Point accelerated, Point raw);
void send_position(AbsolutePointer &device, Point position, PositionSource source);
void send_button(uint32_t button, bool pressed, uint32_t window, bool is_touch);
/// Makes the control on which the left button is held release the mouse.
void cancel_click();
void send_wheel(Point by);

} // namespace winekms
