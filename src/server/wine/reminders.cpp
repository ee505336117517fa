// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/wine/reminders.hpp"

namespace winekms {

void Reminders::add(notice::Post post, Clock::duration delay)
{
    constexpr size_t most_reminders = 4096;
    if (due_.size() < most_reminders)
        due_[{post.window, post.message}] = Clock::now() + delay;
    send_due();
}

void Reminders::send_due()
{
    const Clock::time_point now = Clock::now();
    std::optional<Clock::time_point> next;
    for (auto entry = due_.begin(); entry != due_.end();) {
        const auto [what, when] = *entry;
        entry = when <= now ? due_.erase(entry) : std::next(entry);
        if (when <= now)
            send_(notice::Post{what.first, what.second});
        else
            next = std::min(when, next.value_or(when));
    }
    if (next)
        timer_.set(*next);
}

} // namespace winekms
