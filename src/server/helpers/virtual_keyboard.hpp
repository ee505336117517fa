// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "input/keyboard.hpp"
#include "server/wire/resource.hpp"

#include <virtual-keyboard-server-protocol.h>

namespace winekms {

/// The on-screen keyboard's zwp_virtual_keyboard_v1. It has a keymap of its own, so each of its keys is typed
/// with whatever gives the same symbol in the user's layout.
class VirtualKeyboard {
public:
    static constexpr const wl_interface &interface = zwp_virtual_keyboard_v1_interface;
    static const struct zwp_virtual_keyboard_v1_interface requests;

    struct Link {
        Keyboard &keyboard;
        /// As Keyboard::key(), with auto-repeat.
        std::function<void(uint32_t code, bool pressed, const Origin &)> key;
        DeviceId device;
    };

    VirtualKeyboard(wl_resource * /*resource*/, Link link) : link_(std::move(link)) {}
    VirtualKeyboard(const VirtualKeyboard &) = delete;
    VirtualKeyboard &operator=(const VirtualKeyboard &) = delete;
    ~VirtualKeyboard();

private:
    void keymap(uint32_t format, int32_t file, uint32_t size);
    void key(uint32_t time, uint32_t code, uint32_t pressed);
    void modifiers(uint32_t depressed, uint32_t latched, uint32_t locked, uint32_t layout);
    void release_all();

    Link link_;
    XkbState state_;
    uint32_t modifiers_ = 0, locks_ = 0;
    std::vector<uint32_t> held_; ///< the server's keys, for the one that is down
};

} // namespace winekms
