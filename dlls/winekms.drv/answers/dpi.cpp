// SPDX-License-Identifier: LGPL-2.1-or-later

// What depends on a monitor's DPI. Wine knows only the prefix's, and has every window in its own program's
// pixels.

#include "display/dpi.hpp"

#include "answers/answers.hpp"
#include "input/hit_test.hpp"
#include "input/pointer.hpp"
#include "window/following.hpp"
#include "window/placement.hpp"
#include "window/stacking.hpp"

namespace winekms {
namespace {

/// The zoom from a window's pixels to the caller's, if only one of the two is enlarged.
std::optional<Zoom> zoom_to_caller(HWND window, const DpiMap::Monitor &monitor)
{
    const bool is_fixed = thread_dpi() != 0;
    if (is_fixed == (window_dpi(window) != 0) || monitor.enlargement().is_none())
        return std::nullopt;
    return is_fixed ? monitor.enlargement().inverse() : monitor.enlargement();
}

bool zoom_rect(RECT *rect, const DpiMap::Monitor &monitor, Zoom zoom, bool is_relative)
{
    const Rect given = from_win32(*rect);
    *rect = to_win32(is_relative ? Rect::at(zoom(given.origin()), zoom(given.size()))
                                 : monitor.zoomed(given, thread_dpi(), zoom));
    return true;
}

/// The one that was opened last.
std::optional<Rect> open_menu()
{
    for (HWND window : top_level_windows()) {
        if (NtUserGetWindowThread(window, nullptr) == this_thread_id() && style_of(window) & WS_VISIBLE &&
            class_of(window) == "#32768")
            return own_rect(window);
    }
    return std::nullopt;
}

/// Whether the caller sees some monitor as smaller than Wine says.
bool caller_is_enlarged()
{
    return current_adapters()->dpis.enlarges() && thread_dpi() != 0;
}

} // namespace

bool answers::exchange_dpi_words(uint64_t *dpis_differ, const uint32_t *declared_awareness)
{
    *dpis_differ = reinterpret_cast<uintptr_t>(&server().status().dpis_differ);
    process().declared_awareness = declared_awareness;
    return true;
}

int answers::monitor_dpi(int source)
{
    const auto adapters = current_adapters();
    const Record *record = attached(*adapters, source);
    return record && record->current ? adapters->dpis.on_desktop(record->current->rect).dpi
                                     : WINEKMS_NO_ANSWER;
}

int answers::followed_dpi(HWND window, bool of_frame)
{
    HWND root = of_frame ? window : NtUserGetAncestor(window, GA_ROOT);
    const WindowDpi known = process().windows.get(root, &WindowRecord::dpi);
    if (of_frame ? !known.scales_frame : window_dpi(window) != 0)
        return 0;
    return known.told ? known.told : monitor_of(window).dpi;
}

bool answers::note_awareness(HWND window, int version, bool scales_frame)
{
    WindowDpi known = process().windows.get(window, &WindowRecord::dpi);
    known.version = version ? version : known.version;
    known.scales_frame |= scales_frame;
    process().windows.set(window, &WindowRecord::dpi, known);
    return true;
}

int answers::awareness_version(HWND window)
{
    return process().windows.get(NtUserGetAncestor(window, GA_ROOT), &WindowRecord::dpi).version;
}

bool answers::window_moved(HWND window)
{
    // A window that answers by moving back is told again by the posted message, so that this cannot recur.
    static thread_local bool is_telling = false;
    const WindowDpi known = process().windows.get(window, &WindowRecord::dpi);
    if (known.told == known.shown || NtUserGetWindowThread(window, nullptr) != this_thread_id() ||
        std::exchange(is_telling, true))
        return false;
    send_message(window, dpi_message, static_cast<WPARAM>(DpiStep::check));
    is_telling = false;
    return true;
}

bool answers::fit_window(HWND window, RECT *rect)
{
    if (is_maximized_top_level(window))
        *rect = to_win32(fit_maximized(from_win32(*rect), current_adapters()->dpis, window_dpi(window)));
    return true;
}

bool answers::place_menu(HWND window, RECT *rect, bool enlarges)
{
    const auto adapters = current_adapters();
    const Rect wines = from_win32(*rect);
    const std::optional<Rect> parent = open_menu();
    const auto larger = enlarges ? enlarged_menu(wines, parent, adapters->dpis) : std::nullopt;
    if (larger)
        mark_enlarged_menu(window);
    *rect = to_win32(larger ? *larger : fit_menu(wines, parent, adapters->dpis, window_dpi(window)));
    return true;
}

bool answers::screen_rect(RECT *rect)
{
    if (!caller_is_enlarged())
        return false;
    const DpiMap::Monitor monitor = current_adapters()->dpis.in_wine(from_win32(*rect), thread_dpi());
    return zoom_rect(rect, monitor, monitor.enlargement().inverse(), false);
}

bool answers::virtual_screen(RECT *rect)
{
    *rect = to_win32(current_adapters()->dpis.bounds(thread_dpi()));
    return caller_is_enlarged();
}

bool answers::nearest_monitor(RECT *rect, BOOL *overlaps)
{
    if (!caller_is_enlarged())
        return false;
    const Rect given = from_win32(*rect);
    const Rect seen = current_adapters()->dpis.in_program(given, thread_dpi()).seen(thread_dpi());
    *overlaps = given.empty() ? seen.contains(given.origin()) : seen.overlaps(given);
    *rect = to_win32(Rect{seen.x + seen.width / 2, seen.y + seen.height / 2, 1, 1});
    return true;
}

bool answers::rect_from_window(HWND window, RECT *rect, bool is_relative)
{
    DpiMap::Monitor monitor = monitor_of(window);
    if (!is_relative && style_of(window) & WS_MINIMIZE) { // this may be where it is parked, or where it was
        const auto adapters = current_adapters();
        const Rect given = from_win32(*rect);
        const int unit = thread_dpi() ? thread_dpi() : prefix_dpi();
        monitor =
            window_dpi(window) ? adapters->dpis.in_program(given, unit) : adapters->dpis.in_wine(given, unit);
        if (!Zoom{unit, prefix_dpi()}(given).overlaps(monitor.rect))
            return false;
    }
    const std::optional<Zoom> zoom = zoom_to_caller(window, monitor);
    return zoom && zoom_rect(rect, monitor, *zoom, is_relative);
}

bool answers::rect_to_window(HWND window, RECT *rect, bool is_relative)
{
    const DpiMap::Monitor monitor =
        is_relative ? monitor_of(window)
                    : current_adapters()->dpis.in_program(from_win32(*rect), thread_dpi());
    const std::optional<Zoom> zoom = zoom_to_caller(window, monitor);
    return zoom && zoom_rect(rect, monitor, zoom->inverse(), is_relative);
}

bool answers::window_at(int x, int y, uint32_t *window)
{
    const auto adapters = current_adapters();
    if (!adapters->dpis.enlarges())
        return false;
    // The pointer may be on a part of an enlarged window that hangs over onto another monitor.
    POINT pointer{};
    NtUserGetCursorPos(&pointer);
    const bool is_at_pointer = pointer_is_for_fixed_dpi() && thread_dpi() && pointer.x == x && pointer.y == y;
    const Point position =
        is_at_pointer ? pointer_position() : adapters->dpis.to_desktop(Point{x, y}, thread_dpi());
    HWND top_level = top_level_at(position);
    *window =
        window_id(top_level == NtUserGetDesktopWindow() ? top_level : window_under(top_level, position));
    return true;
}

bool answers::pointer_at(HWND window, POINT *point)
{
    const auto adapters = current_adapters();
    const int dpi = window ? window_dpi(window) : thread_dpi();
    if (!adapters->dpis.enlarges() || (dpi && pointer_is_for_fixed_dpi()))
        return false;
    const Point position = pointer_position();
    if (!dpi && position == wines_pointer())
        return false;
    const Point own = adapters->dpis.from_desktop(position, dpi);
    *point = {own.x, own.y};
    return true;
}

bool answers::put_pointer(int x, int y, uint32_t flags)
{
    const auto adapters = current_adapters();
    const DpiMap &dpis = adapters->dpis;
    if (!dpis.enlarges())
        return false;
    const Rect span = flags & MOUSEEVENTF_VIRTUALDESK ? dpis.bounds(0) : dpis.monitors().front().rect;
    const auto part = [](int64_t units, int32_t length) {
        return static_cast<int32_t>(units * length >> 16);
    };
    set_pointer_position(flags & MOUSEEVENTF_ABSOLUTE
                             ? span.origin() + Point{part(x, span.width), part(y, span.height)}
                             : dpis.to_desktop(Point{x, y}, thread_dpi()));
    report_pointer(server());
    server().flush();
    return true;
}

bool answers::send_aimed(uint32_t flags, uint32_t data, ULONG_PTR extra)
{
    HWND window = aim_pointer();
    if (!window || wine_finds(window, wines_pointer()))
        return false;
    INPUT input{.type = INPUT_MOUSE};
    input.mi = {.mouseData = data, .dwFlags = flags, .dwExtraInfo = extra};
    send_input(window, input);
    return true;
}

} // namespace winekms
