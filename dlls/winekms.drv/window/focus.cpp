// SPDX-License-Identifier: LGPL-2.1-or-later

#include "window/focus.hpp"

#include "base/lookup.hpp"
#include "desktop/private_desktop.hpp"
#include "window/stacking.hpp"

namespace winekms {
namespace {

bool is_minimized(HWND window)
{
    return style_of(window) & WS_MINIMIZE;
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

} // namespace

bool is_open(HWND window, DWORD style)
{
    return window && window != NtUserGetDesktopWindow() && !(style & WS_MINIMIZE);
}

HWND top_open_window(DWORD except_process)
{
    const std::vector<HWND> windows = switchable_windows();
    const auto open = std::ranges::find_if(windows, [except_process](HWND window) {
        return is_open(window, style_of(window)) && process_of(window) != except_process &&
               is_within_reach(window);
    });
    return open == windows.end() ? nullptr : *open;
}

bool activate(HWND window)
{
    if (!is_on_this_desktop(window)) {
        activate_desktop(window_id(NtUserGetAncestor(window, GA_PARENT)), window);
        return false;
    }
    if (is_minimized(window))
        NtUserPostMessage(window, recalled_message, 0, 0);
    force_foreground(window);
    NtUserPostMessage(window, activated_message, 0, 0);
    return true;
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
    report_thread({this_thread_id(), ThreadReport::Kind::windows_changed});
    server().flush();
    if (is_shown && server().status().desktops[0] != this_desktop()) {
        if (is_within_reach(window))
            activate_desktop(this_desktop(), nullptr);
        else
            follow_switch_to_here(server());
    }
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

void report_thread(const ThreadReport &report)
{
    server().send(winekms_shell_report_thread, report.thread, static_cast<uint32_t>(report.kind),
                  report.question, static_cast<uint32_t>(report.backlog));
}

} // namespace winekms
