// SPDX-License-Identifier: LGPL-2.1-or-later

#include "script/process_load.hpp"

#include "base/file.hpp"
#include "base/text.hpp"

#include <ctime>

namespace winekms {

ProcessLoad read_load(pid_t process)
{
    namespace fs = std::filesystem;
    const fs::path home = fs::path{"/proc"} / std::to_string(process);
    ProcessLoad load{.name = std::string{trim(try_read_file(home / "comm").value_or(""))}};

    std::error_code error;
    for (fs::directory_iterator task{home / "task", error}; !error && task != fs::directory_iterator{};
         task.increment(error)) {
        // The state follows the thread's name, which is in brackets and may hold any character.
        const std::string stat = try_read_file(task->path() / "stat").value_or("");
        const std::string_view rest = std::string_view{stat}.substr(stat.rfind(')') + 1);
        if (rest.starts_with(" R") || rest.starts_with(" D"))
            load.running_threads.push_back(to_number<pid_t>(task->path().filename().string()).value_or(0));
    }

    timespec used{};
    if (clockid_t clock = 0; clock_getcpuclockid(process, &clock) == 0 && clock_gettime(clock, &used) == 0)
        load.processor_time = std::chrono::seconds{used.tv_sec} + std::chrono::nanoseconds{used.tv_nsec};
    return load;
}

} // namespace winekms
