// SPDX-License-Identifier: LGPL-2.1-or-later

#include "base/worker.hpp"

#include <sys/eventfd.h>

namespace winekms {

Worker::Worker(wl_event_loop *loop)
    : signal_(eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)), watch_(loop, signal_.get(), [this] { collect(); })
{
    const SignalsBlocked blocked;
    thread_ = std::jthread{[this](const std::stop_token &stop) { serve(stop); }};
}

void Worker::run(Callback work, Callback done)
{
    const std::lock_guard lock{mutex_};
    tasks_.push_back({std::move(work), std::move(done)});
    wake_.notify_one();
}

void Worker::serve(const std::stop_token &stop)
{
    std::unique_lock lock{mutex_};
    while (wake_.wait(lock, stop, [this] { return finished_ < tasks_.size(); }) && !stop.stop_requested()) {
        const Callback &work = tasks_[finished_].work;
        lock.unlock();
        work();
        lock.lock();
        finished_++;
        eventfd_write(signal_.get(), 1);
    }
}

void Worker::collect()
{
    eventfd_t count = 0;
    eventfd_read(signal_.get(), &count);
    for (; count > 0; count--) {
        std::unique_lock lock{mutex_};
        const Task task = std::move(tasks_.front());
        tasks_.pop_front();
        finished_--;
        lock.unlock();
        task.done();
    }
}

} // namespace winekms
