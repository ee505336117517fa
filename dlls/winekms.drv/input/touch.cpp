// SPDX-License-Identifier: LGPL-2.1-or-later

#include "input/touch.hpp"

#include "display/dpi.hpp"
#include "input/hit_test.hpp"
#include "window/stacking.hpp"

namespace winekms {
namespace {

constexpr WORD primary_mark = 0x100;

// WM_POINTER's messages and flags, which Wine 8's headers lack in part.
constexpr UINT wm_nc_update = 0x241;
constexpr UINT wm_update = 0x245;
constexpr UINT wm_enter = 0x249;
constexpr UINT wm_leave = 0x24a;
constexpr WORD flag_new = 1;
constexpr WORD flags_of_contact = 0x16; // in range, in contact, and the first button
constexpr WORD flag_primary = 0x2000;
constexpr WORD flag_confidence = 0x4000;
constexpr WORD flag_cancelled = 0x8000;

/// SDL drops a mouse message with the same coordinates as the last WM_POINTERUPDATE, and expects WM_TOUCH in
/// its place. In a full-screen window the coordinates always match. SDL has no other use for
/// WM_POINTERUPDATE.
bool minds_updates(HWND window)
{
    return NtUserGetProp(window, u"SDL_WindowData") || class_of(window) == "SDL_app";
}

Contact land(HWND window, Point at)
{
    // Only here, on the window's own thread, does Wine pass over labels and frames that are transparent to
    // clicks.
    HWND target = window_under(window, at);
    const POINT own = point_for(target, at);
    const bool is_own = NtUserGetWindowThread(target, nullptr) == this_thread_id();
    const LRESULT hit = is_own ? send_message(target, WM_NCHITTEST, 0, MAKELPARAM(own.x, own.y)) : HTCLIENT;
    return {target, static_cast<int16_t>(hit == HTTRANSPARENT ? HTCLIENT : hit), !minds_updates(target)};
}

} // namespace

void TouchRouter::route(uint32_t id, TouchPhase phase, Point at, bool is_primary, HWND top_level)
{
    if (phase == TouchPhase::down && top_level && !(style_of(top_level) & WS_DISABLED))
        fingers_[id] = {window_under(top_level, at), at, is_primary};
    const auto found = fingers_.find(id);
    if (found == fingers_.end())
        return;
    found->second.at = at;
    NtUserPostMessage(found->second.window, touch_message,
                      MAKEWPARAM(id, static_cast<WORD>(phase) | (is_primary ? primary_mark : 0)),
                      MAKELPARAM(at.x, at.y));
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

void deliver_touch(HWND window, WPARAM wparam, LPARAM lparam)
{
    const WORD id = LOWORD(wparam);
    const TouchPhase phase{LOBYTE(HIWORD(wparam))};
    const Point at{static_cast<int16_t>(LOWORD(lparam)), static_cast<int16_t>(HIWORD(lparam))};
    const bool ends = phase == TouchPhase::up || phase == TouchPhase::cancel;
    auto &contacts = process().contacts;
    if (phase == TouchPhase::down)
        contacts.set(id, land(window, at));
    const Contact contact = ends ? contacts.take(id) : contacts.get(id);
    if (!contact.window || (phase == TouchPhase::move && !contact.takes_updates))
        return;

    const WORD flags =
        (HIWORD(wparam) & primary_mark ? flag_primary : 0) | (phase == TouchPhase::down ? flag_new : 0) |
        (phase == TouchPhase::cancel ? flag_cancelled : flag_confidence) | (ends ? 0 : flags_of_contact);
    const POINT own = point_for(contact.window, at);
    const auto post = [&](UINT message, WORD high) {
        NtUserPostMessage(contact.window, message, MAKEWPARAM(id, high), MAKELPARAM(own.x, own.y));
    };
    // The offset from an UPDATE message to the DOWN or UP message of the same kind.
    const UINT step = phase == TouchPhase::down ? 1 : ends ? 2 : 0;
    if (phase == TouchPhase::down)
        post(wm_enter, flags);
    if (contact.hit_test == HTCLIENT)
        post(wm_update + step, flags);
    else
        post(wm_nc_update + step, contact.hit_test);
    if (ends)
        post(wm_leave, flags);
}

} // namespace winekms
