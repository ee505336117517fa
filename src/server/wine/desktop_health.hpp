// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/loop.hpp"
#include "server/clients.hpp"

#include <set>
#include <string>
#include <vector>

namespace winekms {

/// Notices when Windows programs are left without Wine's desktop process, and so without input. A new desktop
/// would not help them, because their windows were children of the old desktop window.
class DesktopHealth {
public:
    using Failure = std::function<void(const std::string &cause)>;

    DesktopHealth(wl_event_loop *loop, Failure fail);

    /// A Windows process has loaded the driver.
    void joined(ClientId client, pid_t process);
    /// This process serves a desktop. It is no orphan, even if it loaded the driver before the last desktop
    /// ended.
    void desktop_started(pid_t process);
    /// For every client, whether it has joined or not.
    void left(ClientId client);
    void set_has_desktop(bool has_desktop);
    void uses_desktop(ClientId client, uint32_t desktop);
    /// One desktop of several has gone, and these processes had windows on it. A process that also uses
    /// another desktop carries on there.
    void orphaned(uint32_t desktop, const std::set<pid_t> &processes);

    /// The processes that have loaded the driver, except those that serve desktops.
    std::vector<pid_t> programs() const;

    /// Calls back at once, or, if a desktop has just ended, when its programs have ended too.
    void when_healthy(Callback callback);

private:
    void check_orphans();

    Failure fail_;
    bool has_desktop_ = false;
    std::set<pid_t> desktops_;
    std::map<ClientId, pid_t> programs_;
    std::map<ClientId, uint32_t> only_desktops_; ///< 0 for a client that uses several
    std::map<ClientId, pid_t> orphans_;          ///< programs whose desktop has ended
    std::set<ClientId> before_desktop_;          ///< programs that have seen no desktop yet
    std::vector<Callback> waiters_;
    Timer orphan_timeout_;
    Timer desktop_timeout_;
};

} // namespace winekms
