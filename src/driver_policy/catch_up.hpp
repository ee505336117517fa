// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "driver_policy/unread_input.hpp"

namespace winekms {

/// A script's wait until programs have read all that they were given so far.
class CatchUp {
public:
    /// It leaves out a thread that has been silent for this long already, which was reported then.
    CatchUp(UnreadInput &unread, Clock::time_point now, Clock::duration silence);

    /// Call it in each round until it is.
    bool is_over();
    /// The threads that it has given up on.
    const std::vector<uint32_t> &silent() const { return silent_; }

private:
    UnreadInput &unread_;
    Clock::time_point since_;
    UnreadInput::Patience patience_;
    std::vector<uint32_t> awaited_;
    std::vector<uint32_t> silent_;
};

} // namespace winekms
