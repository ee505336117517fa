// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "driver.hpp"
#include "driver_policy/focus.hpp"

#include <vector>

namespace winekms {

/// Alt+Tab, on the desktop's input thread. As on Windows, low-level hooks and programs' hot keys come first:
/// the key goes through wineserver, and switches only if it comes back as a hot key of this thread. The hot
/// key is registered only for that moment, so that programs can register it themselves.
class Switcher {
public:
    Switcher(Focus &focus, Alarm &alarm) : focus_(focus), alarm_(alarm) {}

    /// With `first`, takes a new list of the windows; further steps move through that list.
    void press(int step, bool first);

    /// Call it in each round: the key may still be with a hook, which Wine 10 does not wait for.
    void check();

private:
    void switch_by(int step);

    Focus &focus_;
    Alarm &alarm_;
    std::optional<Clock::time_point> deadline_;
    bool needs_list_ = true;
    std::vector<HWND> windows_;
    int at_ = 0;
    int unanswered_ = 0;
};

} // namespace winekms
