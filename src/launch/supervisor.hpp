// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/loop.hpp"
#include "launch/process.hpp"

#include <map>

namespace winekms {

/// Starts the user's command from an event loop, and says when it is over, or when a signal has ended the
/// wait. Use it inside with_wind_down().
class Supervisor {
public:
    /// With a `prefix`, it also waits for the Windows programs that the command has started there, or else
    /// for wineserver's end.
    Supervisor(wl_event_loop *loop, std::optional<std::filesystem::path> prefix, Callback finished);

    void start(const Arguments &command, const EnvironmentChanges &changes);
    /// Asks the command to end, if it still runs.
    void terminate_command() const;
    /// The command's exit status, as a shell would give it.
    int status() const { return status_.value_or(1); }

private:
    void interrupt();
    void reap();
    void find_programs();

    wl_event_loop *loop_;
    std::optional<std::filesystem::path> prefix_;
    Callback finished_;
    pid_t command_ = 0;
    std::optional<int> status_;
    SignalWatch children_;
    Watch signals_;
    Timer patience_;
    std::map<pid_t, Watch> programs_;
    std::optional<Watch> wineserver_;
    Timer second_look_;
    Clock::duration second_look_delay_{};
};

} // namespace winekms
