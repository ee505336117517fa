// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "launch/census.hpp"
#include "launch/prefix.hpp"
#include "launch/registry_files.hpp"

#include <functional>

namespace winekms {

/// Waits for, or forces, the end of what this process has started. A signal makes its waits throw
/// Interrupted.
class WindDown {
public:
    /// Claims the prefix until this object ends, prepares it, and takes on the ending of its Wine.
    void take_prefix(const Prefix &prefix, const Wine &wine);
    /// For a prefix that another server has: only this process's own programs are ended.
    void share_prefix(const Prefix &prefix) { prefix_ = prefix.path(); }
    /// Programs on this server count as this process's, whoever has started them.
    void set_socket(std::string socket) { socket_ = std::move(socket); }

    /// Kills what a dead wineserver has left hanging. False if wineserver has not died.
    bool clear_after_wineserver() const;
    /// Kills the Windows programs that were started under the server, and its desktop.
    void kill_programs() const;
    /// Waits until the desktop has ended and wineserver, which writes the registry as it ends, has too. It
    /// does not wait for a wineserver that is meant to stay, or that other programs use.
    void wait() const;
    /// Like wait(), for a Wine that may hang: kills it in the end, unless its wineserver is meant to stay.
    void force() const;
    /// After a signal: ends the programs, the Linux processes that are no daemons, and Wine unless it is
    /// meant to stay. wineserver still writes the registry, so further signals do not cut this short.
    void end_now() const;

    /// A message that Wine has lost the changes to its registry; nothing if there is no sign of that.
    std::optional<std::string> lost_registry() const;

private:
    using Choice = Pidfds (*)(const Census &);

    Census census() const { return Census::take(prefix_, socket_); }
    void kill_all(Choice choose) const;
    bool wait_for_wine(Clock::duration patience) const;
    void end_wineserver() const;

    std::filesystem::path prefix_;
    std::string socket_;
    Fd lock_;
    RegistryFiles registry_;
};

/// Runs `work`, which may start processes, and returns its exit status. After a signal, whenever that came,
/// it ends those processes and returns 128 plus the signal's number.
int with_wind_down(const std::function<int(WindDown &)> &work);

} // namespace winekms
