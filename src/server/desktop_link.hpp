#pragma once

#include "base/loop.hpp"
#include "input/events.hpp"

#include <deque>
#include <string>
#include <vector>
#include <wayland-server.h>

namespace winekms {

/// The queue of events for Wine's desktop process. libwayland drops a client whose socket fills, so only
/// a few events are ever on their way; the rest wait here, where motion is merged.
class DesktopLink {
public:
    struct Hooks {
        Callback attached;
        std::function<void(uint32_t serial, const std::string &primary)> registry_matches;
        /// The window to aim a click at, or 0 to leave it to wineserver.
        std::function<uint32_t()> click_target;
    };

    explicit DesktopLink(Hooks hooks) : hooks_(std::move(hooks)) {}

    /// Makes the winekms_desktop for a request on `parent`.
    void add_desktop(wl_resource *parent, uint32_t id);
    bool has_desktop() const { return !desktops_.empty(); }

    /// Dropped where there is no desktop.
    void send(const Event &event);
    /// Calls back when Wine has handled all that was sent so far, or is gone.
    void when_handled(Callback callback);

private:
    class Desktop;

    void remove(const Desktop &desktop);
    void pump();

    Hooks hooks_;
    std::vector<Desktop *> desktops_; ///< the last gets the events
    std::deque<std::variant<Event, Callback>> queue_;
};

} // namespace winekms
