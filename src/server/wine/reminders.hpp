// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/loop.hpp"
#include "server/wine/notices.hpp"

#include <map>

namespace winekms {

/// Timers for the driver, because a program would see any timer that the driver set in win32u.
class Reminders {
public:
    Reminders(wl_event_loop *loop, std::function<void(notice::Post)> send)
        : send_(std::move(send)), timer_(loop, [this] { send_due(); })
    {
    }

    /// Replaces a pending reminder with the same window and message.
    void add(notice::Post post, Clock::duration delay);

private:
    void send_due();

    std::function<void(notice::Post)> send_;
    std::map<std::pair<uint32_t, uint32_t>, Clock::time_point> due_;
    Timer timer_;
};

} // namespace winekms
