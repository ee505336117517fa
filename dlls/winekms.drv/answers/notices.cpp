// SPDX-License-Identifier: LGPL-2.1-or-later

// Hotplug and power, for the programs that have registered.

#include "answers/answers.hpp"
#include "base/futex.hpp"
#include "base/text.hpp"

namespace winekms::answers {

bool displays_are_on()
{
    return !server().status().all_asleep;
}

bool follow_monitors()
{
    const Status &status = server().status();
    process().notices = {status.notices_serial, status.noticed_serial, current_adapters()->snapshot.records};
    return true;
}

int await_notice(char16_t *path)
{
    const Status &status = server().status();
    NoticeReader &reader = process().notices;
    if (reader.pending.empty()) {
        while (status.notices_serial == reader.notices_serial)
            wait_for_change(status.notices_serial, reader.notices_serial, std::chrono::hours{1});
        reader.notices_serial = status.notices_serial;
        // A program that hears of a monitor looks it up in the registry, so the news waits until it is there.
        if (const uint32_t noticed = status.noticed_serial;
            std::exchange(reader.noticed_serial, noticed) != noticed) {
            const Records before = std::exchange(reader.known, current_adapters()->snapshot.records);
            std::ranges::copy(monitor_notices(before, reader.known), std::back_inserter(reader.pending));
        }
        return winekms_state_may_differ;
    }
    const MonitorNotice notice = reader.pending.front();
    reader.pending.pop_front();
    path[to_utf16(notice.path).copy(path, WINEKMS_TEXT_SIZE - 1)] = 0;
    return notice.has_arrived ? winekms_monitor_arrived : winekms_monitor_removed;
}

} // namespace winekms::answers
