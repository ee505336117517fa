// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// Waiting for a number in memory that processes share. std::atomic's own wait has no time limit, and works
// only within one process.

#include <array>
#include <atomic>
#include <chrono>
#include <climits>

#include <linux/futex.h>
#include <sys/syscall.h>
#include <unistd.h>

namespace winekms {

/// Returns at once unless `value` is `seen`; else on set_and_wake(), on a signal, or after `patience`.
inline void wait_for_change(const std::atomic<uint32_t> &value, uint32_t seen,
                            std::chrono::milliseconds patience)
{
    const auto milliseconds = static_cast<long>(patience.count());
    const std::array<long, 2> timeout{milliseconds / 1000, milliseconds % 1000 * 1'000'000};
    syscall(SYS_futex, &value, FUTEX_WAIT, seen, timeout.data());
}

inline void set_and_wake(std::atomic<uint32_t> &value, uint32_t next)
{
    value = next;
    syscall(SYS_futex, &value, FUTEX_WAKE, INT_MAX);
}

} // namespace winekms
