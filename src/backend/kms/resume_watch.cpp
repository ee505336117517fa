// SPDX-License-Identifier: LGPL-2.1-or-later

#include "backend/kms/resume_watch.hpp"

#include "base/error.hpp"

#include <limits>
#include <sys/timerfd.h>
#include <unistd.h>

namespace winekms {
namespace {

/// The time spent in suspend: CLOCK_BOOTTIME runs on during it, and CLOCK_MONOTONIC does not. The result is a
/// range, because the two clocks cannot be read at one instant.
struct TimeSlept {
    std::chrono::nanoseconds least, most;
};

TimeSlept time_slept()
{
    const Clock::duration before = Clock::now().time_since_epoch();
    timespec boot{};
    clock_gettime(CLOCK_BOOTTIME, &boot);
    const auto since_boot = std::chrono::seconds{boot.tv_sec} + std::chrono::nanoseconds{boot.tv_nsec};
    return {since_boot - Clock::now().time_since_epoch(), since_boot - before};
}

} // namespace

// The kernel cancels this timer, which never expires, on a resume as well as when the date is set.
std::unique_ptr<ResumeWatch> ResumeWatch::open(wl_event_loop *loop, Callback resumed)
{
    std::unique_ptr<ResumeWatch> self{new ResumeWatch};
    self->resumed_ = std::move(resumed);
    self->most_slept_ = time_slept().most;
    self->timer_ = Fd{timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC | TFD_NONBLOCK)};
    const itimerspec never{.it_value = {std::numeric_limits<time_t>::max()}};
    if (!self->timer_ || timerfd_settime(self->timer_.get(), TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET,
                                         &never, nullptr) != 0)
        throw_errno("cannot watch for the end of a suspend");
    self->watch_.emplace(loop, self->timer_.get(), [watch = self.get()] { watch->clock_was_set(); });
    return self;
}

void ResumeWatch::clock_was_set()
{
    if (uint64_t expirations = 0;
        read(timer_.get(), &expirations, sizeof(expirations)) < 0 && errno == EAGAIN)
        return;
    const TimeSlept slept = time_slept();
    if (slept.least > std::exchange(most_slept_, slept.most))
        resumed_();
}

} // namespace winekms
