// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/loop.hpp"
#include "launch/process.hpp"

#include <deque>

namespace winekms {

/// Starts the user's command from an event loop, and says when it is over. This process must be a
/// subreaper, since Wine detaches each process that a program starts.
class Supervisor {
public:
    enum class Until {
        command_ends,
        programs_end, ///< the command, and every Windows program that it started, or else wineserver
    };

    /// From here on, SIGINT, SIGTERM and SIGHUP cause an orderly shutdown, which restores the console.
    Supervisor(wl_event_loop *loop, Until until, Callback finished);

    void start(const Arguments &command, const EnvironmentChanges &changes);
    /// Ends the command as this signal would.
    void interrupt(int signal);
    /// Stops the command, and the Windows programs if it waits for those.
    void terminate_programs() const;
    /// The command's exit status, as a shell would give it.
    int status() const { return status_.value_or(1); }

private:
    void reap();
    std::vector<Process> running_programs() const;

    Until until_;
    Callback finished_;
    pid_t command_ = 0;
    std::optional<int> status_;
    std::deque<SignalWatch> signals_;
    Timer patience_;
};

} // namespace winekms
