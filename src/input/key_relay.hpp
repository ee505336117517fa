// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "input/events.hpp"

#include <deque>

namespace winekms {

/// XKB's masks.
struct Modifiers {
    uint32_t depressed = 0, latched = 0, locked = 0, layout = 0;
};

/// The filter that shows each key to an input method, and passes on those that it hands back. Other input
/// waits behind the keys, so all stays in order.
class KeyRelay {
public:
    enum class State { off, starting, on };

    struct Link {
        EventSink next;
        std::function<void(uint32_t code, bool pressed, const Modifiers &)> show_key;
        /// Leads to answered() when the input method has dealt with all that it was shown.
        std::function<void()> ask;
        std::function<bool()> is_composing;
        /// Input has begun to wait for the input method, or none waits any more.
        std::function<void(bool)> set_waiting;
    };

    explicit KeyRelay(Link link) : link_(std::move(link)) {}

    void take(const InputEvent &event, const Modifiers &modifiers);
    /// Calls back when all input so far has been passed on.
    void when_passed(std::function<void()> callback);
    /// While it is `starting`, keys wait.
    void set_state(State state);
    /// set_state() for an input method that has taken the keyboard anew. It has not seen what it has not
    /// answered.
    void grabbed(State state);
    void hand_back(uint32_t code, bool pressed);
    void answered();
    /// Lets all input pass, for an input method that has died or does not answer. If it answers after all, it
    /// gets keys again.
    void give_up(bool is_dead);

private:
    struct Item {
        std::variant<InputEvent, std::function<void()>> what;
        Modifiers modifiers{};
        bool was_shown = false;
        bool is_wanted = true; ///< false while, and if, the input method keeps it
    };

    void advance();
    /// False if that has to wait for an answer.
    bool show(Item &item, const InputEvent &event);

    Link link_;
    State state_ = State::off;
    std::deque<Item> queue_;
    bool awaits_answer_ = false;
    bool is_stalled_ = false;
};

} // namespace winekms
