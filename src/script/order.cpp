// SPDX-License-Identifier: LGPL-2.1-or-later

#include "script/order.hpp"

#include "base/log.hpp"
#include "base/lookup.hpp"
#include "script/titles.hpp"

namespace winekms {

void catch_up(const Connection &server, double seconds)
{
    // The server allows a program that answers two and a half times as long, which must fit in the time-out.
    const auto milliseconds = static_cast<uint32_t>(1000 * std::min(seconds / 3, 10.0));
    const auto silent = server.call(winekms_windows_catch_up, milliseconds).array<uint32_t>();
    const WindowList windows = silent.empty() ? WindowList{} : list_windows(server);
    for (const uint32_t id : silent) {
        const WindowInfo *window = find_by(windows, &WindowInfo::id, id);
        warn("{} has not caught up with the commands before this one",
             window ? "the window " + window_label(*window) : "a program");
    }
}

} // namespace winekms
