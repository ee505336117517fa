// SPDX-License-Identifier: LGPL-2.1-or-later

#include "window/stacking.hpp"

#include "base/lookup.hpp"
#include "base/text.hpp"

namespace winekms {
namespace {

HWND first_owner(HWND window)
{
    while (HWND owner = NtUserGetWindowRelative(window, GW_OWNER))
        window = owner;
    return window;
}

} // namespace

std::vector<HWND> switchable_windows()
{
    std::vector<HWND> windows;
    std::vector<HWND> families;
    for (HWND window : windows_of_all_desktops()) {
        const DWORD style = style_of(window);
        if (!(style & WS_VISIBLE) || style & WS_DISABLED || own_rect(window).empty())
            continue;
        if (is_explorers(window))
            continue;
        const DWORD ex_style = ex_style_of(window);
        if (ex_style & (WS_EX_TOOLWINDOW | WS_EX_NOACTIVATE) && !(ex_style & WS_EX_APPWINDOW))
            continue;
        HWND root = first_owner(window);
        if (std::ranges::find(families, root) == families.end()) {
            families.push_back(root);
            windows.push_back(window);
        }
    }
    return windows;
}

HWND modal_dialog_of(HWND window)
{
    if (!(style_of(window) & WS_DISABLED))
        return window;
    const std::vector<HWND> windows = switchable_windows();
    const auto dialog = std::ranges::find(windows, first_owner(window), first_owner);
    return dialog == windows.end() ? window : *dialog;
}

std::vector<HWND> window_list(const std::function<NTSTATUS(ULONG room, HWND *windows, ULONG *count)> &ask)
{
    std::vector<HWND> windows;
    ULONG count = 128;
    NTSTATUS status = STATUS_BUFFER_TOO_SMALL;
    while (status == STATUS_BUFFER_TOO_SMALL) {
        windows.resize(count);
        status = ask(windows.size(), windows.data(), &count);
    }
    windows.resize(status == STATUS_SUCCESS ? count - 1 : 0); // the last entry only ends the list
    return windows;
}

std::vector<HWND> top_level_windows()
{
    return window_list([](auto... answer) { return NtUserBuildHwndList({}, {}, {}, {}, 0, answer...); });
}

std::vector<HWND> other_desktops()
{
    std::vector<HWND> others;
    for (const uint32_t desktop : server().status().desktops) {
        if (desktop && desktop != this_desktop())
            others.push_back(ULongToHandle(desktop));
    }
    return others;
}

std::vector<HWND> all_desktops()
{
    std::vector<HWND> all = other_desktops();
    all.push_back(NtUserGetDesktopWindow());
    return all;
}

std::vector<HWND> windows_of_all_desktops()
{
    std::vector<HWND> windows = top_level_windows();
    for (HWND desktop : other_desktops()) {
        // Windows may be restacked during the walk, which could then go in a circle.
        for (HWND window = NtUserGetWindowRelative(desktop, GW_CHILD); window && !contains(windows, window);
             window = NtUserGetWindowRelative(window, GW_HWNDNEXT))
            windows.push_back(window);
    }
    return windows;
}

std::string class_of(HWND window)
{
    std::u16string text(257, u'\0');
    UNICODE_STRING counted = counted_string(text);
    text.resize(NtUserGetClassName(window, FALSE, &counted));
    return to_utf8(text);
}

bool is_explorers(HWND window)
{
    return process_of(window) == process_of(NtUserGetAncestor(window, GA_PARENT));
}

void report_stacking()
{
    constexpr size_t most_in_a_message = 900;
    static std::mutex one_at_a_time;
    const std::lock_guard lock{one_at_a_time};

    const Stamp stamp;
    const std::vector<HWND> windows = top_level_windows();
    std::vector<uint32_t> ids(windows.size());
    std::ranges::transform(windows, ids.begin(), window_id);
    for (size_t first = 0; first < ids.size(); first += most_in_a_message) {
        if (first > 0)
            server().flush();
        wl_array part{std::min(most_in_a_message, ids.size() - first) * sizeof(uint32_t), 0, &ids[first]};
        server().send(winekms_shell_stack_part, &part);
    }
    server().send(winekms_shell_stack, this_desktop(), stamp.high(), stamp.low());
}

void raise_window(HWND window)
{
    const DWORD topmost = ex_style_of(window) & WS_EX_TOPMOST;
    for (HWND above : top_level_windows()) {
        if (above == window)
            return;
        if (style_of(above) & WS_VISIBLE && (ex_style_of(above) & WS_EX_TOPMOST) == topmost &&
            NtUserGetWindowRelative(above, GW_OWNER) != window) {
            NtUserSetWindowPos(window, HWND_TOP, 0, 0, 0, 0, SWP_NOMOVE | SWP_NOSIZE | SWP_NOACTIVATE);
            return;
        }
    }
}

void close_windows()
{
    for (HWND window : switchable_windows())
        NtUserPostMessage(window, WM_CLOSE, 0, 0);
}

} // namespace winekms
