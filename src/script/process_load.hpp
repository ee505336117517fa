// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/clock.hpp"

#include <string>
#include <sys/types.h>
#include <vector>

namespace winekms {

/// What a process is doing at one moment. On a busy machine a thread that only waits for a processor counts
/// as running, and uses no processor time, so neither answer depends on the load.
struct ProcessLoad {
    std::string name;
    std::vector<pid_t> running_threads; ///< with those that wait for a disk
    Clock::duration processor_time{};
};

/// From /proc. A process that has gone runs nothing.
ProcessLoad read_load(pid_t process);

} // namespace winekms
