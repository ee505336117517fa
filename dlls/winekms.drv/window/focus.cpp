// SPDX-License-Identifier: LGPL-2.1-or-later

#include "window/focus.hpp"

#include "base/lookup.hpp"
#include "window/stacking.hpp"

namespace winekms {
namespace {

bool is_minimized(HWND window)
{
    return style_of(window) & WS_MINIMIZE;
}

bool is_open(HWND window, DWORD style)
{
    return window && window != NtUserGetDesktopWindow() && !(style & WS_MINIMIZE);
}

HWND top_open_window()
{
    const std::vector<HWND> windows = switchable_windows();
    const auto open =
        std::ranges::find_if(windows, [](HWND window) { return is_open(window, style_of(window)); });
    return open == windows.end() ? nullptr : *open;
}

bool is_on_this_desktop(HWND window)
{
    return NtUserGetAncestor(window, GA_PARENT) == NtUserGetDesktopWindow();
}

/// Returns only once the server has handled the request, so that no later input goes to the wrong desktop.
void activate_desktop(uint32_t desktop, HWND window)
{
    server().send(winekms_desktops_activate_desktop, desktop, window_id(window));
    server().sync();
}

/// As on Windows, a newly started program may take the foreground, and so may a new window of the program
/// that has it.
bool may_take_foreground(bool has_just_appeared)
{
    HWND foreground = NtUserGetForegroundWindow();
    return !process().has_had_foreground || !foreground || (has_just_appeared && is_own_window(foreground));
}

/// When a window is hidden, Wine activates the next window down, even an overlay that never wants the
/// keyboard.
bool may_keep_foreground(HWND window, DWORD style, uint32_t hidden_window)
{
    const bool is_gone = window_id(window) == hidden_window && !(style & WS_VISIBLE);
    return is_open(window, style) && !is_gone && !(hidden_window && ex_style_of(window) & WS_EX_NOACTIVATE);
}

/// A thread reads its own clicks and keys in order, and a captured mouse activates nothing.
bool click_changes_thread(HWND clicked, HWND foreground)
{
    return clicked && NtUserGetWindowThread(clicked, nullptr) != NtUserGetWindowThread(foreground, nullptr) &&
           !thread_windows(0).hwndCapture && !(style_of(clicked) & WS_DISABLED) &&
           !(ex_style_of(clicked) & WS_EX_NOACTIVATE);
}

} // namespace

void activate(HWND window)
{
    if (!is_on_this_desktop(window))
        return activate_desktop(window_id(NtUserGetAncestor(window, GA_PARENT)), window);
    if (is_minimized(window))
        NtUserPostMessage(window, recalled_message, 0, 0);
    force_foreground(window);
    NtUserPostMessage(window, activated_message, 0, 0);
}

bool wants_keyboard(HWND window)
{
    HWND active = thread_windows(NtUserGetWindowThread(window, nullptr)).hwndActive;
    if (!active)
        return false;
    // Tk activates only the first window that it makes, and that may be its hidden console.
    return active == window || (!process().has_had_foreground && !(style_of(active) & WS_VISIBLE) &&
                                contains(switchable_windows(), window));
}

void focus_set(HWND window)
{
    HWND root = NtUserGetAncestor(window, GA_ROOT);
    if (!process().has_had_foreground && style_of(root) & WS_VISIBLE && NtUserGetForegroundWindow() == root)
        process().has_had_foreground = true;
    NtUserPostMessage(root, activated_message, 0, 0);
}

void finish_activation(HWND window, bool has_just_appeared)
{
    const DWORD style = style_of(window);
    const bool is_shown = is_open(window, style) && style & WS_VISIBLE;
    const bool takes = NtUserGetForegroundWindow() != window && is_shown && wants_keyboard(window) &&
                       !(ex_style_of(window) & WS_EX_NOACTIVATE) && may_take_foreground(has_just_appeared);
    if (takes)
        force_foreground(window);
    if (NtUserGetForegroundWindow() != window)
        return;
    process().has_had_foreground = process().has_had_foreground || is_shown;
    raise_window(window);
    if (is_shown && server().status().desktops[0] != this_desktop())
        activate_desktop(this_desktop(), nullptr);
    // A window that became active without the foreground was told to look inactive, and Wine never reverses
    // that.
    if (takes || has_just_appeared)
        send_message(window, WM_NCACTIVATE, TRUE);
}

void finish_minimizing(HWND window)
{
    if (!is_minimized(window) || NtUserGetForegroundWindow() != window)
        return;
    if (HWND next = top_open_window())
        activate(next);
    else
        NtUserSetForegroundWindow(NtUserGetDesktopWindow()); // tells a game to pause, and to restore the mode
}

void recall(HWND window)
{
    if (!is_minimized(window))
        return;
    // A busy thread is made active first. Unlike Windows, Wine then gives the minimised window the focus, and
    // so sends no WM_SETFOCUS when the window is restored. Without that message, Tk accepts no keys.
    if (HWND focus = thread_windows(this_thread_id()).hwndFocus;
        focus && NtUserGetAncestor(focus, GA_ROOT) == window)
        NtUserSetFocus(nullptr);
    send_message(window, WM_SYSCOMMAND, SC_RESTORE);
}

/// Sets `next_` to the window to activate, or to null if the foreground may stay. False if that is not sure
/// yet.
bool ForegroundRepair::choose_next()
{
    HWND foreground = NtUserGetForegroundWindow();
    const DWORD style = style_of(foreground); // read once, since it may be about to change
    next_ = may_keep_foreground(foreground, style, hidden_window_) ? nullptr : top_open_window();
    // There is no foreground window while the foreground passes from one thread to another, and Wine takes
    // the foreground from a window only a moment after hiding it.
    return !next_ || (style & WS_VISIBLE && NtUserGetForegroundWindow() == foreground);
}

bool ForegroundRepair::advance()
{
    static HWND hung; // a hung window is waited for only once
    const auto is_gone = [this] { return process_of(NtUserGetForegroundWindow()) != ended_process_; };
    if ((ended_process_ && !process_gone_.is_over(is_gone)) ||
        !chosen_.is_over([this] { return choose_next(); }))
        return false;
    if (!next_) {
        hung = nullptr;
        return true;
    }
    if (!std::exchange(has_activated_, true))
        activate(next_);
    // wineserver drops keys until the window's thread has made it active.
    const auto is_active = [this] {
        HWND foreground = NtUserGetForegroundWindow();
        return may_keep_foreground(foreground, style_of(foreground), hidden_window_);
    };
    if (is_on_this_desktop(next_) && next_ != hung && !activated_.is_over(is_active))
        return false;
    if (activated_.timed_out())
        hung = next_;
    return true;
}

void ClickActivation::expect(HWND clicked)
{
    HWND foreground = NtUserGetForegroundWindow();
    // A window that is hung, or that declines the foreground, is waited for only once.
    const bool has_declined =
        taken_ && taken_->timed_out() && clicked == clicked_ && foreground == foreground_;
    if (has_declined || !click_changes_thread(clicked, foreground))
        return;
    clicked_ = clicked;
    foreground_ = foreground;
    taken_.emplace(std::chrono::seconds{1}).start();
}

bool ClickActivation::is_over()
{
    const auto has_passed_on = [this] {
        HWND foreground = NtUserGetForegroundWindow();
        return foreground && foreground != foreground_;
    };
    if (taken_ && taken_->timed_out() && has_passed_on())
        taken_.reset(); // the window was only slow
    return !taken_ || taken_->is_over(has_passed_on);
}

} // namespace winekms
