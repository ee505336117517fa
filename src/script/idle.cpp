// SPDX-License-Identifier: LGPL-2.1-or-later

#include "script/idle.hpp"

#include "base/lookup.hpp"
#include "script/titles.hpp"

#include <fmt/format.h>

namespace winekms {
namespace {

using namespace std::chrono_literals;

// Each limit is a time and a count. On a busy machine the time can pass without the program having run, which
// the count reveals.

/// Longer than the pause between two frames of an animation, and shorter than a caret's blink.
constexpr auto resting_time = 150ms;
constexpr int resting_glances = 4;

/// A frame that shows the input follows those already on their way, of which Direct3D allows three.
constexpr auto animation_time = 500ms;
constexpr uint64_t animation_frames = 5;

/// The limit for a queue that its thread fills as fast as it empties it.
constexpr auto endless_queue_time = 1s;
constexpr int endless_queue_answers = 20;

/// Processor time without a frame, past which a process is taken to compute for its own reasons.
constexpr auto endless_work_time = 2s;

} // namespace

Clock::time_point time_of(const QueueReport &report)
{
    return Clock::time_point{std::chrono::nanoseconds{report.stamp}};
}

QueueReport queue_of(const Glance &glance, const WindowInfo &window)
{
    QueueReport latest;
    for (const LayerActivity &layer : glance.activity.layers) {
        if (layer.queue.stamp <= latest.stamp)
            continue;
        if (const WindowInfo *other = find_by(glance.windows, &WindowInfo::id, layer.window);
            other && other->thread == window.thread)
            latest = layer.queue;
    }
    return latest;
}

void WorkWatch::Work::update(const Glance &glance, pid_t process)
{
    const ProcessLoad &load = glance.loads.at(process);
    std::vector<pid_t> running = load.running_threads;
    uint64_t all_frames = 0;
    bool awaits_gpu = false;
    for (const LayerActivity &layer : glance.activity.layers) {
        if (layer.process != process)
            continue;
        all_frames += layer.frames;
        awaits_gpu |= layer.awaits_gpu;
        // A window's thread is judged by its queue reports instead: its loop may spin, and each question
        // wakes it.
        std::erase(running, layer.queue.thread);
    }

    const bool is_new = start == glance.time;
    const uint64_t before = std::exchange(frames_before, all_frames);
    if (!is_new && all_frames > before)
        frames += all_frames - before;
    const bool has_drawn = is_new || all_frames != before;
    if (has_drawn)
        processor_time_at_frame = load.processor_time;
    glances_at_rest = has_drawn || awaits_gpu || !running.empty() ? 0 : glances_at_rest + 1;
    if (glances_at_rest <= 1)
        last_active = glance.time;
}

std::optional<std::string> WorkWatch::update(const Glance &glance)
{
    std::optional<std::string> obstacle;
    for (const auto &[process, load] : glance.loads) {
        Work &work = processes_.try_emplace(process, Work{.start = glance.time}).first->second;
        work.update(glance, process);
        const bool rests =
            work.glances_at_rest >= resting_glances && glance.time - work.last_active >= resting_time;
        const bool animates = work.frames >= animation_frames && glance.time - work.start >= animation_time;
        const bool computes = load.processor_time - work.processor_time_at_frame >= endless_work_time;
        if (!rests && !animates && !computes)
            obstacle = fmt::format("{} (process {}) is still at work, and has drawn {} frames", load.name,
                                   process, work.frames);
    }
    return obstacle;
}

void IdleWatch::Queue::update(const QueueReport &report, bool key_repeats)
{
    if (time_of(report) <= answered)
        return;
    answered = time_of(report);
    // A program whose frames are slower than a held key always has input waiting.
    if (report.backlog == Backlog::input && !key_repeats) {
        *this = {answered};
        return;
    }
    answers++;
    drained = drained.value_or(answered);
    empty_since =
        report.backlog == Backlog::none ? std::optional{empty_since.value_or(answered)} : std::nullopt;
}

// A game answers before it draws. Two answers that are far enough apart have a whole turn of its loop between
// them.
bool IdleWatch::Queue::is_settled() const
{
    return (empty_since && answered - *empty_since >= resting_time) ||
           (answers >= endless_queue_answers && answered - *drained >= endless_queue_time);
}

std::optional<std::string> IdleWatch::update(const Glance &glance)
{
    for (const WindowInfo &window : glance.windows)
        queues_.try_emplace(window.thread, Queue{start_})
            .first->second.update(queue_of(glance, window), glance.activity.key_repeats);

    const auto first_that = [&](auto is_behind) {
        const auto found = std::ranges::find_if(
            glance.windows, [&](const WindowInfo &window) { return is_behind(queues_.at(window.thread)); });
        return found == glance.windows.end() ? std::nullopt : std::optional{window_label(*found)};
    };
    // Frames count only once all input has been taken.
    const bool has_input = first_that([](const Queue &queue) { return !queue.drained; }).has_value();
    if (has_input)
        work_ = {};
    auto work = has_input ? std::nullopt : work_.update(glance);
    const auto busy = first_that([](const Queue &queue) { return !queue.is_settled(); });

    // A thread that was idle early may have been given more by another. So all are asked once more at the
    // end.
    settled_since_ = busy || work ? std::nullopt : std::optional{settled_since_.value_or(glance.time)};
    const auto unconfirmed = first_that([&](const Queue &queue) { return queue.answered < settled_since_; });

    if (const auto silent =
            first_that([&](const Queue &queue) { return glance.time - queue.answered > 500ms; });
        silent && (busy || unconfirmed))
        return fmt::format("the window {} does not respond: its program takes no messages", *silent);
    if (busy || unconfirmed)
        return fmt::format("the window {} is still handling messages", busy ? *busy : *unconfirmed);
    return work;
}

} // namespace winekms
