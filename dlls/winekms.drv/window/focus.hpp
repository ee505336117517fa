// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// Who has the keyboard. Wine leaves much of this to a window manager.

#include "base/wait.hpp"
#include "driver.hpp"

namespace winekms {

/// Brings a window of any process to the front, with the keyboard.
void activate(HWND window);

/// Whether a window is its thread's active window, or stands in for it. The thread need not have the
/// foreground.
bool wants_keyboard(HWND window);

// For the window's own thread.

/// pSetFocus.
void focus_set(HWND window);
/// Raises a window that has the foreground, or gives the foreground to a new program's window.
void finish_activation(HWND window, bool has_just_appeared);
/// Passes the keyboard on from a window that is minimised.
void finish_minimizing(HWND window);
/// Restores a minimised window, on its own thread.
void recall(HWND window);

/// Gives the keyboard to the top window if no open window has it, as after a crash. It is for the desktop's
/// input thread. wineserver announces no change of the foreground, so this polls.
class ForegroundRepair {
public:
    /// For after a process has ended or a window was hidden, which wineserver may not know yet. Either may be
    /// 0.
    explicit ForegroundRepair(DWORD ended_process = 0, uint32_t hidden_window = 0)
        : ended_process_(ended_process), hidden_window_(hidden_window)
    {
    }

    /// Returns false while the repair waits for Wine; call again then.
    bool advance();

private:
    bool choose_next();

    DWORD ended_process_;
    uint32_t hidden_window_;
    HWND next_ = nullptr;
    bool has_activated_ = false;
    PolledWait process_gone_{std::chrono::seconds{1}};
    PolledWait chosen_{std::chrono::milliseconds{100}};
    PolledWait activated_{std::chrono::seconds{1}};
};

/// A clicked window takes the foreground only when its thread reads the click. wineserver gives a key that
/// comes sooner to the old window, which may even drop it. This tells the input thread when keys can follow.
class ClickActivation {
public:
    /// Call it before a press is sent to that window.
    void expect(HWND clicked);
    /// Ask until it is, even if no key waits: the foreground may soon pass back.
    bool is_over();

private:
    HWND clicked_ = nullptr;
    HWND foreground_ = nullptr; ///< at the time of the click
    std::optional<PolledWait> taken_;
};

} // namespace winekms
