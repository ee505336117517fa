// SPDX-License-Identifier: LGPL-2.1-or-later

#include "input/key_relay.hpp"

#include "protocol/vkeys.hpp"

#include <linux/input-event-codes.h>
#include <utility>

namespace winekms {
namespace {

bool only_points(const InputEvent &event)
{
    return event.as<event::Motion>() || event.as<event::Position>() || event.as<event::Touch>() ||
           event.as<event::Gesture>() || event.as<event::Pen>();
}

} // namespace

void KeyRelay::take(const InputEvent &event, const Modifiers &modifiers)
{
    const auto is_click = [](const Item &item) {
        const auto *waiting = std::get_if<InputEvent>(&item.what);
        return waiting && waiting->as<event::Click>();
    };
    if (queue_.empty() ? state_ == State::off : only_points(event) && std::ranges::none_of(queue_, is_click))
        return link_.next(event);
    queue_.push_back({event, modifiers});
    advance();
}

void KeyRelay::when_passed(std::function<void()> callback)
{
    queue_.push_back({std::move(callback)});
    advance();
}

void KeyRelay::set_state(State state)
{
    state_ = state;
    is_stalled_ &= awaits_answer_;
    advance();
}

void KeyRelay::grabbed(State state)
{
    if (std::exchange(awaits_answer_, false) && !is_stalled_)
        queue_.front() = {queue_.front().what, queue_.front().modifiers};
    set_state(state);
}

void KeyRelay::answered()
{
    awaits_answer_ = is_stalled_ = false;
    link_.set_waiting(false);
    advance();
}

void KeyRelay::hand_back(uint32_t code, bool pressed)
{
    const auto *event =
        awaits_answer_ && !is_stalled_ ? std::get_if<InputEvent>(&queue_.front().what) : nullptr;
    if (const auto *key = event ? event->as<event::Key>() : nullptr; key && pressed && key->code == code)
        queue_.front().is_wanted = true;
}

void KeyRelay::give_up(bool is_dead)
{
    if (awaits_answer_ && !is_stalled_)
        queue_.front().is_wanted = true;
    is_stalled_ = !is_dead;
    awaits_answer_ &= !is_dead;
    if (is_dead)
        state_ = State::off;
    advance();
}

void KeyRelay::advance()
{
    while (!queue_.empty() && (!awaits_answer_ || is_stalled_)) {
        const auto *event = std::get_if<InputEvent>(&queue_.front().what);
        if (event && state_ != State::off && !is_stalled_ && !show(queue_.front(), *event))
            return link_.set_waiting(true);
        const Item item = std::move(queue_.front());
        queue_.pop_front();
        if (const auto *callback = std::get_if<std::function<void()>>(&item.what))
            (*callback)();
        else if (item.is_wanted)
            link_.next(std::get<InputEvent>(item.what));
    }
    link_.set_waiting(!queue_.empty());
}

bool KeyRelay::show(Item &item, const InputEvent &event)
{
    const auto *key = event.as<event::Key>();
    const auto *click = event.as<event::Click>();
    if (state_ == State::starting)
        return !key;
    if (std::exchange(item.was_shown, true))
        return true;
    if (key && key->code) {
        link_.show_key(key->code, key->pressed, item.modifiers);
        // As on Windows, programs get every release, and every modifier.
        if (!key->pressed || (key->vkey >= vk::lshift && key->vkey <= vk::rmenu))
            return true;
        item.is_wanted = false;
    } else if (((click && click->pressed) || event.as<event::Character>()) && link_.is_composing()) {
        // The protocol has no request to finish the text, which would be lost with the focus.
        link_.show_key(KEY_ENTER, true, {});
        link_.show_key(KEY_ENTER, false, {});
    } else {
        return true;
    }
    link_.ask();
    awaits_answer_ = true;
    return false;
}

} // namespace winekms
