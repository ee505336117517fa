// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "backend/kms/joystick_state.hpp"
#include "base/loop.hpp"
#include "scan/input_nodes.hpp"

#include <map>

namespace winekms {

/// Watches the seat's joysticks for signs of a player. libinput ignores them and Wine opens them itself, so
/// this opens them as Wine does, and takes no event away from it.
class Joysticks {
public:
    struct Hooks {
        Callback activity;
        /// Given the cause and the remedy, each time that a joystick cannot be opened.
        std::function<void(const std::string &)> failure;
    };

    /// It watches those that are there and those that come, for as long as it lives.
    static std::unique_ptr<Joysticks> open(wl_event_loop *loop, udev *context, std::string seat, Hooks hooks);

private:
    struct Joystick {
        Fd fd;
        JoystickState state;
        std::optional<Watch> watch;
    };

    Joysticks(wl_event_loop *loop, udev *context, std::string seat, Hooks hooks);
    void open_new();
    void read_events(const std::string &path);
    void set_paused(bool paused);

    wl_event_loop *loop_;
    udev *udev_;
    std::string seat_;
    Hooks hooks_;
    UdevMonitor monitor_;
    std::optional<Watch> hotplug_;
    std::map<std::string, Joystick> joysticks_; ///< by node
    Idle rescan_;
    Timer pause_;
};

} // namespace winekms
