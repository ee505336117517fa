// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "protocol/windows.hpp"
#include "script/process_load.hpp"

#include <map>
#include <optional>

namespace winekms {

/// One look at the programs.
struct Glance {
    Clock::time_point time; ///< before any of the rest was read
    WindowList windows;
    std::map<pid_t, ProcessLoad> loads;
    Activity activity;
};

Clock::time_point time_of(const QueueReport &report);

/// The latest answer from a window's thread, through any of its windows.
QueueReport queue_of(const Glance &glance, const WindowInfo &window);

/// Decides from a series of glances when processes have finished what they do outside their message loops,
/// such as drawing on another thread.
class WorkWatch {
public:
    /// Nothing once each process in `glance.loads` has either rested, gone on drawing, or gone on computing;
    /// else what one is doing.
    std::optional<std::string> update(const Glance &glance);

private:
    struct Work {
        Clock::time_point start;
        Clock::time_point last_active;
        int glances_at_rest = 0;
        uint64_t frames_before = 0;
        uint64_t frames = 0; ///< since `start`
        Clock::duration processor_time_at_frame{};

        void update(const Glance &glance, pid_t process);
    };

    std::map<pid_t, Work> processes_;
};

/// Decides from a series of glances when programs are idle. Between two glances, the windows' threads must be
/// asked for their queues.
class IdleWatch {
public:
    /// Answers from before `start` do not count.
    explicit IdleWatch(Clock::time_point start) : start_(start) {}

    /// Nothing once they are idle; else what stands in the way.
    std::optional<std::string> update(const Glance &glance);

private:
    struct Queue {
        Clock::time_point answered;
        std::optional<Clock::time_point> drained;     ///< since when the queue has held no input
        std::optional<Clock::time_point> empty_since; ///< since when it has been empty
        int answers = 0;                              ///< since `drained`

        void update(const QueueReport &report, bool key_repeats);
        bool is_settled() const;
    };

    Clock::time_point start_;
    std::map<uint32_t, Queue> queues_; ///< by thread
    WorkWatch work_;
    std::optional<Clock::time_point> settled_since_;
};

} // namespace winekms
