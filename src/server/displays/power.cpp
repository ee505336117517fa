// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/displays/power.hpp"

#include "base/log.hpp"
#include "protocol/vkeys.hpp"

namespace winekms {
namespace {

/// Programs are asked this long before the monitors go to sleep, and this often while they do.
constexpr Clock::duration time_to_answer = std::chrono::seconds{2};

/// How long devices must rest before programs' input is watched for.
constexpr Clock::duration pause_before_watching = std::chrono::milliseconds{250};

/// Leaving out a modifier or a lock would change what later keys mean.
bool is_modifier(uint8_t vkey)
{
    return (vkey >= vk::lshift && vkey <= vk::rmenu) || vkey == vk::capital || vkey == vk::numlock ||
           vkey == vk::scroll;
}

} // namespace

Power::Power(wl_event_loop *loop, DisplayManager &displays, Clock::duration blank_after, Hooks hooks)
    : displays_(displays),
      blank_after_(blank_after),
      hooks_(std::move(hooks)),
      timer_(loop, [this] { check_time(); }),
      watch_timer_(loop, [this] { check_watch(); }),
      woken_(loop, [this] { is_waking_ = false; })
{
    restart();
    watch_timer_.set_after({});
}

bool Power::admits(const InputEvent &event)
{
    constexpr int first_button = 0x100;
    const int first_control = event.from.device * 2 * first_button;
    device_used();
    if (const auto *key = event.as<event::Key>())
        return admits_press(first_control + key->vkey, key->pressed, is_modifier(key->vkey));
    if (const auto *click = event.as<event::Click>())
        return admits_press(first_control + first_button + static_cast<int>(click->button), click->pressed,
                            false);
    if (!event.as<event::Locks>())
        user_active();
    return true;
}

// A key or button that was down before the monitors slept does not wake them by its repeats or its release.
bool Power::admits_press(int control, bool pressed, bool always_passes)
{
    if (const auto held = held_.find(control); held != held_.end()) {
        const bool was_told = held->second;
        last_active_ = Clock::now();
        if (!pressed)
            held_.erase(held);
        return was_told;
    }
    if (!pressed)
        return true;
    user_active();
    return held_[control] = always_passes || !std::exchange(is_waking_, false);
}

void Power::user_active()
{
    restart();
    if (displays_.sleep() == Sleep{})
        return;
    trace("input wakes the monitors");
    is_waking_ = true;
    woken_.schedule();
    displays_.set_sleep({});
}

void Power::input_injected()
{
    wake();
}

void Power::device_used()
{
    hooks_.watch_injection(false);
    last_device_input_ = Clock::now();
    if (!watch_timer_.is_set() && (blank_after_ > Clock::duration{} || displays_.sleep() != Sleep{}))
        watch_timer_.set_after(pause_before_watching);
}

void Power::check_watch()
{
    if (const Clock::time_point due = last_device_input_ + pause_before_watching; Clock::now() < due)
        return watch_timer_.set(due);
    hooks_.watch_injection(blank_after_ > Clock::duration{} || displays_.sleep() != Sleep{});
}

bool Power::wake()
{
    user_active();
    return std::exchange(is_waking_, false);
}

void Power::keep_awake()
{
    if (timed_out_)
        displays_.set_sleep({});
    restart();
}

void Power::set(const std::optional<std::string> &output, bool on)
{
    Sleep sleep = output ? displays_.sleep() : Sleep{.all = !on};
    if (output && sleep.holds(*output) == on && !sleep.exceptions.erase(*output))
        sleep.exceptions.insert(*output);
    const auto sleeps = [&](const Screen &screen) { return sleep.holds(screen.name); };
    displays_.set_sleep(std::ranges::any_of(displays_.layout().screens, sleeps) ? sleep : Sleep{});
    restart();
    last_device_input_ = {};
    check_watch();
}

// Input only notes the time. The timer sets itself again when it finds that it has come too early.
void Power::restart()
{
    last_active_ = Clock::now();
    const bool was_asleep = std::exchange(timed_out_, false);
    if (blank_after_ > Clock::duration{} && (was_asleep || !timer_.is_set()))
        check_time();
}

void Power::check_time()
{
    const Clock::time_point now = Clock::now();
    const Clock::time_point due = last_active_ + blank_after_;
    const Clock::time_point asking = due - std::min(time_to_answer, blank_after_ / 2);
    if (!timed_out_ && now < asking)
        return timer_.set(asking);
    if (now >= due && !timed_out_) {
        if (displays_.sleep() == Sleep{.all = true})
            return;
        trace("the monitors sleep for want of input");
        timed_out_ = true;
        displays_.set_sleep({.all = true});
    }
    timer_.set(timed_out_ ? now + time_to_answer : due);
    hooks_.ask_programs();
}

} // namespace winekms
