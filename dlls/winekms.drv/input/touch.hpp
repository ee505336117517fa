// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// Fingers as WM_POINTER messages. They are posted, because Wine 8's wineserver has no such input, and in
// later versions it neither reaches monitors left of the primary nor respects a window's DPI. Posting loses
// nothing: in every Wine, GetPointerInfo and related functions are stubs.

#include "driver.hpp"

namespace winekms {

/// In the desktop process. Sends each finger to the thread whose window it landed on.
class TouchRouter {
public:
    void route(uint32_t id, TouchPhase phase, Point at, bool is_primary, HWND top_level);
    /// For when the input passes to another desktop, which does not know these fingers.
    void cancel_all();

private:
    struct Finger {
        HWND window;
        Point at;
        bool is_primary;
    };

    std::map<uint32_t, Finger> fingers_; ///< by pointer id
};

/// For touch_message.
void deliver_touch(HWND window, WPARAM wparam, LPARAM lparam);

} // namespace winekms
