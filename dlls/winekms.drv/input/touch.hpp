// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// Fingers, on their way from the desktop process to programs. They are posted, because Wine 8's wineserver
// has no such input, and in later versions it neither reaches monitors left of the primary nor respects a
// window's DPI.

#include "driver.hpp"

namespace winekms {

/// In a touch_message's wparam, beside the TouchPhase.
constexpr WORD primary_mark = 0x100;

/// Sends each finger to the thread whose window it landed on.
class TouchRouter {
public:
    explicit TouchRouter(const Connection &connection) : connection_(connection) {}

    void route(uint32_t id, TouchPhase phase, Point at, bool is_primary, HWND top_level);
    void route_gesture(uint32_t step, Point at) const;
    /// The top-level window on which the last primary finger landed, or null.
    HWND tapped() const { return tapped_; }
    /// For when the input passes to another desktop, which does not know these fingers.
    void cancel_all();

private:
    struct Finger {
        HWND window;
        Point at;
        bool is_primary;
    };

    void land_primary(uint32_t id, HWND window);

    const Connection &connection_;
    std::map<uint32_t, Finger> fingers_; ///< by pointer id
    HWND gesture_window_ = nullptr;
    HWND tapped_ = nullptr;
};

} // namespace winekms
