// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "driver_policy/absolute_pointer.hpp"
#include "input/marks.hpp"

namespace winekms {

// In the desktop process: winekms_input's input events, as wineserver's hardware input.

void send_key(uint32_t vkey, uint32_t scan, bool pressed, Mark mark = {});

void send_character(char32_t code_point);
void set_locks(bool caps, bool num);
void send_motion(Point accelerated, Point raw, Mark mark);
void send_position(AbsolutePointer &device, Point position, PositionSource source, Mark mark);
void send_button(uint32_t button, bool pressed, uint32_t window, Mark mark);
/// Makes the control on which the left button is held release the mouse.
void cancel_click();
void send_wheel(Point by, Mark mark);

} // namespace winekms
