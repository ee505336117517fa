// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/requests/inject.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "input/key_names.hpp"

#include <fmt/format.h>
#include <winekms-server-protocol.h>

namespace winekms {
namespace {

std::vector<std::vector<uint32_t>> parse_chords(std::string_view text, Keyboard &keyboard)
{
    std::vector<std::vector<uint32_t>> chords;
    for (const std::string_view chord : split(text, " \t\n"))
        chords.push_back(parse_chord(chord, keyboard));
    return chords;
}

void press_chords(std::string_view text, Keyboard &keyboard)
{
    for (const auto &chord : parse_chords(text, keyboard)) {
        for (const uint32_t code : chord)
            keyboard.key(code, true);
        for (auto code = chord.rbegin(); code != chord.rend(); ++code)
            keyboard.key(*code, false);
    }
}

/// Where a name is both a button's and a key's, as `left` is, it means the button.
void hold(std::string_view name, bool pressed, ClientId holder, InputSeat &seat)
{
    constexpr std::string_view key_prefix = "key:";
    if (const auto button = parse_button(name)) {
        seat.pointer().button(*button, pressed);
        if (pressed && holder)
            seat.hold(*button, holder, [&seat, which = *button] { seat.pointer().button(which, false); });
        return;
    }
    for (const uint32_t code :
         parse_chord(name.substr(name.starts_with(key_prefix) ? key_prefix.size() : 0), seat.keyboard()))
        seat.key(code, pressed); // with auto-repeat
}

void click(std::string_view name, Pointer &pointer)
{
    const Button button = button_named(name);
    pointer.button(button, true);
    pointer.button(button, false);
}

void touch(FingerId finger, Point point, ClientId holder, InputSeat &seat)
{
    seat.digitizers().touch_desktop(finger, point);
    seat.hold(finger, holder, [&seat, finger] { seat.digitizers().fingers().cancel(finger); });
}

void put_pen(Point point, uint32_t pressure, bool is_near, InputSeat &seat)
{
    seat.digitizers().pen_on_desktop({point.x + 0.5, point.y + 0.5},
                                     {.pressure = std::min(pressure, PenState::full_pressure),
                                      .buttons = pressure > 0,
                                      .is_near = is_near});
    seat.pointer().button(Button::left, pressure > 0);
}

bool wakes_monitors(uint32_t action)
{
    return action != WINEKMS_SEAT_ACTION_UP && action != WINEKMS_SEAT_ACTION_LIFT &&
           action != WINEKMS_SEAT_ACTION_CHECK_KEYS;
}

} // namespace

void inject(const Injection &request, InputSeat &seat)
{
    const auto &[action, text, point, number, holder] = request;
    if (wakes_monitors(action))
        seat.wake();
    Keyboard &keyboard = seat.keyboard();
    Pointer &pointer = seat.pointer();
    Digitizers &digitizers = seat.digitizers();
    const PointF distance{1.0 * point.x, 1.0 * point.y};
    switch (action) {
    case WINEKMS_SEAT_ACTION_TYPE:
        for (const char32_t character : to_utf32(text))
            keyboard.type(character);
        return;
    case WINEKMS_SEAT_ACTION_KEY:
        return press_chords(text, keyboard);
    case WINEKMS_SEAT_ACTION_CHECK_KEYS:
        return void(parse_chords(text, keyboard));
    case WINEKMS_SEAT_ACTION_MOVE:
        return pointer.move_to(point);
    case WINEKMS_SEAT_ACTION_NUDGE:
        return pointer.move_by(distance, distance);
    case WINEKMS_SEAT_ACTION_TOUCH:
        return touch({FingerId::Source::script, number}, point, holder, seat);
    case WINEKMS_SEAT_ACTION_LIFT:
        return number ? digitizers.fingers().up({FingerId::Source::script, number})
                      : digitizers.fingers().end_all(FingerId::Source::script, TouchPhase::up);
    case WINEKMS_SEAT_ACTION_PEN:
        put_pen(point, number, true, seat);
        return seat.hold(InputSeat::Pen{}, holder, [&seat, at = point] { put_pen(at, 0, false, seat); });
    case WINEKMS_SEAT_ACTION_PEN_AWAY:
        put_pen(point, 0, false, seat);
        return seat.forget_hold(InputSeat::Pen{});
    case WINEKMS_SEAT_ACTION_DOUBLE_CLICK:
        click(text, pointer);
        return click(text, pointer);
    case WINEKMS_SEAT_ACTION_CLICK:
        return click(text, pointer);
    case WINEKMS_SEAT_ACTION_DOWN:
    case WINEKMS_SEAT_ACTION_UP:
        return hold(text, action == WINEKMS_SEAT_ACTION_DOWN, holder, seat);
    case WINEKMS_SEAT_ACTION_SCROLL:
        return pointer.wheel({distance.x * 120, distance.y * -120});
    default:
        throw InputError("unknown input action");
    }
}

} // namespace winekms
