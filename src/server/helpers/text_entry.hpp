// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "driver_policy/dpi_map.hpp"
#include "input/device_list.hpp"
#include "protocol/status.hpp"
#include "server/clients.hpp"
#include "server/helpers/input_method.hpp"
#include "server/helpers/screen_keyboard.hpp"
#include "server/helpers/virtual_keyboard.hpp"

namespace winekms {

/// Follows the field that has the keyboard's focus, and has the helpers serve it. It holds two filters of the
/// input's chain: panels() lies before the gestures, and this object after them.
class TextEntry {
public:
    struct Link {
        wl_display *display;
        const Socket &socket;
        const Config &config;
        Compositor &compositor;
        const DpiMap &monitors;
        Status &status;
        DeviceList &devices;
        Keyboard &keyboard;
        decltype(VirtualKeyboard::Link::key) key;
        EventSink after_panels;
        EventSink next;
    };

    explicit TextEntry(Link link);

    void take(const InputEvent &event);
    void set_field(const TextField &field, ClientId client);
    void window_lost(uint32_t window);
    void client_left(ClientId client);
    /// Also for a change of the monitors.
    void update();

    // For the helpers' globals.
    bool is_helper(const wl_client *client) const;
    Panels &panels() { return panels_; }
    ScreenKeyboard &screen_keyboard() { return screen_keyboard_; }
    InputMethod &input_method() { return input_method_; }
    void add_virtual_keyboard(wl_resource *manager, uint32_t id);

private:
    struct Tap {
        Point at;
        uint32_t window;
    };

    bool wants_keyboard() const;

    Link link_;
    Panels panels_;
    ScreenKeyboard screen_keyboard_;
    InputMethod input_method_;
    DeviceId screen_keys_ = no_device;
    TextField field_;
    ClientId reporter_ = 0;
    bool has_clicked_ = false; ///< and no key has come since
    /// The focus and the place of the last click, if that was on the text of a program that makes no caret.
    std::optional<Tap> caretless_;
    std::optional<Tap> tap_; ///< a finger's latest, until there is other input
};

} // namespace winekms
