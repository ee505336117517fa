// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// The signals that ask winekms to end: SIGINT, SIGTERM, SIGHUP and SIGQUIT. One that the process was started
// ignoring, as SIGHUP under nohup, stays ignored.

#include "base/error.hpp"

#include <chrono>

namespace winekms {

/// Thrown by a wait that a signal has cut short.
class Interrupted : public Error {
public:
    Interrupted() : Error("interrupted") {}
};

/// From here on, a signal ends the process with 128 plus its number, after `grace`. This is for calls that
/// may block while no child is running.
void exit_on_signals(std::chrono::seconds grace = {});

/// From here on, a signal is only recorded, and this process must end its children and itself. That includes
/// a signal whose grace has not run out.
void record_signals();

/// Treats one more signal like the four.
void catch_signal(int signal);

/// Acts as if this signal had arrived.
void simulate_signal(int signal);

/// The first signal that has arrived; 0 for none.
int caught_signal();

/// Throws Interrupted if a signal has arrived.
void check_interrupted();

/// An eventfd that counts the signals, for an event loop.
int signal_counter();

} // namespace winekms
