// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "driver_policy/alarm.hpp"
#include "protocol/windows.hpp"

#include <functional>
#include <map>

namespace winekms {

struct WineThread {
    uint32_t id = 0;
    uint32_t process = 0;
};

/// Which threads may have input that they have not read yet. Only a thread itself can tell, so it is asked by
/// a posted message, and only once someone waits for it.
class UnreadInput {
public:
    /// Posts the question with this number to a thread. False if the thread has gone.
    using Ask = std::function<bool(uint32_t thread, uint32_t question)>;

    struct Patience {
        /// For one answer. It counts from the question, so a hung thread is waited for only once.
        Clock::duration silence;
        /// For a thread that answers, and still has input.
        Clock::duration total;
        /// How many answers without input will do from a thread whose queue is never empty. The question
        /// overtakes what a program posts to itself as it handles the input.
        int answers = 1;
    };
    enum class State { unread, read, given_up };

    UnreadInput(Alarm &alarm, Ask ask) : alarm_(alarm), ask_(std::move(ask)) {}

    void given(WineThread thread);
    /// Call it in each round until the input is no longer `unread`. The wait has begun at `since`.
    State wait_for(uint32_t thread, const Patience &patience, Clock::time_point since);
    std::vector<uint32_t> threads() const;
    /// Whether the thread has left a question unanswered for this long.
    bool is_silent(uint32_t thread, Clock::duration silence) const;

    void take(const ThreadReport &report);
    void process_ended(uint32_t process);

private:
    struct Reader {
        uint32_t process = 0;
        uint32_t question = 0; ///< the open one, or 0
        Clock::time_point asked;
        bool has_newer_input = false; ///< than the open question
        int answers_without_input = 0;
        Clock::time_point next_question;
    };

    Alarm &alarm_;
    Ask ask_;
    std::map<uint32_t, Reader> readers_; ///< by thread
    uint32_t last_question_ = 0;
};

} // namespace winekms
