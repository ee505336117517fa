// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "server/wine/desktop_channel.hpp"

namespace winekms {

/// Makes a script's commands take effect in their order. A command returns once Wine has its input or its
/// change of layout, which programs handle only later. So the next command first has them catch up.
class ScriptOrder {
public:
    /// Is given the windows of the programs that did not catch up in time.
    using Done = std::function<void(const std::vector<uint32_t> &silent)>;

    // Call these as the command returns.
    void input_sent() { last_deed_++; }
    void layout_changed() { last_layout_change_ = ++last_deed_; }

    /// `desktop` is the one in front, or null.
    void catch_up(const DesktopReceiver *desktop, uint32_t milliseconds, Done done);
    void caught_up(uint32_t serial, const std::vector<uint32_t> &silent);
    void desktop_lost(const DesktopReceiver &desktop);

private:
    struct Waiter {
        const DesktopReceiver *desktop;
        uint64_t last_deed;
        Done done;
    };

    // What scripts do is numbered from 1.
    uint64_t last_deed_ = 0;
    uint64_t last_layout_change_ = 0;
    uint64_t last_handled_ = 0;
    std::map<uint32_t, Waiter> waiters_; ///< by serial
    uint32_t last_serial_ = 0;
};

} // namespace winekms
