// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/geometry.hpp"
#include "protocol/input_devices.hpp"
#include "protocol/pointing.hpp"
#include "protocol/windows.hpp"

#include <functional>
#include <optional>
#include <variant>

namespace winekms {

enum class Button : uint32_t { left, right, middle, back, forward };

/// Which device made an event, and when.
struct Origin {
    DeviceId device = no_device;
    Tool tool = Tool::mouse;
    Clock::time_point time = Clock::now();

    Origin with(Tool other) const { return {device, other, time}; }
};

/// The events of winekms_input: input in Win32's terms, and the orders that must keep their place among it.
namespace event {

struct Key {
    uint8_t vkey;
    uint16_t scan;
    bool pressed;
    uint16_t code = 0; ///< evdev's; 0 for a key that Wine is told of beside the one that was pressed
};
/// From an input method.
struct Composition {
    static constexpr int finished = -1;

    std::string text;
    int cursor; ///< in UTF-16's units, for unfinished text
};
struct Character {
    char32_t code_point;
};
struct Locks {
    bool caps, num;
};
struct Motion {
    Point accelerated, raw;
};
struct Position {
    Point at;
    PositionSource source = PositionSource::device;
};
struct Click {
    Button button;
    bool pressed;
    uint32_t window = 0;     ///< the target, where wineserver would choose another window
    std::optional<Point> at; ///< where that is certain; else it is wherever wineserver has the pointer
};
struct Touch {
    uint16_t id; ///< as Windows numbers pointers
    TouchPhase phase;
    Point at;
    bool is_primary;
    uint32_t window = 0; ///< the window that shows at `at`
    int slop = 0;        ///< how far a finger may slip in a tap
    int palm_drift = 0;  ///< how far the centre of a palm may wander; 0 where the screen knows no palms
};
struct Gesture {
    GestureStep step;
    Point at;
};
struct Pen {
    PointF at;
    PenState state;
};
struct CancelClick {};
struct Wheel {
    Point by;
};
struct SwitchWindow {
    int step;
    bool first;
};
struct ClientLeft {
    uint32_t process = 0; ///< as Windows numbers it; 0 where only a thread or a window has gone
    uint32_t window = 0;
};
struct Tray {
    int32_t process; ///< Linux's id of the desktop process that has the icon
    uint32_t icon;
    TrayAction action;
    Button button = Button::left;
};
struct Close {};
struct LayoutChanged {};
struct Enter {};
struct Leave {};
struct Act {
    uint32_t window;
    WindowAction action;
    Rect rect; ///< for `place`
};

} // namespace event

using Event =
    std::variant<event::Key, event::Character, event::Locks, event::Motion, event::Position, event::Click,
                 event::CancelClick, event::Wheel, event::SwitchWindow, event::ClientLeft, event::Close,
                 event::Act, event::LayoutChanged, event::Enter, event::Leave, event::Touch, event::Pen,
                 event::Gesture, event::Composition, event::Tray>;

struct InputEvent {
    Event what;
    Origin from;

    /// Null for an event of another kind.
    template <typename Kind>
    const Kind *as() const
    {
        return std::get_if<Kind>(&what);
    }
};

/// A link of the chain that input runs through. Each filter is given the next as one of these.
using EventSink = std::function<void(const InputEvent &)>;

} // namespace winekms
