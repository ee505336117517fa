// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/loop.hpp"

#include <optional>

namespace winekms {

/// Calls back after the machine has been suspended or hibernated, whoever asked for that.
class ResumeWatch {
public:
    static std::unique_ptr<ResumeWatch> open(wl_event_loop *loop, Callback resumed);

private:
    ResumeWatch() = default;
    void clock_was_set();

    Callback resumed_;
    Fd timer_;
    std::chrono::nanoseconds most_slept_{}; ///< since the boot, when last seen
    std::optional<Watch> watch_;
};

} // namespace winekms
