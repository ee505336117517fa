// SPDX-License-Identifier: LGPL-2.1-or-later

#include "base/loop.hpp"

#include "base/error.hpp"
#include "base/log.hpp"

#include <sys/timerfd.h>
#include <unistd.h>

namespace winekms {
namespace {

int call(void *callback)
{
    guarded([&] { Callback{*static_cast<Callback *>(callback)}(); }); // a copy, which outlives its source
    return 0;
}

EventSource checked(wl_event_source *source)
{
    if (!source)
        throw_errno("cannot add to the event loop");
    return EventSource{source};
}

} // namespace

Watch::Watch(wl_event_loop *loop, int fd, Callback callback)
    : callback_(std::move(callback)),
      source_(checked(wl_event_loop_add_fd(
          loop, fd, WL_EVENT_READABLE, [](int, uint32_t, void *data) { return call(data); }, &callback_)))
{
}

void Watch::set_paused(bool paused)
{
    if (std::exchange(is_paused_, paused) != paused)
        wl_event_source_fd_update(source_.get(), paused ? 0 : WL_EVENT_READABLE);
}

Timer::Timer(wl_event_loop *loop, Callback callback)
    : callback_(std::move(callback)),
      fd_(timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC | TFD_NONBLOCK)),
      watch_(loop, fd_.get(), [this] {
          uint64_t expirations = 0;
          if (read(fd_.get(), &expirations, sizeof(expirations)) > 0) {
              is_set_ = false;
              callback_();
          }
      })
{
}

void Timer::set(Clock::time_point when)
{
    const int64_t nanoseconds =
        std::max<int64_t>(1, std::chrono::nanoseconds{when.time_since_epoch()}.count());
    const itimerspec spec{.it_value = {nanoseconds / 1'000'000'000, nanoseconds % 1'000'000'000}};
    timerfd_settime(fd_.get(), TFD_TIMER_ABSTIME, &spec, nullptr);
    is_set_ = true;
}

void Timer::cancel()
{
    const itimerspec never{};
    if (std::exchange(is_set_, false))
        timerfd_settime(fd_.get(), 0, &never, nullptr);
}

void Idle::schedule()
{
    const auto run = [](void *data) {
        auto &self = *static_cast<Idle *>(data);
        static_cast<void>(self.source_.release()); // the loop frees an idle source itself
        guarded(self.callback_);
    };
    if (!source_)
        source_ = checked(wl_event_loop_add_idle(loop_, run, this));
}

SignalWatch::SignalWatch(wl_event_loop *loop, int signal, Callback callback)
    : callback_(std::move(callback)),
      source_(checked(wl_event_loop_add_signal(
          loop, signal, [](int, void *data) { return call(data); }, &callback_)))
{
}

SignalsBlocked::SignalsBlocked()
{
    sigset_t all;
    sigfillset(&all);
    for (const int fault : {SIGBUS, SIGFPE, SIGILL, SIGSEGV})
        sigdelset(&all, fault);
    pthread_sigmask(SIG_BLOCK, &all, &before_);
}

SignalsBlocked::~SignalsBlocked()
{
    pthread_sigmask(SIG_SETMASK, &before_, nullptr);
}

} // namespace winekms
