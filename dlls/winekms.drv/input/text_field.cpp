// SPDX-License-Identifier: LGPL-2.1-or-later

#include "input/text_field.hpp"

#include "base/text.hpp"
#include "display/dpi.hpp"
#include "input/pointer.hpp"
#include "protocol/text_field.hpp"
#include "window/stacking.hpp"

namespace winekms {
namespace {

/// Qt's caret is a dot at the top of its line.
constexpr int least_line = 16;
constexpr uint32_t second_look_milliseconds = 120;

Rect client_to_desktop(HWND window, const Rect &rect)
{
    const Size client = client_size(window);
    POINT screens_corner{};
    with_dpi(window_dpi(window), [&] { NtUserScreenToClient(window, &screens_corner); });
    // A caret may be scrolled far out of view.
    const Rect inside =
        Rect::at(Rect::of({std::max(client.width, 1), std::max(client.height, 1)}).nearest(rect.origin()),
                 rect.size());
    return scale_of(window).to_desktop(inside - Point{screens_corner.x, screens_corner.y});
}

/// A browser has this cursor over any text, and makes a caret for its fields.
bool has_text_cursor(HWND root)
{
    constexpr WORD text_cursor = 32513;
    ICONINFO info{};
    UNICODE_STRING resource{};
    const std::string name = class_of(root);
    if (name.starts_with("Chrome_") || name.starts_with("Mozilla") ||
        !NtUserGetIconInfo(NtUserGetCursor(), &info, nullptr, &resource, nullptr, 0))
        return false;
    NtGdiDeleteObjectApp(info.hbmColor);
    NtGdiDeleteObjectApp(info.hbmMask);
    return reinterpret_cast<uintptr_t>(resource.Buffer) == text_cursor;
}

TextField find_text_field()
{
    const GUITHREADINFO own = thread_windows(this_thread_id());
    HWND root = own.hwndFocus ? NtUserGetAncestor(own.hwndFocus, GA_ROOT) : nullptr;
    if (!root || root != NtUserGetForegroundWindow())
        return {.thread = this_thread_id()};
    HWND field = own.hwndCaret ? own.hwndCaret : own.hwndFocus;
    const DWORD edit_style =
        lower_case(class_of(field)).find("edit") == std::string::npos ? 0 : style_of(field);
    TextField found{
        .thread = this_thread_id(),
        .window = window_id(root),
        .focus = window_id(own.hwndFocus),
        .is_editable = own.hwndCaret && !(edit_style & ES_READONLY),
        .has_text_cursor = !own.hwndCaret && has_text_cursor(root),
        .takes_composition = NtUserGetWindowInputContext(own.hwndFocus) &&
                             !(edit_style & (ES_PASSWORD | ES_READONLY | ES_NUMBER)),
        .shows_composition = post_composition != nullptr,
        .area = client_to_desktop(field, Rect::of(client_size(field))),
    };
    if (own.hwndCaret) {
        const Rect caret = from_win32(own.rcCaret);
        found.caret = client_to_desktop(
            field, {caret.x, caret.y, std::max(caret.width, 1), std::max(caret.height, least_line)});
    } else if (const auto [window, rect] = process().composition_place.get(this_thread_id());
               window == root) {
        found.caret = scale_of(root).to_desktop(rect);
    }
    return found;
}

TextField send_text_field()
{
    TextField field = find_text_field();
    wl_array array{sizeof(field), 0, &field};
    server().send(winekms_shell_text_field, &array);
    return field;
}

} // namespace

void report_text_field()
{
    if (!server().status().wants_text_fields)
        return;
    if (const uint32_t focus = send_text_field().focus)
        server().send(winekms_shell_remind, focus, text_field_message, second_look_milliseconds);
    server().flush();
}

void note_composition_place(HWND window, const Rect &rect)
{
    if (!server().status().wants_text_fields)
        return;
    process().composition_place.set(this_thread_id(), {window, rect | Rect::at(rect.origin(), {1, 1})});
    server().send(winekms_shell_remind, window_id(window), text_field_message, 0);
    server().flush();
}

void repeat_text_field()
{
    send_text_field();
    server().flush();
}

} // namespace winekms
