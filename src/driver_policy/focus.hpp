// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "driver_policy/unread_input.hpp"

#include <variant>

namespace winekms {

/// What Focus needs of Wine. A window is an HWND.
class FocusWorld {
public:
    struct Window {
        uint32_t id = 0; ///< 0 for none
        WineThread thread;
        bool is_open = false; ///< neither minimised nor the desktop
        bool is_visible = false;
    };

    virtual ~FocusWorld() = default;

    /// There is none while the foreground passes from one thread to another.
    virtual Window foreground() const = 0;
    virtual WineThread thread_of(uint32_t window) const = 0;
    /// WS_EX_NOACTIVATE.
    virtual bool declines_keys(uint32_t window) const = 0;
    /// The highest open window that a user can switch to, leaving out one process's; 0 if there is none.
    virtual uint32_t top_window(uint32_t except_process) const = 0;
    /// False if the window is on another desktop, which then gets the input.
    virtual bool activate(uint32_t window) = 0;
    virtual bool is_alt_down() const = 0;
};

/// Gets each key to the window that it was meant for. wineserver gives a key to whichever window has the
/// foreground when it is sent, drops it if there is none, and drops it too if the window loses the foreground
/// before its thread has read the key. So keys wait while the foreground changes hands, and the foreground
/// waits for keys to be read.
///
/// No function sleeps. One that returns false is to be called again in the alarm's next round.
class Focus {
public:
    /// What has gone, which wineserver may not know yet. Either may be 0.
    struct Loss {
        uint32_t process = 0;
        uint32_t hidden_window = 0;
    };

    Focus(FocusWorld &world, UnreadInput &unread, Alarm &alarm)
        : world_(world), unread_(unread), alarm_(alarm)
    {
    }

    /// Whether what was begun earlier is over. Every event of the keyboard waits for this.
    bool is_settled();
    /// Gives the foreground to the top window if no open window has it. A key's press waits for this.
    bool repair(Loss loss);
    /// Whether the foreground may be taken from the window that has it.
    bool may_leave();
    /// may_leave(), for a click on another thread's window.
    bool may_click(WineThread thread);

    /// After a key has gone to the foreground.
    void key_sent();
    void alt_pressed();
    /// After a click that will give this thread the foreground once the thread reads it.
    void expect(WineThread thread, uint32_t old_foreground);
    void activate(uint32_t window);

private:
    struct Settled {};
    /// No open window has the foreground. Wine may be about to pass it on by itself.
    struct Vacant {
        Clock::time_point since;
    };
    /// A thread is to take the foreground.
    struct Arriving {
        Clock::time_point since;
        uint32_t thread;
        uint32_t old_foreground;
        bool ends_repair = false;
    };
    /// The foreground is to move, once the keys have been read.
    struct Leaving {
        Clock::time_point since;
    };
    /// Wine 10 does not wait for a low-level hook, and counts Alt as down only once the hook has passed it
    /// on. A key that came sooner would reach the hook and the program without Alt.
    struct AltInHook {
        Clock::time_point since;
    };

    bool has_arrived(const Arriving &arrival);
    bool is_alt_through(const AltInHook &alt);
    bool may_keep(const FocusWorld::Window &window, Loss loss) const;
    /// The state of this kind, which begins now if it is not the present one.
    template <typename T>
    const T &enter();

    FocusWorld &world_;
    UnreadInput &unread_;
    Alarm &alarm_;
    std::variant<Settled, Vacant, Arriving, Leaving, AltInHook> state_;
    WineThread key_reader_; ///< the foreground at the last repair
    uint32_t typed_to_ = 0; ///< the thread that got the last key
    bool was_alt_swallowed_ = false;
};

} // namespace winekms
