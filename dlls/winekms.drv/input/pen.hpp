// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// A pen's pressure and tilt, through Wintab. To Wintab, the tablet
// covers the rectangle around all monitors.

#include "driver.hpp"

namespace winekms {

/// In the desktop process. Sends the pen to the window under it, or to the one on which its stroke began.
class PenRouter {
public:
    void route(PointF at, PenState state);

private:
    HWND window_ = nullptr;
    bool is_drawing_ = false;
};

/// For pen_message.
void pass_pen_on(HWND window, WPARAM wparam, LPARAM lparam);
/// For pen_packet_message.
void deliver_pen(WPARAM wparam, LPARAM lparam);

// What wintab32.dll asks.

/// False where there is no tablet.
bool open_tablet(HWND receiver);
void attach_to_tablet(HWND owner);
winekms_pen_packet current_packet();

} // namespace winekms
