// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/output/frame_clock.hpp"

#include <algorithm>
#include <utility>

namespace winekms {
namespace {

using namespace std::chrono_literals;

/// Time allowed for the kernel's own work on a commit.
constexpr Clock::duration margin = 1500us;
/// A mode's nominal clock is only close to the real clock, so a vblank older than this cannot predict the
/// next.
constexpr Clock::duration vblank_lifetime = 1s;

} // namespace

void FrameClock::configure(const Mode &mode, bool variable)
{
    period_ = std::chrono::ceil<Clock::duration>(std::chrono::duration<double>{1 / mode.rate()});
    // A flip must be submitted before the vblank begins, but its event carries the time at which the vblank
    // ends.
    blanking_ = period_ / std::max<int>(mode.vtotal, 1) * std::max(mode.vtotal - mode.vdisplay, 0);
    variable_ = variable;
    vblank_.reset();
    due_.reset();
    aim_.reset();
}

Clock::duration FrameClock::lead() const
{
    const Clock::duration cost = cost_count_ == 0 ? period_ / 2 : std::ranges::max(costs_);
    return std::min(cost + blanking_ + margin + penalty_, period_);
}

Clock::time_point FrameClock::schedule(Clock::time_point now)
{
    if (due_)
        return *due_;
    aim_.reset();
    if (variable_ || !vblank_ || now - *vblank_ > vblank_lifetime)
        return *(due_ = std::max(now, earliest_));

    const Clock::time_point after = std::max({now, *vblank_, taken_ + period_ / 2});
    taken_ = *vblank_ + ((after - *vblank_) / period_ + 1) * period_;
    // A frame that is requested too late to be safe still tries for this vblank, but counts as late only if
    // it misses the next.
    aim_ = taken_ - now >= std::min(lead(), period_ * 3 / 4) ? taken_ : taken_ + period_;
    return *(due_ = std::max(now, taken_ - lead()));
}

void FrameClock::begun(Clock::time_point now)
{
    if (!due_ || *due_ > now)
        aim_.reset();
    start_ = std::min(std::exchange(due_, std::nullopt).value_or(now), now);
    // After a pause the schedule restarts half a period early, so that jitter costs a program no frame.
    earliest_ = std::clamp(earliest_ + period_, now + period_ / 2, now + period_);
}

void FrameClock::submitted(Clock::time_point now)
{
    costs_[cost_count_++ % costs_.size()] = now - start_;
}

void FrameClock::finished(Clock::time_point when)
{
    Clock::duration &cost = costs_[(cost_count_ - 1) % costs_.size()];
    cost = std::max(cost, when - start_);
}

bool FrameClock::shown(std::optional<Clock::time_point> vblank)
{
    const bool missed = aim_ && vblank && *vblank > *aim_ + period_ / 2;
    penalty_ = missed ? std::min(penalty_ + 1ms, period_) : penalty_ - penalty_ / 256;
    aim_.reset();
    vblank_ = vblank;
    if (vblank)
        taken_ = *vblank;
    return missed;
}

} // namespace winekms
