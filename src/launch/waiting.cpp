// SPDX-License-Identifier: LGPL-2.1-or-later

#include "launch/waiting.hpp"

#include "base/loop.hpp"
#include "launch/signals.hpp"

#include <algorithm>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

namespace winekms {
namespace {

bool is_subreaper()
{
    int is_set = 0;
    return prctl(PR_GET_CHILD_SUBREAPER, &is_set) == 0 && is_set;
}

class Wait {
public:
    Wait(std::optional<Clock::duration> patience, OnSignal on_signal, pid_t child = 0)
        : on_signal_(on_signal), child_(child)
    {
        if (patience)
            timer_.set_after(*patience);
        if (on_signal == OnSignal::interrupt)
            signals_.emplace(loop_.get(), signal_counter(), [] {});
        if (is_subreaper())
            orphans_.emplace(loop_.get(), SIGCHLD, [] {});
    }

    bool until_end_of(const Pidfd &process)
    {
        const Watch end{loop_.get(), process.fd(), [] {}};
        for (;; wl_event_loop_dispatch(loop_.get(), -1)) {
            const bool has_ended = process.has_ended();
            reap();
            // Ctrl+C reaches the children too, and their end must not pass for a failure.
            if (on_signal_ == OnSignal::interrupt)
                check_interrupted();
            if (has_ended || is_late_)
                return has_ended;
        }
    }

    int child_status() const { return child_status_; }

private:
    void reap()
    {
        if (!orphans_ && !child_)
            return;
        int status = 0;
        for (pid_t ended = 0; (ended = waitpid(orphans_ ? -1 : child_, &status, WNOHANG)) > 0;) {
            if (ended == child_)
                child_status_ = status;
        }
    }

    static wl_event_loop *new_loop()
    {
        wl_event_loop *loop = wl_event_loop_create();
        if (!loop)
            throw_errno("cannot wait for a process");
        return loop;
    }

    OnSignal on_signal_;
    pid_t child_;
    int child_status_ = 0;
    bool is_late_ = false;
    Owned<wl_event_loop, wl_event_loop_destroy> loop_{new_loop()};
    Timer timer_{loop_.get(), [this] { is_late_ = true; }};
    std::optional<Watch> signals_;
    std::optional<SignalWatch> orphans_;
};

} // namespace

// glibc 2.36 declares its wrappers for these two calls without C linkage.

std::optional<Pidfd> Pidfd::open(pid_t id)
{
    Fd fd{static_cast<int>(syscall(SYS_pidfd_open, id, 0))};
    if (fd)
        return Pidfd{id, std::move(fd)};
    // Older kernels give the other two for a process that is being reaped.
    if (errno != ESRCH && errno != EINVAL && errno != ENOENT)
        throw_errno("cannot watch a process (pidfd_open)");
    return std::nullopt;
}

void Pidfd::send(int signal) const
{
    syscall(SYS_pidfd_send_signal, fd(), signal, nullptr, 0);
}

void adopt_orphans()
{
    std::signal(SIGCHLD, SIG_DFL);
    prctl(PR_SET_CHILD_SUBREAPER, 1);
}

bool wait_for_end(const Pidfds &processes, Clock::duration patience, OnSignal on_signal)
{
    Wait wait{patience, on_signal};
    return std::ranges::all_of(processes, [&](const Pidfd &process) { return wait.until_end_of(process); });
}

std::optional<int> wait_for_child(pid_t child, std::optional<Clock::duration> patience, OnSignal on_signal)
{
    Wait wait{patience, on_signal, child};
    // Where SIGCHLD is ignored, the kernel discards a child that has ended, with its status.
    if (const auto process = Pidfd::open(child); process && !wait.until_end_of(*process))
        return std::nullopt;
    return wait.child_status();
}

void kill_child(pid_t child)
{
    kill(child, SIGKILL);
    wait_for_child(child, std::chrono::seconds{5}, OnSignal::keep_waiting);
}

} // namespace winekms
