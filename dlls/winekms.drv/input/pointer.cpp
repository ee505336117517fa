// SPDX-License-Identifier: LGPL-2.1-or-later

#include "input/pointer.hpp"

#include "display/dpi.hpp"
#include "driver_policy/placement.hpp"
#include "input/hit_test.hpp"
#include "shared_section.hpp"

namespace winekms {
namespace {

/// One place of the pointer, on the desktop and in wineserver. Mouse messages have 16 bits too.
struct alignas(8) Note {
    int16_t x, y, wine_x, wine_y;

    bool operator==(const Note &) const = default;
    Point position() const { return {x, y}; }
    Point in_wine() const { return {wine_x, wine_y}; }
};

/// It starts as zeros, by which wineserver's position is the desktop's.
struct SharedNote {
    static constexpr const char *name = "winekms-pointer";

    std::atomic<Note> note;
    std::atomic<bool> is_for_fixed_dpi;
    std::atomic<bool> is_sizing; ///< the latest move loop resizes its window
    std::atomic<bool> is_moving; ///< wineserver may not have the note's place yet
};

SharedNote &shared_note()
{
    return shared_section<SharedNote>();
}

struct Aim {
    Point position;
    Point in_wine;
    bool is_for_fixed_dpi;
    HWND window; ///< null while the mouse is captured
};

/// wineserver looks for a window even when it is told that there is none, so it must find none. The pixels
/// stay if they can: the window that the pointer has left then sees it outside.
Aim aim_at_desktop(Point position, const DpiMap::Monitor &monitor)
{
    HWND desktop = NtUserGetDesktopWindow();
    const bool was_fixed = shared_note().is_for_fixed_dpi;
    for (const bool is_fixed : {was_fixed, !was_fixed}) {
        const Point in_wine = monitor.from_desktop(position, is_fixed ? prefix_dpi() : 0);
        if (wine_finds(desktop, in_wine))
            return {position, in_wine, is_fixed, desktop};
    }
    return {position, {monitor.rect.right() - 1, monitor.rect.bottom() - 1}, false, desktop};
}

Aim aim_at(Point position, HWND seen)
{
    const auto adapters = current_adapters();
    const Rect limits = pointer_limits();
    position = limits.nearest(position);
    const GUITHREADINFO front = thread_windows(0);
    HWND under = front.hwndMoveSize ? front.hwndMoveSize : seen ? seen : top_level_at(position);
    const bool is_clipped = limits != adapters->dpis.bounds(0) && front.hwndActive;
    HWND reader = front.hwndCapture ? front.hwndCapture : is_clipped ? front.hwndActive : under;
    if (!front.hwndCapture && reader == NtUserGetDesktopWindow())
        return aim_at_desktop(position, adapters->dpis.on_desktop(position));
    // A window that hangs over onto a second monitor has the first one's zoom there. One that is being
    // dragged has to follow the pointer across.
    const WindowScale scale =
        front.hwndMoveSize && !shared_note().is_sizing ? WindowScale{} : scale_of(under);
    const DpiMap::Monitor monitor = scale.dpi ? scale.monitor : adapters->dpis.on_desktop(position);
    const bool is_for_fixed_dpi = window_dpi(reader) != 0;
    const bool is_enlarged = is_for_fixed_dpi || (scale.dpi && is_enlarged_menu(under));
    return {position, monitor.from_desktop(position, is_enlarged ? prefix_dpi() : 0), is_for_fixed_dpi,
            front.hwndCapture ? nullptr : under};
}

void go_to(const Aim &aim, const std::function<void(Point point, HWND window)> &send)
{
    const auto narrow = [](int32_t value) { return static_cast<int16_t>(value); };
    SharedNote &shared = shared_note();
    shared.is_moving = true;
    shared.note =
        Note{narrow(aim.position.x), narrow(aim.position.y), narrow(aim.in_wine.x), narrow(aim.in_wine.y)};
    shared.is_for_fixed_dpi = aim.is_for_fixed_dpi;
    send(aim.in_wine, aim.window);
    shared.is_moving = false;
}

} // namespace

Point wines_pointer()
{
    POINT point{};
    with_dpi(0, [&] { NtUserGetCursorPos(&point); });
    return {point.x, point.y};
}

Point pointer_position()
{
    const auto adapters = current_adapters();
    if (!adapters->dpis.enlarges())
        return wines_pointer();
    const SharedNote &shared = shared_note();
    const Note note = shared.note;
    const Point in_wine = wines_pointer();
    if (shared.is_moving || shared.note.load() != note)
        return shared.note.load().position();
    // A program's own input, a hook or a clip may have moved it from there.
    const Zoom zoom =
        shared.is_for_fixed_dpi ? adapters->dpis.on_desktop(note.position()).enlargement() : Zoom{};
    return note.position() + zoom(in_wine - note.in_wine());
}

bool pointer_is_for_fixed_dpi()
{
    return shared_note().is_for_fixed_dpi;
}

// wineserver lifts a clip when the foreground changes, so a clip is in the foreground window's pixels.
Rect pointer_limits()
{
    RECT in_wine{};
    with_dpi(0, [&] { NtUserGetClipCursor(&in_wine); });
    const Rect clip = from_win32(in_wine);
    const auto adapters = current_adapters();
    const Rect all = adapters->dpis.bounds(0);
    if ((clip & all) == all)
        return all;
    const bool is_enlarged = adapters->dpis.enlarges() && window_dpi(thread_windows(0).hwndActive) != 0;
    return is_enlarged ? adapters->dpis.to_desktop(clip, prefix_dpi()) : clip;
}

// SetCursorPos cannot name a window. So where wineserver would choose another, this is a mouse's move.
void warp(Point point, HWND window)
{
    if (!window || wine_finds(window, point))
        return with_dpi(0, [&] { NtUserSetCursorPos(point.x, point.y); });
    INPUT input{.type = INPUT_MOUSE};
    input.mi = {.dx = point.x, .dy = point.y, .dwFlags = MOUSEEVENTF_MOVE | MOUSEEVENTF_ABSOLUTE};
    send_input(window, input);
}

void move_pointer(Point position, const std::function<void(Point point, HWND window)> &send)
{
    if (current_adapters()->dpis.enlarges())
        go_to(aim_at(position, nullptr), send);
    else
        send(position, nullptr);
}

void set_pointer_position(Point position)
{
    move_pointer(position, warp);
}

HWND aim_pointer(HWND seen)
{
    if (!current_adapters()->dpis.enlarges())
        return seen;
    const Aim aim = aim_at(pointer_position(), seen);
    go_to(aim, [](Point point, HWND window) {
        if (point != wines_pointer())
            warp(point, window);
    });
    return seen ? seen : aim.window;
}

void note_system_command(WPARAM command)
{
    if (const WPARAM kind = command & 0xfff0;
        (kind == SC_MOVE || kind == SC_SIZE) && current_adapters()->dpis.enlarges())
        shared_note().is_sizing = kind == SC_SIZE;
}

void report_pointer(const Connection &connection)
{
    const Stamp stamp;
    const Point position = pointer_position();
    connection.send(winekms_seat_pointer_at, position.x, position.y, stamp.high(), stamp.low());
}

void keep_pointer_on_screen()
{
    const Point position = pointer_position();
    if (const Point nearest = nearest_on_screen(current_adapters()->snapshot.records, position);
        nearest != position)
        set_pointer_position(nearest);
}

void carry_pointer_over()
{
    SharedNote &shared = shared_note();
    const Note note = shared.note;
    // Else a game has put it somewhere since, for its new mode.
    const bool has_rested = note.in_wine() == wines_pointer();
    const Point position = has_rested ? note.position() : pointer_position();
    if (!current_adapters()->dpis.enlarges()) {
        shared.note = Note{};
        shared.is_for_fixed_dpi = false;
    }
    set_pointer_position(nearest_on_screen(current_adapters()->snapshot.records, position));
    report_pointer(server());
    server().flush();
}

} // namespace winekms
