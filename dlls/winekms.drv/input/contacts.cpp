// SPDX-License-Identifier: LGPL-2.1-or-later

#include "input/contacts.hpp"

#include "display/dpi.hpp"
#include "input/hit_test.hpp"
#include "input/touch.hpp"

#include <bit>

namespace winekms {
namespace {

/// More than this many messages are unread only in a program that hangs.
constexpr size_t most_details = 1024;

constexpr WORD first_button = POINTER_FLAG_INRANGE | POINTER_FLAG_INCONTACT | POINTER_FLAG_FIRSTBUTTON;

Point unpacked(LPARAM position)
{
    return {static_cast<int16_t>(LOWORD(position)), static_cast<int16_t>(HIWORD(position))};
}

LPARAM packed_for(HWND window, Point at)
{
    const POINT own = point_for(window, at);
    return MAKELPARAM(own.x, own.y);
}

Contact land(HWND window, Point at)
{
    // Only here, on the window's own thread, does Wine pass over labels and frames that are transparent to
    // clicks.
    HWND target = window_under(window, at);
    const bool is_own = NtUserGetWindowThread(target, nullptr) == this_thread_id();
    const LRESULT hit = is_own ? send_message(target, WM_NCHITTEST, 0, packed_for(target, at)) : HTCLIENT;
    return {target, static_cast<int16_t>(hit == HTTRANSPARENT ? HTCLIENT : hit)};
}

/// SDL drops a mouse message with the coordinates of the last WM_POINTERUPDATE, and waits for WM_TOUCH, which
/// a pen does not make. In a full-screen window the coordinates always match.
bool minds_updates(HWND window)
{
    return NtUserGetProp(window, u"SDL_WindowData");
}

/// `message` is the one for the client area.
void post(const Contact &contact, UINT message, WORD id, WORD flags, LPARAM position)
{
    const bool is_on_frame = contact.hit_test != HTCLIENT && message <= WINEKMS_POINTER_UP;
    NtUserPostMessage(contact.window, is_on_frame ? message - WINEKMS_NONCLIENT_OFFSET : message,
                      MAKEWPARAM(id, is_on_frame ? contact.hit_test : flags), position);
}

template <typename T>
void keep(std::deque<T> &details, const T &newest)
{
    details.push_back(newest);
    if (details.size() > most_details)
        details.pop_front();
}

} // namespace

void deliver_touch(HWND window, WPARAM wparam, LPARAM lparam)
{
    const WORD id = LOWORD(wparam);
    const TouchPhase phase{LOBYTE(HIWORD(wparam))};
    const bool is_primary = HIWORD(wparam) & primary_mark;
    const bool lands = phase == TouchPhase::down;
    const bool ends = phase == TouchPhase::up || phase == TouchPhase::cancel;
    if (!process().has_shims)
        return lands && is_primary ? send_wishes(id, 0) : void();
    auto &contacts = process().contacts;
    if (lands)
        contacts.set(id, land(window, unpacked(lparam)));
    const Contact contact = ends ? contacts.take(id) : contacts.get(id);
    if (!contact.window)
        return;
    if (lands && is_primary) {
        const std::lock_guard lock{process().touch_details.mutex};
        process().touch_details.gesture_window = contact.window;
    }

    const WORD flags = (is_primary ? POINTER_FLAG_PRIMARY : 0) | (lands ? POINTER_FLAG_NEW : 0) |
                       (phase == TouchPhase::cancel ? POINTER_FLAG_CANCELED : POINTER_FLAG_CONFIDENCE) |
                       (ends ? 0 : first_button);
    const LPARAM position = packed_for(contact.window, unpacked(lparam));
    if (lands)
        post(contact, WINEKMS_POINTER_ENTER, id, flags, position);
    post(contact,
         lands  ? WINEKMS_POINTER_DOWN
         : ends ? WINEKMS_POINTER_UP
                : WINEKMS_POINTER_UPDATE,
         id, flags, position);
    if (ends)
        post(contact, WINEKMS_POINTER_LEAVE, id, flags, position);
}

void deliver_pen_pointer(HWND window, WPARAM wparam, LPARAM lparam)
{
    constexpr WORD second_button = POINTER_FLAG_INRANGE | POINTER_FLAG_INCONTACT | POINTER_FLAG_SECONDBUTTON;
    if (!process().has_shims)
        return;
    const auto pen = std::bit_cast<PenState>(static_cast<uint32_t>(wparam));
    const Point at = unpacked(lparam);
    const Contact before = process().contacts.get(pen_pointer_id);
    Contact now = before.is_down ? before : pen.is_near ? land(window, at) : Contact{};
    now.is_down = pen.is_near && pen.buttons & 1;
    process().contacts.set(pen_pointer_id, pen.is_near ? now : Contact{});

    const WORD contact = pen.buttons & 2 ? second_button : first_button;
    const WORD flags = POINTER_FLAG_PRIMARY | (now.is_down   ? contact
                                               : pen.is_near ? POINTER_FLAG_INRANGE
                                                             : 0);
    const auto tell = [&](const Contact &to, UINT message, WORD more) {
        if (message == WINEKMS_POINTER_UPDATE && minds_updates(to.window))
            return;
        const LPARAM position = packed_for(to.window, at);
        {
            const std::lock_guard lock{process().touch_details.mutex};
            keep(process().touch_details.pen_states, {position, pen});
        }
        post(to, message, pen_pointer_id, flags | more, position);
    };
    if (before.window && before.window != now.window)
        tell(before, WINEKMS_POINTER_LEAVE, 0);
    if (!now.window)
        return;
    if (before.window != now.window)
        tell(now, WINEKMS_POINTER_ENTER, before.window ? 0 : POINTER_FLAG_NEW);
    tell(now,
         now.is_down == before.is_down ? WINEKMS_POINTER_UPDATE
         : now.is_down                 ? WINEKMS_POINTER_DOWN
                                       : WINEKMS_POINTER_UP,
         0);
    if (!pen.is_near)
        tell(now, WINEKMS_POINTER_LEAVE, 0);
}

void deliver_gesture(WPARAM wparam, LPARAM lparam)
{
    const auto step = std::bit_cast<GestureStep>(static_cast<uint32_t>(wparam));
    TouchDetails &details = process().touch_details;
    std::unique_lock lock{details.mutex};
    HWND window = details.gesture_window;
    lock.unlock();
    if (!window)
        return;
    const POINT own = point_for(window, unpacked(lparam));
    lock.lock();
    const uint32_t handle = details.gestures.empty() ? 1 : details.gestures.back().handle + 1;
    keep(details.gestures, {handle, window_id(window), static_cast<uint32_t>(step.kind), step.flags,
                            step.argument, own.x, own.y});
    lock.unlock();
    NtUserPostMessage(window, WINEKMS_GESTURE, static_cast<WPARAM>(step.kind), static_cast<LPARAM>(handle));
}

void send_wishes(uint32_t finger, uint32_t wishes)
{
    server().send(winekms_seat_touch_wishes, finger, wishes);
    server().flush();
}

} // namespace winekms
