// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "driver.hpp"

#include <vector>

namespace winekms {

/// Alt+Tab, on the desktop's input thread. As on Windows, low-level hooks and programs' hot keys come first:
/// the key goes through wineserver, and switches only if it comes back as a hot key of this thread. The hot
/// key is registered only for that moment, so that programs can register it themselves.
class Switcher {
public:
    /// With `first`, takes a new list of the windows; further steps move through that list.
    void press(int step, bool first);

    /// Whether the key may still be with a hook, which Wine 10 does not wait for. If so, call check() soon.
    bool is_waiting() const { return deadline_.has_value(); }
    void check();

private:
    void switch_by(int step);

    std::optional<Clock::time_point> deadline_;
    bool needs_list_ = true;
    std::vector<HWND> windows_;
    int at_ = 0;
    int unanswered_ = 0;
};

} // namespace winekms
