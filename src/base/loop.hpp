// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/clock.hpp"
#include "base/fd.hpp"
#include "base/owned.hpp"

#include <csignal>
#include <functional>
#include <wayland-server-core.h>

namespace winekms {

// Sources of the one event loop. Each stops when it is destroyed; an exception from its callback becomes
// a warning. A Watch may be destroyed by its own callback.

using Callback = std::function<void()>;
using EventSource = Owned<wl_event_source, wl_event_source_remove>;

/// Calls back whenever a descriptor can be read.
class Watch {
public:
    Watch(wl_event_loop *loop, int fd, Callback callback);
    Watch(const Watch &) = delete;
    Watch &operator=(const Watch &) = delete;

    void set_paused(bool paused);

private:
    Callback callback_;
    EventSource source_;
    bool is_paused_ = false;
};

/// Calls back once for each time that it is set. Finer than libwayland's timers, which count milliseconds.
class Timer {
public:
    Timer(wl_event_loop *loop, Callback callback);

    void set(Clock::time_point when);
    void set_after(Clock::duration delay) { set(Clock::now() + delay); }
    void cancel();
    bool is_set() const { return is_set_; }

private:
    Callback callback_;
    Fd fd_;
    Watch watch_;
    bool is_set_ = false;
};

/// Calls back once the events at hand are dealt with, however often it was scheduled.
class Idle {
public:
    Idle(wl_event_loop *loop, Callback callback) : loop_(loop), callback_(std::move(callback)) {}
    Idle(const Idle &) = delete;
    Idle &operator=(const Idle &) = delete;

    void schedule();

private:
    wl_event_loop *loop_;
    Callback callback_;
    EventSource source_;
};

/// Blocks a signal for the rest of the process, and calls back when it arrives.
class SignalWatch {
public:
    SignalWatch(wl_event_loop *loop, int signal, Callback callback);
    SignalWatch(const SignalWatch &) = delete;
    SignalWatch &operator=(const SignalWatch &) = delete;

private:
    Callback callback_;
    EventSource source_;
};

/// While it lives, this thread takes no signal, and so neither do the threads that it starts. A thread that
/// took SIGTERM or SIGCHLD would keep it from the SignalWatch.
class SignalsBlocked {
public:
    SignalsBlocked();
    SignalsBlocked(const SignalsBlocked &) = delete;
    SignalsBlocked &operator=(const SignalsBlocked &) = delete;
    ~SignalsBlocked();

private:
    sigset_t before_{};
};

} // namespace winekms
