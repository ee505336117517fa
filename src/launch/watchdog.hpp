// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/loop.hpp"

#include <string>

namespace winekms {

/// Reports to systemd, by the protocol of sd_notify(3). Without a service manager it does nothing.
class Watchdog {
public:
    struct Hooks {
        /// Calls back when Wine has answered.
        std::function<void(const Callback &)> ping_wine;
        /// Called when Wine has not answered for the unit's WatchdogSec. systemd would kill only this
        /// process.
        Callback wine_hangs;
    };

    Watchdog(wl_event_loop *loop, Hooks hooks) : hooks_(std::move(hooks)), timer_(loop, [this] { tick(); }) {}
    ~Watchdog() { notify("STOPPING=1"); }

    /// Tells systemd that the screen is lit. From then on, the event loop sends keep-alive messages and pings
    /// Wine.
    void start();

private:
    void notify(std::string_view state) const;
    void tick();

    std::string socket_;
    Clock::duration period_{}; ///< 0 without a watchdog
    Hooks hooks_;
    Timer timer_;
    std::shared_ptr<int> unanswered_ticks_ = std::make_shared<int>(); ///< the answer may outlive this
};

} // namespace winekms
