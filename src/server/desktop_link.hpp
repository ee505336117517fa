#pragma once

#include "base/loop.hpp"
#include "input/events.hpp"
#include "server/desktops.hpp"

#include <deque>
#include <map>
#include <set>
#include <string>
#include <vector>
#include <wayland-server.h>

namespace winekms {

/// The queues of notices and of input for Wine's desktop processes. libwayland drops a client whose socket
/// fills, so only a few events are ever on their way; the rest wait here, where motion is merged. Input
/// waits for notices, so that it lands in the layout that it was meant for; notices never wait for input.
class DesktopLink {
public:
    struct Hooks {
        /// Another desktop has the input.
        Callback attached;
        /// Whether any process takes input now.
        std::function<void(bool)> has_desktop;
        /// The desktop of these processes' windows has gone.
        std::function<void(uint32_t desktop, const std::set<pid_t> &)> orphaned;
        std::function<void(uint32_t serial, const std::string &primary)> registry_matches;
        std::function<void(int)> prefix_dpi;
        Callback input_taken;
        std::function<std::optional<Point>()> pointer;
    };

    struct SharedFile {
        Fd fd;
        uint32_t size = 0;
    };

    DesktopLink(Scene &scene, Desktops &desktops, Hooks hooks)
        : scene_(scene), desktops_(desktops), hooks_(std::move(hooks))
    {
    }

    /// Make the winekms_desktop and the winekms_input for a request on `parent`.
    void add_desktop(wl_resource *parent, uint32_t id, uint32_t desktop);
    void add_input(wl_resource *parent, uint32_t id, uint32_t desktop);
    /// Gives a desktop the input, ahead of all that waits. `window` is to be activated there, or 0.
    void activate(uint32_t desktop, uint32_t window);

    /// For one whose process has gone, perhaps before it had asked for events.
    void forget_if_unserved(uint32_t desktop);

    /// Dropped where there is no desktop.
    void send(const Event &event);
    // For the tray.
    void pointer_moved(Point position);
    void process_ended(uint32_t windows_process);
    /// Calls back when Wine has handled the notices that were sent so far, or is gone.
    void when_noticed(Callback callback);
    /// The same for the input too.
    void when_handled(Callback callback);
    /// Calls back with a packed WindowList, or with no file where there is no desktop.
    void list_windows(std::function<void(const SharedFile &)> callback);

private:
    class Receiver;
    class Desktop;
    class Input;

    using Item = std::variant<Event, Callback>;

    struct Channel {
        std::vector<Receiver *> receivers;
        std::deque<Item> queue;
        bool awaits_answer = false; ///< to an event that may pass the input to another desktop

        int unanswered() const;
        Receiver *of(uint32_t desktop) const;
    };

    struct Activation {
        uint32_t desktop = 0;
        uint32_t window = 0;
    };

    void remove(Channel &channel, const Receiver &receiver);
    void forget(uint32_t desktop);
    void pump();
    bool advance(Channel &channel);
    void deliver(const Event &event);
    void deliver_to_tray(const event::Tray &event);
    void deliver_landing(event::Touch touch);
    void deliver_click(event::Click click);
    void switch_to(uint32_t desktop, const std::vector<Event> &then);
    std::vector<Event> entry_events() const;

    Scene &scene_;
    Desktops &desktops_;
    Hooks hooks_;
    Channel notices_;
    Channel input_;
    SharedFile window_list_;
    std::optional<Activation> activation_; ///< that waits in the queue
    event::Tray hovered_{};
    std::optional<event::Tray> tray_press_;
    // As Wine has been told.
    std::set<Button> buttons_down_;
    std::map<uint8_t, event::Key> keys_down_;
};

} // namespace winekms
