// SPDX-License-Identifier: LGPL-2.1-or-later

#include "launch/supervisor.hpp"

#include "launch/census.hpp"
#include "launch/signals.hpp"

#include <csignal>
#include <sys/eventfd.h>
#include <sys/wait.h>

namespace winekms {

using namespace std::chrono_literals;

Supervisor::Supervisor(wl_event_loop *loop, std::optional<std::filesystem::path> prefix, Callback finished)
    : loop_(loop),
      prefix_(std::move(prefix)),
      finished_(std::move(finished)),
      children_(loop, SIGCHLD, [this] { reap(); }),
      signals_(loop, signal_counter(), [this] { interrupt(); }),
      patience_(loop, finished_),
      second_look_(loop, [this] { find_programs(); })
{
}

void Supervisor::start(const Arguments &command, const EnvironmentChanges &changes)
{
    check_interrupted();
    command_ = spawn(command, changes);
}

void Supervisor::terminate_command() const
{
    if (command_)
        kill(command_, SIGTERM);
}

void Supervisor::interrupt()
{
    eventfd_t count = 0;
    eventfd_read(signal_counter(), &count);
    if (prefix_ || !command_ || patience_.is_set())
        return finished_();
    // A script may have a trap that still needs the server.
    kill(command_, caught_signal());
    patience_.set_after(2s);
}

void Supervisor::reap()
{
    int wait_status = 0;
    for (pid_t child = 0; (child = waitpid(-1, &wait_status, WNOHANG)) > 0;) {
        if (child != command_)
            continue;
        status_ = exit_status(wait_status);
        command_ = 0;
        second_look_.set_after({});
    }
}

/// Runs when the command has ended, and again when the programs that it found have. So the processes that
/// come and go meanwhile cost nothing.
void Supervisor::find_programs()
{
    if (!prefix_)
        return finished_();
    // Should the census fail, it is tried again.
    second_look_delay_ = std::clamp<Clock::duration>(2 * second_look_delay_, 20ms, 5s);
    second_look_.set_after(second_look_delay_);
    const Census census = Census::take(*prefix_, "");
    if ((census.programs.empty() && census.starting.empty()) || census.has_lost_wineserver())
        return finished_();
    // No event tells when a process has got through its start, and what it has become.
    if (census.programs.empty())
        return;

    // Each Watch has a copy of the descriptor.
    for (const Pidfd &program : census.programs) {
        programs_.try_emplace(program.id(), loop_, program.fd(), [this, id = program.id()] {
            programs_.erase(id);
            if (programs_.empty())
                second_look_.set_after({});
        });
    }
    if (census.wineserver) {
        wineserver_.emplace(loop_, census.wineserver->fd(), [this] {
            wineserver_.reset();
            second_look_.set_after({});
        });
    }
    second_look_.cancel();
    second_look_delay_ = {};
}

} // namespace winekms
