// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "backend/backend.hpp"
#include "protocol/blanks.hpp"
#include "server/clients.hpp"

#include <map>
#include <set>

namespace winekms {

/// Tells programs when each monitor's vertical blanks come, so that they can wait for one without the server.
///
/// While any program has asked, the kernel's time of the latest blank is read a few times a second. A monitor
/// without such a time goes on at its mode's rate: one that is virtual, asleep, on another VT, or has a
/// variable refresh rate.
class BlankTracker {
public:
    BlankTracker(wl_event_loop *loop, Backend &backend, BlankTable &table);

    void set_layout(const Layout &layout);
    void watch(ClientId client);
    void client_left(ClientId client) { watchers_.erase(client); }

private:
    struct Monitor {
        Mode timing;
        Blanks blanks;
        bool is_measured = false; ///< `blanks` starts at a blank that the last reading gave
    };

    void read_blanks();
    /// Reads now, and again as soon as the kernel is sure to have seen a blank.
    void restart();

    Backend &backend_;
    BlankTable &table_;
    std::map<std::string, Monitor> monitors_; ///< by output
    std::set<ClientId> watchers_;
    Timer timer_;
};

/// `blanks`, set to a blank that began at `seen`. With `measures`, the period is measured too.
Blanks corrected(Blanks blanks, Clock::time_point seen, const Mode &timing, bool measures);

} // namespace winekms
