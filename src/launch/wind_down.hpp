// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "launch/prefix.hpp"

namespace winekms {

/// Waits for, or forces, the end of the Wine session after its server has closed.
class WindDown {
public:
    WindDown(Prefix prefix, std::string socket) : prefix_(std::move(prefix)), socket_(std::move(socket)) {}

    /// Kills what a dead wineserver has left hanging. False if wineserver has not died.
    bool clear_after_wineserver() const;
    /// Kills the Windows programs that were started under the server, and its desktop.
    void kill_programs() const;
    /// Waits until the desktop has ended and wineserver, which writes the registry as it ends, has too. It
    /// does not wait for a wineserver that is meant to stay, or that other programs use.
    void wait() const;
    /// Like wait(), for a Wine that may hang: kills it in the end, unless its wineserver is meant to stay.
    void force() const;

private:
    struct Survey;
    Survey survey() const;
    bool has_ended() const;

    Prefix prefix_;
    std::string socket_;
};

} // namespace winekms
