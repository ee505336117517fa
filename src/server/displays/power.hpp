// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "server/displays/display_manager.hpp"

namespace winekms {

/// Puts monitors to sleep, on request or after a time without input, and wakes them on input.
class Power {
public:
    struct Hooks {
        /// Leads to keep_awake() if a program needs the display.
        Callback ask_programs;
        /// While this is on, input that programs make leads to input_injected(). Watching for that slows all
        /// input, so it is off while a device is in use.
        std::function<void(bool)> watch_injection;
    };

    Power(wl_event_loop *loop, DisplayManager &displays, Clock::duration blank_after, Hooks hooks);

    /// Sees each input event on its way to Wine. False for the press that wakes the monitors, since the user
    /// could not see what it would do, and for its repeats and its release.
    bool admits(const InputEvent &event);
    void user_active();
    /// A program has called SendInput or one of its kin.
    void input_injected();
    /// user_active() for a touch. True if this touch wakes the monitors.
    bool wake();
    /// Restarts the idle time, and ends a sleep that it has caused. A sleep from set() goes on.
    void keep_awake();
    /// Wakes one output or puts it to sleep; without an `output`, all of them.
    void set(const std::optional<std::string> &output, bool on);

private:
    bool admits_press(int control, bool pressed, bool always_passes);
    void restart();
    void check_time();
    void device_used();
    void check_watch();

    DisplayManager &displays_;
    Clock::duration blank_after_;
    Hooks hooks_;
    Clock::time_point last_active_;
    bool timed_out_ = false;
    bool is_waking_ = false; ///< until the events at hand are dealt with: a light gun moves, and then presses
    std::map<int, bool> held_; ///< keys and buttons, and whether Wine was told of each
    Clock::time_point last_device_input_;
    Timer timer_;
    Timer watch_timer_;
    Idle woken_;
};

} // namespace winekms
