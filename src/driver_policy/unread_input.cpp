// SPDX-License-Identifier: LGPL-2.1-or-later

#include "driver_policy/unread_input.hpp"

namespace winekms {
namespace {

/// A thread takes posted messages before input, so questions without a pause could keep it from the input.
constexpr auto pause_between_questions = std::chrono::milliseconds{1};

} // namespace

void UnreadInput::given(WineThread thread)
{
    if (!thread.id)
        return;
    Reader &reader = readers_[thread.id];
    reader.process = thread.process;
    reader.has_newer_input = reader.question != 0;
    reader.answers_without_input = 0;
}

UnreadInput::State UnreadInput::wait_for(uint32_t thread, const Patience &patience, Clock::time_point since)
{
    const auto found = readers_.find(thread);
    if (found == readers_.end() || found->second.answers_without_input >= patience.answers)
        return State::read;
    Reader &reader = found->second;
    if (!reader.question && alarm_.has_come(reader.next_question)) {
        last_question_ = std::max(last_question_ + 1, 1U);
        if (!ask_(thread, last_question_)) {
            readers_.erase(found);
            return State::read;
        }
        reader.question = last_question_;
        reader.asked = alarm_.now();
        reader.has_newer_input = false;
    }
    if (reader.question && alarm_.has_come(reader.asked + patience.silence))
        return State::given_up;
    if (!alarm_.has_come(since + patience.total))
        return State::unread;
    readers_.erase(found);
    return State::given_up;
}

std::vector<uint32_t> UnreadInput::threads() const
{
    std::vector<uint32_t> all;
    all.reserve(readers_.size());
    for (const auto &[thread, reader] : readers_)
        all.push_back(thread);
    return all;
}

bool UnreadInput::is_silent(uint32_t thread, Clock::duration silence) const
{
    const auto found = readers_.find(thread);
    return found != readers_.end() && found->second.question && alarm_.now() >= found->second.asked + silence;
}

void UnreadInput::take(const ThreadReport &report)
{
    const auto found = readers_.find(report.thread);
    if (found == readers_.end())
        return;
    Reader &reader = found->second;
    const bool is_answer = report.kind == ThreadReport::Kind::answer;
    if (is_answer && report.question != reader.question)
        return;
    const bool counts = is_answer && !reader.has_newer_input;
    if (report.kind == ThreadReport::Kind::ended || (counts && report.backlog == Backlog::none)) {
        readers_.erase(found);
        return;
    }
    reader.question = 0;
    if (counts) {
        reader.answers_without_input =
            report.backlog == Backlog::input ? 0 : reader.answers_without_input + 1;
        reader.next_question = alarm_.now() + pause_between_questions;
    }
}

void UnreadInput::process_ended(uint32_t process)
{
    std::erase_if(readers_, [process](const auto &entry) { return entry.second.process == process; });
}

} // namespace winekms
