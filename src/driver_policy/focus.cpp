// SPDX-License-Identifier: LGPL-2.1-or-later

#include "driver_policy/focus.hpp"

namespace winekms {
namespace {

using namespace std::chrono_literals;

/// For a user at the keyboard, whom a hung program must not hold up for long.
constexpr UnreadInput::Patience users_patience{.silence = 1s, .total = 5s};
constexpr auto longest_vacancy = 100ms;

} // namespace

template <typename T>
const T &Focus::enter()
{
    if (!std::holds_alternative<T>(state_))
        state_ = T{alarm_.now()};
    return std::get<T>(state_);
}

bool Focus::has_arrived(const Arriving &arrival)
{
    if (const FocusWorld::Window now = world_.foreground(); now.is_open && now.id != arrival.old_foreground)
        return true;
    // A thread that has read its click without taking the foreground has declined it, or passed it back.
    return unread_.wait_for(arrival.thread, users_patience, arrival.since) != UnreadInput::State::unread;
}

/// Alt is an arcade cabinet's second button. If a hook swallows it, the full wait must not recur at each
/// press.
bool Focus::is_alt_through(const AltInHook &alt)
{
    const bool is_down = world_.is_alt_down();
    if (!is_down && !alarm_.has_come(alt.since + (was_alt_swallowed_ ? 5ms : 250ms))) {
        alarm_.look_again_soon();
        return false;
    }
    was_alt_swallowed_ = !is_down;
    return true;
}

bool Focus::is_settled()
{
    const auto *arrival = std::get_if<Arriving>(&state_);
    const auto *alt = std::get_if<AltInHook>(&state_);
    if ((arrival && !has_arrived(*arrival)) || (alt && !is_alt_through(*alt)))
        return false;
    if (arrival || alt)
        state_ = Settled{};
    return true;
}

/// When a window is hidden, Wine activates the next window down, even an overlay that never wants the keys.
bool Focus::may_keep(const FocusWorld::Window &window, Loss loss) const
{
    if (!window.is_open || (loss.process && window.thread.process == loss.process))
        return false;
    return !loss.hidden_window ||
           ((window.id != loss.hidden_window || window.is_visible) && !world_.declines_keys(window.id));
}

bool Focus::repair(Loss loss)
{
    const auto *arrival = std::get_if<Arriving>(&state_);
    const bool was_repaired = arrival && arrival->ends_repair;
    if (!is_settled())
        return false;
    const FocusWorld::Window foreground = world_.foreground();
    key_reader_ = foreground.thread;
    const uint32_t next = was_repaired || may_keep(foreground, loss) ? 0 : world_.top_window(loss.process);
    if (!next) {
        state_ = Settled{};
        return true;
    }
    // Wine takes the foreground from a window only a moment after hiding it.
    const bool is_passing = !foreground.is_visible || world_.foreground().id != foreground.id;
    if (is_passing && !alarm_.has_come(enter<Vacant>().since + longest_vacancy))
        return false;

    activate(next);
    auto *awaited = std::get_if<Arriving>(&state_);
    if (!awaited)
        return true;
    awaited->ends_repair = true;
    if (!is_settled())
        return false;
    key_reader_ = world_.foreground().thread;
    return true;
}

bool Focus::may_leave()
{
    if (!is_settled() ||
        unread_.wait_for(typed_to_, users_patience, enter<Leaving>().since) == UnreadInput::State::unread)
        return false;
    state_ = Settled{};
    return true;
}

bool Focus::may_click(WineThread thread)
{
    // The second click of a double click must not be late.
    const auto *arrival = std::get_if<Arriving>(&state_);
    return (arrival && arrival->thread == thread.id) || may_leave();
}

void Focus::key_sent()
{
    typed_to_ = key_reader_.id;
    unread_.given(key_reader_);
}

void Focus::alt_pressed()
{
    state_ = AltInHook{alarm_.now()};
}

void Focus::expect(WineThread thread, uint32_t old_foreground)
{
    unread_.given(thread);
    state_ = Arriving{alarm_.now(), thread.id, old_foreground};
    unread_.wait_for(thread.id, users_patience, alarm_.now()); // so that its silence counts from now
}

void Focus::activate(uint32_t window)
{
    const uint32_t before = world_.foreground().id;
    if (world_.activate(window))
        expect(world_.thread_of(window), before);
    else
        state_ = Settled{};
}

} // namespace winekms
