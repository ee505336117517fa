#pragma once

#include "base/loop.hpp"
#include "server/clients.hpp"

#include <set>
#include <string>
#include <vector>

namespace winekms {

/// Notices when Windows programs are left without Wine's desktop process, and so without input. A new one
/// would be of no use to them: their windows were children of the old one's.
class DesktopHealth {
public:
    using Failure = std::function<void(const std::string &cause)>;

    DesktopHealth(wl_event_loop *loop, Failure fail);

    /// A Windows process has loaded the driver.
    void joined(ClientId client, pid_t process);
    /// This process is a new desktop. It may have loaded the driver before the old one had gone.
    void desktop_started(pid_t process);
    /// Any client.
    void left(ClientId client);
    void set_has_desktop(bool has_desktop);
    void uses_desktop(ClientId client, uint32_t desktop);
    /// One desktop of several has gone, and these processes had windows on it. One that uses another desktop
    /// too carries on there.
    void orphaned(uint32_t desktop, const std::set<pid_t> &processes);

    /// The processes that have loaded the driver, but for the desktops.
    std::vector<pid_t> programs() const;

    /// Calls back at once; or, if the desktop has just gone, when its programs have followed.
    void when_healthy(Callback callback);

private:
    void check_orphans();

    Failure fail_;
    bool has_desktop_ = false;
    std::set<pid_t> desktops_;
    std::map<ClientId, pid_t> programs_;
    std::map<ClientId, uint32_t> only_desktops_; ///< each one's only desktop, or 0
    std::map<ClientId, pid_t> orphans_;          ///< those that were there when the desktop went
    std::set<ClientId> before_desktop_;          ///< those that have seen no desktop yet
    std::vector<Callback> waiters_;
    Timer orphan_timeout_;
    Timer desktop_timeout_;
};

} // namespace winekms
