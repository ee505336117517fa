// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "server/wine/desktop_channel.hpp"
#include "server/wine/desktops.hpp"

#include <map>
#include <set>

namespace winekms {

/// Decides who gets each input event as it leaves the queue: the desktop in front, another desktop that a
/// click brings to the front, or the tray. Events of its own go into that queue, which its owner must then
/// drain.
class InputRouter {
public:
    struct Link {
        Scene &scene;
        Desktops &desktops;
        DesktopChannel &channel;
        std::function<std::optional<Point>()> pointer;
        /// Another desktop has the input.
        Callback front_changed;
    };

    struct Activation {
        uint32_t desktop = 0;
        uint32_t window = 0; ///< to be activated there, or 0
        /// A program has switched to it. Wine is not told so again, which could undo that program's next
        /// switch.
        bool is_switch = false;
    };

    explicit InputRouter(Link link) : link_(std::move(link)) {}

    void deliver(const InputEvent &event);
    /// Gives a desktop the input, ahead of all that waits.
    void activate(const Activation &wanted);
    /// The desktop in front has gone, and the next one takes the input.
    void front_lost();
    /// Tells the tray's icons when the pointer enters and leaves them.
    void pointer_moved(Point position);
    /// Lets the tray drop the icons of a Windows process.
    void process_ended(uint32_t windows_process);

private:
    using Items = std::vector<DesktopChannel::Item>;

    void deliver_click(event::Click click, const Origin &from);
    void deliver_touch_down(event::Touch touch, const Origin &from);
    void deliver_to_front(const InputEvent &event) const;
    void deliver_to_tray(const event::Tray &event) const;
    /// Whether the desktop takes input and is not in front.
    bool is_behind(uint32_t desktop) const;
    /// Call this only while no input is unanswered. `then` is delivered after the switch.
    void switch_to(uint32_t desktop, const std::optional<InputEvent> &then, bool is_switch = false);
    Items entry_events(bool is_switch) const;

    Link link_;
    std::optional<Activation> activation_; ///< the one that waits in the queue
    /// SwitchDesktop must not move the mouse, so that desktop learns of the pointer with the mouse's next
    /// event.
    bool owes_pointer_ = false;
    event::Tray hovered_{};
    std::optional<event::Tray> tray_press_;
    // What Wine has been told is down.
    std::set<std::tuple<DeviceId, Tool, Button>> buttons_down_;
    std::map<uint8_t, event::Key> keys_down_;
};

} // namespace winekms
