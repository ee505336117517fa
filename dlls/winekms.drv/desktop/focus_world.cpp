// SPDX-License-Identifier: LGPL-2.1-or-later

#include "desktop/focus_world.hpp"

#include "window/focus.hpp"
#include "window/stacking.hpp"

namespace winekms {

FocusWorld::Window WineFocusWorld::foreground() const
{
    HWND window = NtUserGetForegroundWindow();
    const uint32_t id = window_id(window);
    const DWORD style = window ? style_of(window) : 0; // read once, since it may be about to change
    last_foreground_ = {id, id == last_foreground_.id ? last_foreground_.thread : thread_of(id),
                        is_open(window, style), (style & WS_VISIBLE) != 0};
    // The window may have gone between these calls. No top-level window has a style of 0.
    return style && last_foreground_.thread.id ? last_foreground_ : Window{};
}

WineThread WineFocusWorld::thread_of(uint32_t window) const
{
    DWORD process = 0;
    const DWORD thread = window ? NtUserGetWindowThread(ULongToHandle(window), &process) : 0;
    return {thread, process};
}

bool WineFocusWorld::declines_keys(uint32_t window) const
{
    return ex_style_of(ULongToHandle(window)) & WS_EX_NOACTIVATE;
}

uint32_t WineFocusWorld::top_window(uint32_t except_process) const
{
    return window_id(top_open_window(except_process));
}

bool WineFocusWorld::activate(uint32_t window)
{
    return winekms::activate(ULongToHandle(window));
}

bool WineFocusWorld::is_alt_down() const
{
    return NtUserGetKeyState(VK_MENU) < 0;
}

HWND window_of_thread(DWORD thread)
{
    if (HWND active = thread_windows(thread).hwndActive;
        active && style_of(active) & WS_VISIBLE && NtUserGetWindowThread(active, nullptr) == thread)
        return active;
    for (HWND window : windows_of_all_desktops()) {
        if (NtUserGetWindowThread(window, nullptr) == thread && style_of(window) & WS_VISIBLE)
            return window;
    }
    return nullptr;
}

DWORD tracking_thread()
{
    HWND captor = thread_windows(0).hwndCapture;
    return captor ? NtUserGetWindowThread(captor, nullptr) : 0;
}

// Many loops take only one window's messages. A hidden window will not do: its end, which takes the question
// with it, is not reported.
bool ask_thread(uint32_t thread, uint32_t question, bool is_button_down)
{
    HWND window = window_of_thread(thread);
    // A sent message is also answered in the middle of a click's handler, which may still have the capture.
    if (window && is_button_down && tracking_thread() == thread) {
        notify(window, question_message, question, 0);
        return true;
    }
    return (window && NtUserPostMessage(window, question_message, question, 0)) ||
           NtUserPostThreadMessage(thread, question_message, question, 0);
}

// A thread reads its own clicks and keys in order, and a captured mouse activates nothing.
bool click_changes_thread(HWND clicked, const FocusWorld::Window &foreground)
{
    return clicked && NtUserGetWindowThread(clicked, nullptr) != foreground.thread.id &&
           !thread_windows(0).hwndCapture && !(style_of(clicked) & WS_DISABLED) &&
           !(ex_style_of(clicked) & WS_EX_NOACTIVATE);
}

} // namespace winekms
