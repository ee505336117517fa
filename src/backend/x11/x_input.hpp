// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "backend/x11/x_window.hpp"
#include "base/loop.hpp"

#include <map>

namespace winekms {

/// The desktop's keyboard and pointer, and the capture of the pointer for games.
class XInput {
public:
    using WindowFinder = std::function<XWindow *(xcb_window_t)>;

    /// Takes over the desktop's keyboard layout.
    static std::unique_ptr<XInput> open(wl_event_loop *loop, const XServer &x, BackendListener &listener,
                                        WindowFinder find);

    /// Ignores events that are not input.
    void handle(const xcb_generic_event_t &event);
    void want_capture(bool wanted);
    /// Selects touch events. Otherwise X emulates a mouse with the first finger, and drops the others.
    void take_touches(const XWindow &window) const;
    /// Call after windows have been created or destroyed.
    void update_capture();

private:
    XInput(wl_event_loop *loop, const XServer &x, BackendListener &listener, WindowFinder find)
        : x_(x), listener_(listener), find_(std::move(find)), entering_(loop, [this] { update_capture(); })
    {
    }

    void load_keymap();
    void key(const xcb_key_press_event_t &event, bool pressed);
    void button(const xcb_button_press_event_t &event, bool pressed);
    void move(xcb_window_t window, Point position);
    void raw_motion(const xcb_generic_event_t &event);
    void touch(const xcb_generic_event_t &event);
    bool has_touch_screen() const;
    bool is_relative(uint16_t device);
    void select_raw_motion(bool on) const;
    void show_pointer_in(xcb_window_t window);

    const XServer &x_;
    BackendListener &listener_;
    WindowFinder find_;
    Timer entering_;              ///< no capture begins while this is set
    DeviceId device_ = no_device; ///< the one that stands for all of the desktop's
    uint8_t xkb_event_ = 0;
    uint8_t xinput_opcode_ = 0;         ///< 0 without XInput 2, and so without capture
    std::map<uint16_t, bool> relative_; ///< by device
    xcb_window_t pointed_ = XCB_NONE;   ///< the window that last had the pointer
    xcb_window_t captor_ = XCB_NONE;
    xcb_window_t shows_pointer_ = XCB_NONE;
    bool wanted_ = false;
    bool holds_keyboard_ = false;
    bool has_touch_ = false;     ///< XInput 2.2
    bool released_ = false;      ///< the user has ended the capture, until the next click
    bool moves_by_delta_ = true; ///< false while a tablet moves the captured pointer
};

} // namespace winekms
