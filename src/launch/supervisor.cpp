// SPDX-License-Identifier: LGPL-2.1-or-later

#include "launch/supervisor.hpp"

#include "launch/prefix.hpp"

#include <csignal>
#include <sys/wait.h>

namespace winekms {

Supervisor::Supervisor(wl_event_loop *loop, Until until, Callback finished)
    : until_(until), finished_(std::move(finished)), patience_(loop, finished_)
{
    signals_.emplace_back(loop, SIGCHLD, [this] { reap(); });
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT}) {
        if (!is_ignored(signal))
            signals_.emplace_back(loop, signal, [this, signal] { interrupt(signal); });
    }
}

void Supervisor::start(const Arguments &command, const EnvironmentChanges &changes)
{
    command_ = spawn(command, changes);
}

std::vector<Process> Supervisor::running_programs() const
{
    std::vector<Process> children = own_children();
    std::erase_if(children,
                  [&](const Process &child) { return child.id != command_ && !is_windows_program(child); });
    return children;
}

void Supervisor::interrupt(int signal)
{
    if (!status_ && command_)
        kill(command_, until_ == Until::command_ends ? signal : SIGTERM);
    status_ = 128 + signal;
    // A script may have a trap that still needs the server.
    if (until_ == Until::command_ends && !patience_.is_set())
        patience_.set_after(std::chrono::seconds{2});
    else
        finished_();
}

void Supervisor::terminate_programs() const
{
    for (const Process &child : running_programs()) {
        if (until_ == Until::programs_end || child.id == command_)
            kill(child.id, SIGTERM);
    }
}

void Supervisor::reap()
{
    int wait_status = 0;
    for (pid_t child = 0; (child = waitpid(-1, &wait_status, WNOHANG)) > 0;) {
        if (child == command_) {
            status_ = status_.value_or(exit_status(wait_status));
            command_ = 0;
        }
    }
    if (!status_ || command_)
        return;
    if (until_ == Until::command_ends || running_programs().empty() ||
        Prefix::current().has_lost_wineserver())
        finished_();
}

} // namespace winekms
