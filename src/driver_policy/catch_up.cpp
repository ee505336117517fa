// SPDX-License-Identifier: LGPL-2.1-or-later

#include "driver_policy/catch_up.hpp"

namespace winekms {

CatchUp::CatchUp(UnreadInput &unread, Clock::time_point now, Clock::duration silence)
    : unread_(unread),
      since_(now),
      patience_{.silence = silence, .total = silence * 5 / 2, .answers = 3},
      awaited_(unread.threads())
{
    std::erase_if(awaited_, [&](uint32_t thread) { return unread.is_silent(thread, silence); });
}

bool CatchUp::is_over()
{
    std::erase_if(awaited_, [this](uint32_t thread) {
        const UnreadInput::State state = unread_.wait_for(thread, patience_, since_);
        if (state == UnreadInput::State::given_up)
            silent_.push_back(thread);
        return state != UnreadInput::State::unread;
    });
    return awaited_.empty();
}

} // namespace winekms
