// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// Waiting for processes to end. Each wait is an event loop over their pidfds and the signals.

#include "base/clock.hpp"
#include "base/fd.hpp"

#include <memory>
#include <optional>
#include <string>
#include <sys/types.h>
#include <vector>

namespace winekms {

/// A process, which unlike its id can never come to mean another one.
class Pidfd {
public:
    /// Nothing for a process that has gone.
    static std::optional<Pidfd> open(pid_t id);

    pid_t id() const { return id_; }
    /// Becomes readable when the process has ended.
    int fd() const { return fd_->get(); }
    bool has_ended() const { return fd_->is_readable(); }
    void send(int signal) const;

private:
    Pidfd(pid_t id, Fd fd) : id_(id), fd_(std::make_shared<const Fd>(std::move(fd))) {}

    pid_t id_;
    std::shared_ptr<const Fd> fd_;
};

using Pidfds = std::vector<Pidfd>;

/// Makes this process the parent of its descendants whose own parent ends, as that of each Windows process
/// does. Every wait then collects the children that end, because wineserver waits for a zombie.
void adopt_orphans();

/// Whether a signal that has arrived (see signals.hpp) makes a wait throw Interrupted.
enum class OnSignal { interrupt, keep_waiting };

/// Whether all have ended in time.
bool wait_for_end(const Pidfds &processes, Clock::duration patience,
                  OnSignal on_signal = OnSignal::interrupt);

/// The child's wait status; nothing if the time is up first.
std::optional<int> wait_for_child(pid_t child, std::optional<Clock::duration> patience,
                                  OnSignal on_signal = OnSignal::interrupt);

/// Kills a child, and waits a little for its end: one that is stuck in a GPU's driver never ends.
void kill_child(pid_t child);

} // namespace winekms
