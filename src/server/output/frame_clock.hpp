// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/clock.hpp"
#include "topology/mode.hpp"

#include <array>

namespace winekms {

/// Decides when to begin a frame: as close to the vblank as recent frames show to be safe, so that the frame
/// has the programs' latest drawing. Without a known vblank, the clock only keeps to the mode's rate.
class FrameClock {
public:
    /// `variable` means a variable refresh rate: the monitor waits for each frame.
    void configure(const Mode &mode, bool variable);

    /// When the next frame is to begin, which may be `now`. The answer stands until begun().
    Clock::time_point schedule(Clock::time_point now);
    void begun(Clock::time_point now);
    /// The frame has been submitted to the kernel.
    void submitted(Clock::time_point now);
    /// The GPU was still drawing the frame at submitted(), and finished at `when`.
    void finished(Clock::time_point when);
    /// The frame has been on the screen since `vblank`. Returns true if it was begun in time for an earlier
    /// vblank.
    bool shown(std::optional<Clock::time_point> vblank);

private:
    /// How long before a blank a frame begins.
    Clock::duration lead() const;

    Clock::duration period_{1};
    Clock::duration blanking_{};
    bool variable_ = false;
    std::optional<Clock::time_point> vblank_;

    std::optional<Clock::time_point> due_;
    Clock::time_point start_;              ///< when the last frame was due
    Clock::time_point earliest_;           ///< for the next frame, where the rate alone counts
    Clock::time_point taken_;              ///< the last blank that a frame was begun for
    std::optional<Clock::time_point> aim_; ///< the vblank by which the last frame should show

    std::array<Clock::duration, 120> costs_{};
    size_t cost_count_ = 0;
    Clock::duration penalty_{};
};

} // namespace winekms
