// The entries and helpers that have had one form since Wine 10.

#include "since10/entries.hpp"

#include "display/power.hpp"
#include "input/cursor.hpp"
#include "window/stacking.hpp"

#include <set>

namespace winekms {
namespace {

/// pSetCursor answers a notice in the input queue, which a window shares with its children. A thread that has
/// found its own input behind that notice is asleep, and wineserver wakes it only for the next input.
void wake_other_threads(HWND window)
{
    if (!window || window == NtUserGetDesktopWindow())
        return;
    std::vector<HWND> sharers = window_list(
        [&](auto... answer) { return NtUserBuildHwndList(nullptr, window, TRUE, FALSE, 0, answer...); });
    if (HWND focus = thread_windows(this_thread_id()).hwndFocus)
        sharers.push_back(focus);
    std::set<DWORD> awake{this_thread_id()};
    for (HWND sharer : sharers) {
        if (awake.insert(NtUserGetWindowThread(sharer, nullptr)).second)
            NtUserPostMessage(sharer, wake_message, 0, 0);
    }
}

} // namespace

void add_common_entries(user_driver_funcs &funcs)
{
    add_display_entries(funcs);
    add_surface_entries(funcs);
    // It comes before the desktop window is made.
    funcs.pCreateDesktop = [](const WCHAR *, UINT width, UINT height) -> BOOL {
        process().virtual_desktop.size = {static_cast<int>(width), static_cast<int>(height)};
        return TRUE;
    };
    funcs.pSysCommand = [](HWND, WPARAM command, LPARAM lparam, const POINT *) {
        return system_command(command, lparam);
    };
    funcs.pSetCursor = [](HWND window, HCURSOR cursor) {
        quietly([&] {
            wake_other_threads(window);
            set_cursor(cursor);
        });
    };
    funcs.pClipCursor = [](const RECT *rect, BOOL /*reset*/) -> BOOL {
        clip_cursor(rect);
        return TRUE;
    };
}

const bool driver_sets_virtual_modes = false;
const bool wine_announces_layouts = true;

void claim_input()
{
    NtUserSwitchDesktop(NtUserGetThreadDesktop(this_thread_id()));
}

void send_input(HWND window, const INPUT &input)
{
#ifdef SEND_HWMSG_NO_RAW
    // With the staging patches, raw input would get a position in pixels, where programs expect 0 to 65535.
    if (input.type == INPUT_MOUSE && input.mi.dwFlags & MOUSEEVENTF_ABSOLUTE) {
        const Point by = Point{input.mi.dx, input.mi.dy} - pointer_position();
        INPUT raw{.type = INPUT_MOUSE};
        raw.mi = {.dx = by.x, .dy = by.y, .dwFlags = MOUSEEVENTF_MOVE};
        NtUserSendHardwareInput(window, SEND_HWMSG_NO_MSG, &raw, 0);
        NtUserSendHardwareInput(window, SEND_HWMSG_NO_RAW, &input, 0);
        return;
    }
#endif
    NtUserSendHardwareInput(window, 0, &input, 0);
}

Rect window_rect(HWND window)
{
    RECT rect{};
    NtUserGetWindowRect(window, &rect, NtUserGetSystemDpiForProcess(nullptr));
    return from_win32(rect);
}

Size client_size(HWND window)
{
    RECT rect{};
    NtUserGetClientRect(window, &rect, NtUserGetDpiForWindow(window));
    return from_win32(rect).size();
}

Zoom window_zoom(HWND window)
{
    const auto own = static_cast<int32_t>(NtUserGetDpiForWindow(window));
    return own ? Zoom{own, static_cast<int32_t>(NtUserGetSystemDpiForProcess(nullptr))} : Zoom{};
}

void in_screen_pixels(const std::function<void()> &work)
{
    const UINT before = NtUserSetThreadDpiAwarenessContext(NTUSER_DPI_PER_MONITOR_AWARE);
    quietly(work);
    NtUserSetThreadDpiAwarenessContext(before);
}

} // namespace winekms
