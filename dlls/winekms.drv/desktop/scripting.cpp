// SPDX-License-Identifier: LGPL-2.1-or-later

#include "desktop/scripting.hpp"

#include "base/text.hpp"
#include "desktop/focus_world.hpp"
#include "display/dpi.hpp"
#include "window/focus.hpp"
#include "window/placement.hpp"
#include "window/stacking.hpp"
#include "window/window.hpp"

#include <unistd.h>

namespace winekms {
namespace {

std::string title_of(HWND window)
{
    std::u16string text(4096, u'\0');
    text.resize(NtUserInternalGetWindowText(window, text.data(), static_cast<INT>(text.size())));
    return to_utf8(text);
}

Rect client_rect(HWND window)
{
    POINT corner{};
    with_dpi(window_dpi(window), [&] { NtUserClientToScreen(window, &corner); });
    return scale_of(window).to_desktop(Rect::at({corner.x, corner.y}, client_size(window)));
}

/// What waits in this thread's queue, once all that the process has drawn is with the server.
Backlog own_backlog()
{
    constexpr UINT input = QS_KEY | QS_MOUSEBUTTON;
    constexpr UINT work = QS_POSTMESSAGE | QS_SENDMESSAGE | QS_HOTKEY | QS_PAINT | QS_MOUSEMOVE | QS_RAWINPUT;
    // No driver can ask win32u to flush the process's window surfaces, but each wait for messages does so.
    NtUserMsgWaitForMultipleObjectsEx(0, nullptr, 0, 0, 0);
    const UINT waiting = HIWORD(NtUserGetQueueStatus(input | work));
    return waiting & input ? Backlog::input : waiting ? Backlog::work : Backlog::none;
}

} // namespace

WindowList list_windows()
{
    WindowList windows;
    HWND foreground = NtUserGetForegroundWindow();
    for (HWND window : windows_of_all_desktops()) {
        const DWORD style = NtUserGetWindowLongW(window, GWL_STYLE);
        if (!(style & WS_VISIBLE))
            continue;
        WindowInfo info{
            .id = window_id(window),
            .thread = NtUserGetWindowThread(window, nullptr),
            .title = title_of(window),
            .class_name = class_of(window),
            .rect = window_rect(window),
            .client = client_rect(window),
            .foreground = window == foreground,
            .minimized = (style & WS_MINIMIZE) != 0,
            .maximized = (style & WS_MAXIMIZE) != 0,
            .enabled = !(style & WS_DISABLED),
        };
        if (!info.rect.empty() && !is_explorers(window))
            windows.push_back(std::move(info));
    }
    return windows;
}

void ask_queues(wl_array *windows)
{
    const DWORD tracking = tracking_thread();
    for (const uint32_t id :
         std::span{static_cast<const uint32_t *>(windows->data), windows->size / sizeof(uint32_t)}) {
        HWND window = ULongToHandle(id);
        if (tracking && NtUserGetWindowThread(window, nullptr) == tracking)
            notify(window, queue_message, 0, 0);
        else
            NtUserPostMessage(window, queue_message, 0, 0);
    }
}

void report_queue(HWND window)
{
    const Stamp stamp;
    const Backlog backlog = own_backlog();
    if (is_top_level(window))
        Window::of(window)->report_queue({stamp.time, backlog, gettid()});
}

void answer_question(uint32_t question)
{
    report_thread({this_thread_id(), ThreadReport::Kind::answer, question, own_backlog()});
    server().flush();
}

void act_on_window(Focus &focus, HWND window, WindowAction action, const Rect &rect)
{
    const auto command = [window](WPARAM which) { NtUserPostMessage(window, WM_SYSCOMMAND, which, 0); };
    switch (action) {
    case WindowAction::activate:
        return focus.activate(window_id(modal_dialog_of(window)));
    case WindowAction::close:
        return command(SC_CLOSE);
    case WindowAction::minimize:
        return command(SC_MINIMIZE);
    case WindowAction::maximize:
        return command(SC_MAXIMIZE);
    case WindowAction::restore:
        return command(SC_RESTORE);
    case WindowAction::place:
        return place_window(window, rect);
    }
}

} // namespace winekms
