// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/requests/inject.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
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

void press_chords(const Origin &from, std::string_view text, Keyboard &keyboard)
{
    for (const auto &chord : parse_chords(text, keyboard)) {
        for (const uint32_t code : chord)
            keyboard.key(code, true, from);
        for (auto code = chord.rbegin(); code != chord.rend(); ++code)
            keyboard.key(*code, false, from);
    }
}

/// Where a name is both a button's and a key's, as `left` is, it means the button.
void hold(const Origin &from, std::string_view name, bool pressed, ClientId holder, InputSeat &seat)
{
    constexpr std::string_view key_prefix = "key:";
    if (const auto button = parse_button(name)) {
        seat.pointer().button(from, *button, pressed);
        if (pressed && holder)
            seat.hold(std::pair{from.device, *button}, holder,
                      [&seat, device = from.device, which = *button] {
                          seat.pointer().button({device}, which, false);
                      });
        return;
    }
    for (const uint32_t code :
         parse_chord(name.substr(name.starts_with(key_prefix) ? key_prefix.size() : 0), seat.keyboard()))
        seat.key(code, pressed, from); // with auto-repeat
}

void click(const Origin &from, std::string_view name, Pointer &pointer)
{
    const Button button = button_named(name);
    pointer.button(from, button, true);
    pointer.button(from, button, false);
}

void touch(const Origin &from, FingerId finger, Point point, ClientId holder, InputSeat &seat)
{
    seat.digitizers().touch_desktop(from, finger, point);
    seat.hold(finger, holder, [&seat, finger] { seat.digitizers().fingers().cancel(finger); });
}

void put_pen(DeviceId device, Point point, uint32_t pressure, bool is_near, InputSeat &seat)
{
    const Origin from{device, Tool::pen};
    seat.digitizers().pen_on_desktop(from, {point.x + 0.5, point.y + 0.5},
                                     {.pressure = std::min(pressure, PenState::full_pressure),
                                      .buttons = pressure > 0,
                                      .is_near = is_near});
    seat.pointer().button(from, Button::left, pressure > 0);
}

bool wakes_monitors(uint32_t action)
{
    return action != WINEKMS_SEAT_ACTION_UP && action != WINEKMS_SEAT_ACTION_LIFT &&
           action != WINEKMS_SEAT_ACTION_CHECK_KEYS;
}

/// What a script's device must be to do this. The first moves the pointer as a user at a desktop would, and
/// the others as light guns do.
uint32_t traits_for(const Injection &request)
{
    const uint32_t mouse = trait::mouse | (request.device > 1 ? trait::absolute : 0);
    switch (request.action) {
    case WINEKMS_SEAT_ACTION_TYPE:
    case WINEKMS_SEAT_ACTION_KEY:
    case WINEKMS_SEAT_ACTION_CHECK_KEYS:
        return trait::keys;
    case WINEKMS_SEAT_ACTION_DOWN:
    case WINEKMS_SEAT_ACTION_UP:
        return parse_button(request.text) ? mouse : trait::keys;
    case WINEKMS_SEAT_ACTION_TOUCH:
    case WINEKMS_SEAT_ACTION_TAP:
    case WINEKMS_SEAT_ACTION_LIFT:
        return trait::touch;
    case WINEKMS_SEAT_ACTION_PEN:
    case WINEKMS_SEAT_ACTION_PEN_AWAY:
        return trait::pen;
    default:
        return mouse;
    }
}

} // namespace

void inject(const Injection &request, InputSeat &seat)
{
    const auto &[action, text, point, number, device, holder] = request;
    if (device < 1 || device > limits::script_devices)
        throw InputError(fmt::format("scripts have the devices 1 to {}", limits::script_devices));
    const Origin from{seat.script_device(device, traits_for(request))};
    if (wakes_monitors(action))
        seat.wake();
    Keyboard &keyboard = seat.keyboard();
    Pointer &pointer = seat.pointer();
    Digitizers &digitizers = seat.digitizers();
    const PointF distance{1.0 * point.x, 1.0 * point.y};
    switch (action) {
    case WINEKMS_SEAT_ACTION_TYPE:
        for (const char32_t character : to_utf32(text))
            keyboard.type(character, from);
        return;
    case WINEKMS_SEAT_ACTION_KEY:
        return press_chords(from, text, keyboard);
    case WINEKMS_SEAT_ACTION_CHECK_KEYS:
        return void(parse_chords(text, keyboard));
    case WINEKMS_SEAT_ACTION_MOVE:
        return pointer.move_to(from, point);
    case WINEKMS_SEAT_ACTION_NUDGE:
        return pointer.move_by(from, distance, distance);
    case WINEKMS_SEAT_ACTION_TOUCH:
        return touch(from, {FingerId::Source::script, number}, point, holder, seat);
    case WINEKMS_SEAT_ACTION_TAP:
        digitizers.touch_desktop(from, {FingerId::Source::script, number}, point);
        return digitizers.fingers().up({FingerId::Source::script, number});
    case WINEKMS_SEAT_ACTION_LIFT:
        return number ? digitizers.fingers().up({FingerId::Source::script, number})
                      : digitizers.fingers().end_all(FingerId::Source::script, TouchPhase::up);
    case WINEKMS_SEAT_ACTION_PEN:
        put_pen(from.device, point, number, true, seat);
        return seat.hold(InputSeat::Pen{}, holder,
                         [&seat, from, at = point] { put_pen(from.device, at, 0, false, seat); });
    case WINEKMS_SEAT_ACTION_PEN_AWAY:
        put_pen(from.device, point, 0, false, seat);
        return seat.forget_hold(InputSeat::Pen{});
    case WINEKMS_SEAT_ACTION_DOUBLE_CLICK:
        click(from, text, pointer);
        return click(from, text, pointer);
    case WINEKMS_SEAT_ACTION_CLICK:
        return click(from, text, pointer);
    case WINEKMS_SEAT_ACTION_DOWN:
    case WINEKMS_SEAT_ACTION_UP:
        return hold(from, text, action == WINEKMS_SEAT_ACTION_DOWN, holder, seat);
    case WINEKMS_SEAT_ACTION_SCROLL:
        return pointer.wheel(from, {distance.x * 120, distance.y * -120});
    default:
        throw InputError("unknown input action");
    }
}

} // namespace winekms
