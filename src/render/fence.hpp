// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/clock.hpp"
#include "base/fd.hpp"

#include <algorithm>
#include <array>
#include <linux/sync_file.h>
#include <optional>
#include <sys/ioctl.h>

namespace winekms {

/// When the last fence of a sync_file was signalled; nothing while any is unsignalled. Mesa's iris puts in a
/// fence for each engine.
inline std::optional<Clock::time_point> signal_time(const Fd &sync_file)
{
    if (!sync_file)
        return std::nullopt;
    std::array<sync_fence_info, 8> fences{};
    sync_file_info file{.num_fences = fences.size(),
                        .sync_fence_info = reinterpret_cast<uintptr_t>(fences.data())};
    if (ioctl(sync_file.get(), SYNC_IOC_FILE_INFO, &file) != 0 || file.status != 1)
        return std::nullopt;
    const sync_fence_info last = std::ranges::max(fences, {}, &sync_fence_info::timestamp_ns);
    return Clock::time_point{std::chrono::nanoseconds{last.timestamp_ns}};
}

} // namespace winekms
