// SPDX-License-Identifier: LGPL-2.1-or-later

#include "input/input.hpp"

#include "base/text.hpp"
#include "display/adapters.hpp"
#include "driver_policy/placement.hpp"
#include "input/keyboard_layout.hpp"
#include "input/pointer.hpp"

namespace winekms {
namespace {

void send_keyboard(WORD vkey, WORD scan, DWORD flags, Mark mark)
{
    INPUT input{.type = INPUT_KEYBOARD};
    input.ki = {.wVk = vkey, .wScan = scan, .dwFlags = flags, .time = mark.time, .dwExtraInfo = mark.extra};
    send_input(nullptr, input);
}

void send_mouse(DWORD flags, Point point, int data, HWND window, Mark mark)
{
    INPUT input{.type = INPUT_MOUSE};
    input.mi = {.dx = point.x,
                .dy = point.y,
                .mouseData = static_cast<DWORD>(data),
                .dwFlags = flags,
                .time = mark.time,
                .dwExtraInfo = mark.extra};
    send_input(window, input);
}

Point on_screen(Point point)
{
    return nearest_on_screen(current_adapters()->snapshot.records, point);
}

/// `window` is the one under the pointer, or null if the mouse is captured.
bool is_steering_a_game(HWND window)
{
    CURSORINFO cursor{.cbSize = sizeof(cursor)};
    NtUserGetCursorInfo(&cursor);
    const bool is_hidden = !(cursor.flags & CURSOR_SHOWING) || !cursor.hCursor;
    return (is_hidden && (!window || window == NtUserGetForegroundWindow())) ||
           pointer_limits() != current_adapters()->dpis.bounds(0);
}

AbsolutePointer::State pointer_state()
{
    const Point pointer = pointer_position();
    return {pointer, pointer_limits(), nearest_monitor(current_adapters()->snapshot.records, pointer)};
}

} // namespace

void send_key(uint32_t vkey, uint32_t scan, bool pressed, Mark mark)
{
    // wineserver recognises the right Shift by the extended flag, though that key has no prefix.
    const bool extended = scan & extended_scan || vkey == VK_RSHIFT;
    send_keyboard(vkey, scan & 0xff, (extended ? KEYEVENTF_EXTENDEDKEY : 0) | (pressed ? 0 : KEYEVENTF_KEYUP),
                  mark);
}

void send_character(char32_t code_point)
{
    for (const char16_t unit : to_utf16(to_utf8(std::u32string_view{&code_point, 1}))) {
        send_keyboard(0, unit, KEYEVENTF_UNICODE, {.extra = typed_character_mark | unit});
        send_keyboard(0, unit, KEYEVENTF_UNICODE | KEYEVENTF_KEYUP, {.extra = typed_character_mark | unit});
    }
}

void set_locks(bool caps, bool num)
{
    const auto set = [](uint32_t vkey, uint32_t scan, bool on) {
        if ((NtUserGetKeyState(static_cast<INT>(vkey)) & 1) == on)
            return;
        send_key(vkey, scan, true);
        send_key(vkey, scan, false);
    };
    set(VK_CAPITAL, 0x3a, caps);
    set(VK_NUMLOCK, extended_scan | 0x45, num);
}

void send_motion(Point accelerated, Point raw, Mark mark)
{
    // wineserver derives raw input from the pointer's own motion. So the pointer moves by the raw distance,
    // and is then put where acceleration takes it, which makes no raw input.
    const auto send_raw = [raw, mark](HWND window) {
        if (raw != Point{})
            send_mouse(MOUSEEVENTF_MOVE, raw, 0, window, mark);
    };
    const auto adapters = current_adapters();
    if (accelerated == raw && !adapters->dpis.enlarges()) {
        send_raw(nullptr);
        return keep_pointer_on_screen();
    }
    const Point position = on_screen(pointer_position() + accelerated);
    move_pointer(position, [&](Point point, HWND window) {
        if (adapters->dpis.enlarges() && wines_pointer() + raw == point)
            return send_raw(window);
        // In an enlarged window the raw move goes too far, and the program may see only that one. It is worth
        // that only to a game.
        if (point != position && !is_steering_a_game(window))
            return send_mouse(MOUSEEVENTF_MOVE | MOUSEEVENTF_ABSOLUTE, point, 0, window, mark);
        send_raw(window);
        warp(point, window);
    });
}

void send_position(AbsolutePointer &device, Point position, PositionSource source, Mark mark)
{
    const bool may_steer = source == PositionSource::device;
    if (!may_steer)
        device = {};
    position = on_screen(position);
    const auto distance = may_steer ? device.move(position, pointer_state(), Clock::now()) : std::nullopt;
    if (!distance)
        move_pointer(position, [mark](Point point, HWND window) {
            send_mouse(MOUSEEVENTF_MOVE | MOUSEEVENTF_ABSOLUTE, point, 0, window, mark);
        });
    else if (*distance != Point{})
        send_motion(*distance, *distance, mark);
}

void send_button(uint32_t button, bool pressed, uint32_t window, Mark mark)
{
    // Each button's UP flag is its DOWN flag doubled.
    constexpr std::array<std::pair<DWORD, int>, 5> buttons{{{MOUSEEVENTF_LEFTDOWN, 0},
                                                            {MOUSEEVENTF_RIGHTDOWN, 0},
                                                            {MOUSEEVENTF_MIDDLEDOWN, 0},
                                                            {MOUSEEVENTF_XDOWN, XBUTTON1},
                                                            {MOUSEEVENTF_XDOWN, XBUTTON2}}};
    const auto [down, data] = buttons.at(button);
    // wineserver merges a move into a message that a thread is just retrieving, and so loses the move. A
    // dragged window would then end short of the pointer.
    if (HWND dragged = pressed ? nullptr : thread_windows(0).hwndMoveSize)
        NtUserPostMessage(dragged, WM_MOUSEMOVE, MK_LBUTTON, 0);
    send_mouse(pressed ? down : down << 1, {}, data, aim_pointer(ULongToHandle(window)), mark);
}

void cancel_click()
{
    if (HWND captor = thread_windows(0).hwndCapture)
        NtUserPostMessage(captor, WM_CANCELMODE, 0, 0);
}

void send_wheel(Point by, Mark mark)
{
    if (by.y)
        send_mouse(MOUSEEVENTF_WHEEL, {}, by.y, aim_pointer(), mark);
    if (by.x)
        send_mouse(MOUSEEVENTF_HWHEEL, {}, by.x, aim_pointer(), mark);
}

} // namespace winekms
