// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/requests/inject.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "input/key_names.hpp"

#include <fmt/format.h>
#include <winekms-server-protocol.h>

namespace winekms {
namespace {

void press_chords(std::string_view text, Keyboard &keyboard)
{
    std::vector<std::vector<uint32_t>> chords;
    for (const std::string_view chord : split(text, " \t\n"))
        chords.push_back(parse_chord(chord, keyboard));
    for (const auto &chord : chords) {
        for (const uint32_t code : chord)
            keyboard.key(code, true);
        for (auto code = chord.rbegin(); code != chord.rend(); ++code)
            keyboard.key(*code, false);
    }
}

/// Where a name is both a button's and a key's, as `left` is, it means the button.
void hold(std::string_view name, bool pressed, InputSeat &seat)
{
    constexpr std::string_view key_prefix = "key:";
    if (const auto button = parse_button(name))
        return seat.pointer().button(*button, pressed);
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

} // namespace

void inject(uint32_t action, std::string_view text, Point point, uint32_t number, InputSeat &seat)
{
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
    case WINEKMS_SEAT_ACTION_MOVE:
        return pointer.move_to(point);
    case WINEKMS_SEAT_ACTION_NUDGE:
        return pointer.move_by(distance, distance);
    case WINEKMS_SEAT_ACTION_TOUCH:
        return digitizers.touch_desktop({FingerId::Source::script, number}, point);
    case WINEKMS_SEAT_ACTION_LIFT:
        return number ? digitizers.fingers().up({FingerId::Source::script, number})
                      : digitizers.fingers().end_all(FingerId::Source::script, TouchPhase::up);
    case WINEKMS_SEAT_ACTION_PEN:
    case WINEKMS_SEAT_ACTION_PEN_AWAY:
        digitizers.pen_on_desktop({point.x + 0.5, point.y + 0.5},
                                  {.pressure = std::min(number, PenState::full_pressure),
                                   .buttons = number > 0,
                                   .is_near = action == WINEKMS_SEAT_ACTION_PEN});
        return pointer.button(Button::left, number > 0);
    case WINEKMS_SEAT_ACTION_DOUBLE_CLICK:
        click(text, pointer);
        return click(text, pointer);
    case WINEKMS_SEAT_ACTION_CLICK:
        return click(text, pointer);
    case WINEKMS_SEAT_ACTION_DOWN:
    case WINEKMS_SEAT_ACTION_UP:
        return hold(text, action == WINEKMS_SEAT_ACTION_DOWN, seat);
    case WINEKMS_SEAT_ACTION_SCROLL:
        return pointer.wheel({distance.x * 120, distance.y * -120});
    default:
        throw InputError("unknown input action");
    }
}

} // namespace winekms
