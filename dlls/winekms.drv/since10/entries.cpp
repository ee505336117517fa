// SPDX-License-Identifier: LGPL-2.1-or-later

// The entries and helpers that have had one form since Wine 10.

#include "since10/entries.hpp"

#include "display/power.hpp"
#include "input/cursor.hpp"
#include "input/pointer.hpp"
#include "input/text_field.hpp"
#include "shelf/tray.hpp"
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

/// In a desktop with this flag, win32u hides the monitors behind one of its own, from the programs of every
/// other desktop too, and keeps their changes of mode from the driver.
void show_real_monitors_to(std::u16string desktop_name)
{
    UNICODE_STRING counted = counted_string(desktop_name);
    OBJECT_ATTRIBUTES object{.Length = sizeof(object),
                             .RootDirectory = NtUserGetProcessWindowStation(),
                             .ObjectName = &counted,
                             .Attributes = OBJ_CASE_INSENSITIVE};
    HDESK desktop = NtUserOpenDesktop(&object, 0, DESKTOP_READOBJECTS | DESKTOP_WRITEOBJECTS);
    USEROBJECTFLAGS about{};
    if (!NtUserGetObjectInformation(desktop, UOI_FLAGS, &about, sizeof(about), nullptr))
        throw Error("the virtual desktop cannot be opened");
    about.dwFlags &= ~DF_WINE_VIRTUAL_DESKTOP;
    NtUserSetObjectInformation(desktop, UOI_FLAGS, &about, sizeof(about));
    NtUserCloseDesktop(desktop);
}

UINT thread_dpi_context()
{
    const UINT context = NtUserSetThreadDpiAwarenessContext(NTUSER_DPI_PER_MONITOR_AWARE);
    NtUserSetThreadDpiAwarenessContext(context);
    return context;
}

} // namespace

void add_common_entries(user_driver_funcs &funcs)
{
    add_display_entries(funcs);
    add_surface_entries(funcs);
    // Called before the desktop window is made.
    funcs.pCreateDesktop = [](const WCHAR *name, UINT width, UINT height) -> BOOL {
        log_errors([&] { show_real_monitors_to(name); });
        process().virtual_desktop.size = {static_cast<int>(width), static_cast<int>(height)};
        return TRUE;
    };
    funcs.pNotifyIcon = [](HWND, UINT command, NOTIFYICONDATAW *data) -> LRESULT {
        return or_else(false, [&] { return process().tray.notify(command, *data); });
    };
    funcs.pSetIMECompositionRect = [](HWND window, RECT rect) -> BOOL {
        log_errors([&] { note_composition_place(window, from_win32(rect)); });
        return TRUE;
    };
    funcs.pCleanupIcons = [](HWND owner) { log_errors([&] { process().tray.remove_icons_of(owner); }); };
    funcs.pSysCommand = [](HWND, WPARAM command, LPARAM lparam, const POINT *) {
        return system_command(command, lparam);
    };
    funcs.pSetCursor = [](HWND window, HCURSOR cursor) {
        log_errors([&] {
            wake_other_threads(window);
            set_cursor(cursor, window);
        });
    };
    funcs.pClipCursor = [](const RECT *rect, BOOL /*reset*/) -> BOOL {
        log_errors([&] { clip_cursor(rect); });
        return TRUE;
    };
}

const bool wine_announces_layouts = true;
const bool wine_switches_desktops = true;

decltype(post_composition) post_composition = [](HWND window, const WCHAR *unfinished, int cursor,
                                                 const WCHAR *finished) {
    NtUserMessageCall(window, WINE_IME_POST_UPDATE, composition_cursor(cursor),
                      reinterpret_cast<LPARAM>(unfinished), const_cast<WCHAR *>(finished),
                      NtUserImeDriverCall, FALSE);
};

void claim_input()
{
    NtUserSwitchDesktop(NtUserGetThreadDesktop(this_thread_id()));
}

void send_input(HWND window, const INPUT &input)
{
#ifdef SEND_HWMSG_NO_RAW
    // With the staging patches, raw input would get a position in pixels, where programs expect 0 to 65535.
    if (input.type == INPUT_MOUSE && input.mi.dwFlags & MOUSEEVENTF_ABSOLUTE) {
        const Point by = Point{input.mi.dx, input.mi.dy} - wines_pointer();
        INPUT raw = input;
        raw.mi.dx = by.x;
        raw.mi.dy = by.y;
        raw.mi.dwFlags = MOUSEEVENTF_MOVE;
        NtUserSendHardwareInput(window, SEND_HWMSG_NO_MSG, &raw, 0);
        NtUserSendHardwareInput(window, SEND_HWMSG_NO_RAW, &input, 0);
        return;
    }
#endif
    NtUserSendHardwareInput(window, 0, &input, 0);
}

int window_dpi(HWND window)
{
    return NTUSER_DPI_CONTEXT_GET_DPI(NtUserGetWindowDpiAwarenessContext(window));
}

int thread_dpi()
{
    return NTUSER_DPI_CONTEXT_GET_DPI(thread_dpi_context());
}

void with_dpi(int dpi, const std::function<void()> &work)
{
    const UINT before = NtUserSetThreadDpiAwarenessContext(
        dpi == 0             ? NTUSER_DPI_PER_MONITOR_AWARE
        : dpi == default_dpi ? NTUSER_DPI_UNAWARE
                             : MAKE_NTUSER_DPI_CONTEXT(DPI_AWARENESS_SYSTEM_AWARE, 1, dpi, 0));
    log_errors(work);
    NtUserSetThreadDpiAwarenessContext(before);
}

Rect own_rect(HWND window)
{
    RECT rect{};
    NtUserGetWindowRect(window, &rect, window_dpi(window));
    return from_win32(rect);
}

Size client_size(HWND window)
{
    RECT rect{};
    NtUserGetClientRect(window, &rect, window_dpi(window));
    return from_win32(rect).size();
}

} // namespace winekms
