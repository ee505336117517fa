// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/loop.hpp"

#include <condition_variable>
#include <deque>
#include <thread>

namespace winekms {

/// A thread for calls that wait, which the event loop must not make.
class Worker {
public:
    explicit Worker(wl_event_loop *loop);

    /// Runs `work` on the thread, and then `done` in the loop, in the order of the calls. Both are destroyed
    /// in the loop. `work` must not throw.
    void run(Callback work, Callback done);

private:
    struct Task {
        Callback work;
        Callback done;
    };

    void serve(const std::stop_token &stop);
    void collect();

    Fd signal_;
    Watch watch_;
    std::mutex mutex_;
    std::condition_variable_any wake_;
    std::deque<Task> tasks_;
    size_t finished_ = 0; ///< how many tasks at the front have had their `work` run
    std::jthread thread_;
};

} // namespace winekms
