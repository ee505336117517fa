// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/loop.hpp"
#include "server/wine/desktop_events.hpp"

#include <deque>
#include <map>
#include <optional>

namespace winekms {

/// A winekms_desktop or a winekms_input, with the count of events that it has yet to answer.
class DesktopReceiver {
public:
    DesktopReceiver(wl_resource *resource, uint32_t desktop) : resource_(resource), desktop_(desktop) {}
    DesktopReceiver(const DesktopReceiver &) = delete;
    DesktopReceiver &operator=(const DesktopReceiver &) = delete;

    /// The HWND of the desktop that it serves.
    uint32_t desktop() const { return desktop_; }
    pid_t process() const;
    int unanswered() const { return unanswered_; }

    /// An InputEvent or a Notice, as its interface takes.
    void send(const auto &event)
    {
        send_event(resource_, event);
        unanswered_++;
    }
    void answered() { unanswered_ = std::max(unanswered_ - 1, 0); }

    // Only for a winekms_input. These overtake the events.
    /// While earlier news is unread, the reports are kept, and only each thread's latest.
    void send_news(const ThreadReport &report);
    void news_read();
    void send_catch_up(uint32_t serial, uint32_t milliseconds, bool asks_all) const;

private:
    wl_resource *resource_;
    uint32_t desktop_;
    int unanswered_ = 0;
    bool has_unread_news_ = false;
    std::map<uint32_t, ThreadReport> news_; ///< by thread
};

/// One queue of events for Wine's desktop processes, and those who receive them. libwayland drops a client
/// whose socket fills, so only a few events are ever on their way; the rest wait here, where motion is
/// merged.
class DesktopChannel {
public:
    /// A callback is due when all events before it have been answered.
    using Item = std::variant<InputEvent, Notice, Callback>;

    void add(DesktopReceiver &receiver) { receivers_.push_back(&receiver); }
    void remove(const DesktopReceiver &receiver) { std::erase(receivers_, &receiver); }
    const std::vector<DesktopReceiver *> &receivers() const { return receivers_; }
    /// The newest receiver for this desktop, or null.
    DesktopReceiver *receiver_of(uint32_t desktop) const;
    /// Over all receivers.
    int unanswered() const;

    /// Merges the event with a waiting one where that is possible. A full queue drops it.
    void push(const InputEvent &event);
    void push(const Notice &notice);
    void push(Callback callback) { queue_.emplace_back(std::move(callback)); }
    /// Puts the items ahead of all that wait.
    void push_front(const std::vector<Item> &items);
    /// Takes out the first item, unless it has to wait for answers. The pointer's motion then overtakes keys
    /// and callbacks, so that the pointer moves on while keys wait for a window.
    std::optional<Item> pop();

private:
    std::optional<Item> pop_motion();

    std::vector<DesktopReceiver *> receivers_;
    std::deque<Item> queue_;
    bool awaits_answer_ = false; ///< the last event may pass the input to another desktop
};

} // namespace winekms
