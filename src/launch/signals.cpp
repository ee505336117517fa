// SPDX-License-Identifier: LGPL-2.1-or-later

#include "launch/signals.hpp"

#include <atomic>
#include <csignal>
#include <sys/eventfd.h>
#include <unistd.h>

namespace winekms {
namespace {

constexpr int endless_grace = -1;

std::atomic<int> first_signal;
std::atomic<int> grace_seconds;
std::atomic<int> counter{-1};

void exit_for_signal(int /*alarm*/)
{
    _exit(128 + first_signal);
}

void handle_with(int signal, void (*handler)(int))
{
    struct sigaction action {};
    action.sa_handler = handler;
    action.sa_flags = SA_RESTART;
    sigaction(signal, &action, nullptr);
}

void on_signal(int signal)
{
    const int error = errno;
    int none = 0;
    const bool is_first = first_signal.compare_exchange_strong(none, signal);
    if (grace_seconds == 0)
        exit_for_signal(signal);
    if (is_first && grace_seconds != endless_grace) {
        handle_with(SIGALRM, exit_for_signal);
        alarm(grace_seconds);
    }
    eventfd_write(counter, 1);
    errno = error;
}

void set_grace(int seconds)
{
    grace_seconds = seconds;
    signal_counter();
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT})
        catch_signal(signal);
}

} // namespace

void exit_on_signals(std::chrono::seconds grace)
{
    set_grace(static_cast<int>(grace.count()));
    check_interrupted();
}

void record_signals()
{
    set_grace(endless_grace);
    if (caught_signal())
        alarm(0);
}

void catch_signal(int signal)
{
    if (struct sigaction before{}; sigaction(signal, nullptr, &before) == 0 && before.sa_handler != SIG_IGN)
        handle_with(signal, on_signal);
}

void simulate_signal(int signal)
{
    on_signal(signal);
}

int caught_signal()
{
    return first_signal;
}

void check_interrupted()
{
    if (caught_signal())
        throw Interrupted{};
}

int signal_counter()
{
    if (counter < 0)
        counter = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    if (counter < 0)
        throw_errno("cannot watch for signals");
    return counter;
}

} // namespace winekms
