// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "input/gestures.hpp"
#include "input/own_aim.hpp"
#include "server/claims.hpp"
#include "server/displays/power.hpp"
#include "server/helpers/text_entry.hpp"
#include "server/output/cursor.hpp"
#include "server/wine/desktop_link.hpp"

namespace winekms {

/// The keyboard, the pointer and the digitizers, the chain of filters that takes their events to Wine, and
/// what programs have set for them.
class InputSeat {
public:
    struct Link {
        wl_display *display;
        const Socket &socket;
        const Config &config;
        Backend &backend;
        Compositor &compositor;
        Cursor &cursor;
        const Displays &displays;
        DesktopLink &desktop;
        Power &power;
        Status &status;
        /// Called for the quit chord.
        Callback quit;
    };

    InputSeat(Link link, XkbKeymap keymap);

    DeviceList &devices() { return devices_; }
    /// The device that scripts have under this number. It has these traits from now on.
    DeviceId script_device(uint32_t number, uint32_t traits);
    Keyboard &keyboard() { return keyboard_; }
    Pointer &pointer() { return pointer_; }
    Digitizers &digitizers() { return digitizers_; }
    TextEntry &text_entry() { return text_entry_; }
    Gestures &gestures() { return gestures_; }
    /// As keyboard().key(), with auto-repeat.
    void key(uint32_t code, bool pressed, const Origin &from);
    /// Tells the desktop in front whether Caps Lock and Num Lock are on.
    void send_locks();

    /// The keyboard has this layout until the client leaves.
    void use_layout(uint16_t layout, ClientId client);
    /// Where wineserver has the pointer. A report with an earlier stamp than the last is ignored.
    void set_pointer(Point position, uint64_t stamp);
    /// See Cursor::set().
    void set_cursor(ClientId client, std::vector<CursorFrame> frames, int dpi);
    void set_pointer_clipped(bool clipped, ClientId client);

    /// What a script can hold down in the middle of a stroke.
    struct Pen {
        auto operator<=>(const Pen &) const = default;
    };
    using Control = std::variant<std::pair<DeviceId, Button>, FingerId, Pen>;
    /// Has `let_go` called when the client leaves, unless the control is used again before that.
    void hold(const Control &control, ClientId client, Callback let_go);
    void forget_hold(const Control &control) { held_.erase(control); }
    /// Wakes the monitors, so that the next input is not spent on that.
    void wake() const { link_.power.wake(); }

    void client_left(ClientId client);

private:
    Keyboard::Hooks keyboard_hooks();
    EventSink sink();
    void pass_if_awake(const InputEvent &event);
    void send(InputEvent event);
    bool is_mouse_at(Point position) const;
    void repeat_key();
    void update_capture();

    Link link_;
    DeviceList devices_;
    std::map<uint32_t, DeviceId> script_devices_; ///< by the scripts' number
    OwnAim own_aim_;
    Gestures gestures_;
    Idle advance_gestures_; ///< after the timer, since a server that was busy may not have read a palm's
                            ///< cancel yet
    Timer gesture_timer_;
    Keyboard keyboard_;
    Pointer pointer_;
    Fingers fingers_;
    Digitizers digitizers_;
    TextEntry text_entry_;
    Timer repeat_;
    Claims<uint16_t> layouts_;
    Claims<bool> pointer_clip_;
    std::map<Control, Claims<Callback>> held_;
    uint64_t pointer_stamp_ = 0;
    bool cursor_hidden_ = false;
};

} // namespace winekms
