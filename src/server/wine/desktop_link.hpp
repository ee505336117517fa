// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "server/wine/desktop_health.hpp"
#include "server/wine/input_router.hpp"
#include "server/wine/script_order.hpp"

namespace winekms {

/// The way to Wine's desktop processes: one channel for notices and one for input. Input waits for notices,
/// so that it lands in the layout that it was meant for; notices never wait for input.
class DesktopLink {
public:
    struct Link {
        Scene &scene;
        Desktops &desktops;
        DesktopHealth &health;
        std::function<std::optional<Point>()> pointer;
        /// Another desktop has the input.
        Callback front_changed;
    };

    struct SharedFile {
        Fd fd;
        uint32_t size = 0;
    };

    explicit DesktopLink(const Link &link);
    DesktopLink(const DesktopLink &) = delete;
    DesktopLink &operator=(const DesktopLink &) = delete;

    // Both are dropped where there is no desktop.
    void send(const Event &event, const Origin &from = {});
    void notify(const Notice &notice);

    /// Calls back when Wine has handled the notices that were sent so far, or is gone.
    void when_noticed(Callback callback);
    /// Calls back when Wine has handled both the notices and the input so far, or is gone.
    void when_handled(Callback callback);
    /// when_noticed() for a script's change of the layout, which its next command then has to wait for.
    void when_layout_noticed(Callback callback);
    /// See ScriptOrder.
    void catch_up(uint32_t milliseconds, ScriptOrder::Done done);
    ScriptOrder &script_order() { return script_order_; }
    /// For every desktop, since any may have asked that thread.
    void send_news(const ThreadReport &report) const;
    /// Calls back with a packed WindowList, or with no file where there is no desktop.
    void list_windows(std::function<void(const SharedFile &)> callback);

    // These three are InputRouter's.
    void activate(const InputRouter::Activation &wanted);
    void pointer_moved(Point position);
    void process_ended(uint32_t windows_process);

    /// Forgets a desktop that has no receiver, as when its process has ended before it asked for events.
    void forget_if_unserved(uint32_t desktop);

    // For the receivers' protocol objects. A receiver's desktop must be among the Desktops when it is added.
    void add_notices(DesktopReceiver &receiver) { notices_.add(receiver); }
    void add_input(DesktopReceiver &receiver, bool is_private);
    void remove_notices(const DesktopReceiver &receiver) { remove(notices_, receiver); }
    void remove_input(const DesktopReceiver &receiver) { remove(input_, receiver); }
    void answered(DesktopReceiver &receiver);
    void set_window_list(SharedFile list) { window_list_ = std::move(list); }

private:
    void remove(DesktopChannel &channel, const DesktopReceiver &receiver);
    void forget(uint32_t desktop);
    /// Delivers all that need not wait.
    void pump();
    /// Deals with a channel's first item. False if there is none, or it has to wait.
    bool advance(DesktopChannel &channel);
    void deliver_notice(const Notice &notice) const;

    Desktops &desktops_;
    DesktopHealth &health_;
    Callback front_changed_;
    DesktopChannel notices_;
    DesktopChannel input_;
    InputRouter router_;
    ScriptOrder script_order_;
    SharedFile window_list_;
};

} // namespace winekms
