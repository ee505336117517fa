// SPDX-License-Identifier: LGPL-2.1-or-later

#include "input/touch.hpp"

#include "input/hit_test.hpp"

namespace winekms {

/// A menu, or a window of another thread that has captured the mouse, must get the press itself.
void TouchRouter::land_primary(uint32_t id, HWND window)
{
    gesture_window_ = window;
    const GUITHREADINFO front = thread_windows(0);
    if (!window || front.flags & GUI_INMENUMODE ||
        (front.hwndCapture &&
         NtUserGetWindowThread(front.hwndCapture, nullptr) != NtUserGetWindowThread(window, nullptr)))
        connection_.send(winekms_seat_touch_wishes, id, 0);
}

void TouchRouter::route(uint32_t id, TouchPhase phase, Point at, bool is_primary, HWND top_level)
{
    if (phase == TouchPhase::down && top_level && !(style_of(top_level) & WS_DISABLED))
        fingers_[id] = {window_under(top_level, at), at, is_primary};
    const auto found = fingers_.find(id);
    HWND window = found == fingers_.end() ? nullptr : found->second.window;
    if (window)
        NtUserPostMessage(window, touch_message,
                          MAKEWPARAM(id, static_cast<WORD>(phase) | (is_primary ? primary_mark : 0)),
                          MAKELPARAM(at.x, at.y));
    if (phase == TouchPhase::down && is_primary) {
        tapped_ = top_level;
        land_primary(id, window);
    }
    if (!window)
        return;
    found->second.at = at;
    if (phase == TouchPhase::up || phase == TouchPhase::cancel)
        fingers_.erase(found);
}

void TouchRouter::cancel_all()
{
    while (!fingers_.empty()) {
        const auto [id, finger] = *fingers_.begin();
        route(id, TouchPhase::cancel, finger.at, finger.is_primary, nullptr);
    }
}

void TouchRouter::route_gesture(uint32_t step, Point at) const
{
    if (gesture_window_)
        NtUserPostMessage(gesture_window_, gesture_message, step, MAKELPARAM(at.x, at.y));
}

} // namespace winekms
