// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "input/keyboard.hpp"
#include "input/pointer.hpp"

#include <set>

namespace winekms {

/// VNC's key and pointer events, as the server's keyboard and pointer take them.
class RemoteInput {
public:
    RemoteInput(Keyboard &keyboard, Pointer &pointer, DeviceId device)
        : keyboard_(keyboard), pointer_(pointer), device_(device)
    {
    }

    /// A viewer repeats a held key by pressing it again.
    void key(uint32_t code, bool pressed);
    void keysym(xkb_keysym_t keysym, bool pressed);
    void pointer(Point position, uint32_t buttons);
    /// Releases the keys and buttons that viewers hold, but not those of other devices.
    void release_all();

private:
    void set_buttons(uint32_t buttons);

    Keyboard &keyboard_;
    Pointer &pointer_;
    DeviceId device_;
    std::set<uint32_t> held_;
    uint32_t buttons_ = 0;
};

} // namespace winekms
