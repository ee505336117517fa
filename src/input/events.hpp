// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/geometry.hpp"
#include "protocol/change_cause.hpp"
#include "protocol/pointing.hpp"
#include "protocol/windows.hpp"

#include <functional>
#include <variant>

namespace winekms {

enum class Button : uint32_t { left, right, middle, back, forward };

/// What the server tells Wine's desktop process: the events of winekms_desktop and winekms_input.
namespace event {

struct DevicesChanged {
    ChangeCause cause;
};
struct AskPower {};
struct WatchInjection {};
struct Ping {};
struct ListWindows {};
struct AskQueues {
    std::vector<uint32_t> windows;
};
struct Post {
    uint32_t window;
    uint32_t message;
};
struct Key {
    uint8_t vkey;
    uint16_t scan;
    bool pressed;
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
    uint32_t window = 0; ///< the target, where wineserver would choose another window
    bool is_touch = false;
};
struct Touch {
    uint16_t id; ///< as Windows numbers pointers
    TouchPhase phase;
    Point at;
    bool is_primary;
    uint32_t window = 0; ///< the window that shows at `at`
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
    std::variant<event::DevicesChanged, event::AskPower, event::Ping, event::ListWindows, event::AskQueues,
                 event::Key, event::Character, event::Locks, event::Motion, event::Position, event::Click,
                 event::CancelClick, event::Wheel, event::SwitchWindow, event::ClientLeft, event::Close,
                 event::Act, event::LayoutChanged, event::Enter, event::Leave, event::Touch, event::Pen,
                 event::Tray, event::Post, event::WatchInjection>;

using EventSink = std::function<void(const Event &)>;

} // namespace winekms
