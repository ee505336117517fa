#pragma once

#include "base/loop.hpp"
#include "input/events.hpp"
#include "render/scene.hpp"

#include <deque>
#include <set>
#include <string>
#include <vector>
#include <wayland-server.h>

namespace winekms {

/// The queues of notices and of input for Wine's desktop process. libwayland drops a client whose socket
/// fills, so only a few events are ever on their way; the rest wait here, where motion is merged. Input
/// waits for notices, so that it lands in the layout that it was meant for; notices never wait for input.
class DesktopLink {
public:
    struct Hooks {
        Callback attached;
        /// Whether any process takes input now.
        std::function<void(bool)> has_desktop;
        std::function<void(uint32_t serial, const std::string &primary)> registry_matches;
        std::function<Scene::Hit()> under_pointer;
    };

    struct SharedFile {
        Fd fd;
        uint32_t size = 0;
    };

    explicit DesktopLink(Hooks hooks) : hooks_(std::move(hooks)) {}

    /// Make the winekms_desktop and the winekms_input for a request on `parent`.
    void add_desktop(wl_resource *parent, uint32_t id);
    void add_input(wl_resource *parent, uint32_t id);

    /// Dropped where there is no desktop.
    void send(const Event &event);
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

    struct Channel {
        std::vector<Receiver *> receivers; ///< the last gets the events
        std::deque<std::variant<Event, Callback>> queue;

        int unanswered() const;
    };

    void remove(Channel &channel, const Receiver &receiver);
    void pump();
    bool advance(Channel &channel);
    void deliver(Channel &channel, const Event &event);
    void deliver_click(event::Click click);

    Hooks hooks_;
    Channel notices_;
    Channel input_;
    SharedFile window_list_;
    std::set<Button> buttons_down_; ///< as Wine has been told
};

} // namespace winekms
