// SPDX-License-Identifier: LGPL-2.1-or-later

#include "backend/x11/x11_backend.hpp"

#include "backend/x11/x_clipboard.hpp"
#include "backend/x11/x_input.hpp"
#include "base/text.hpp"
#include "topology/edid.hpp"

#include <fmt/format.h>
#include <xcb/shm.h>

namespace winekms {
namespace {

/// The real monitor for the `index`th screen. Xorg gives EDIDs and names of its own; Xwayland gives no
/// EDIDs, and the kernel's names.
const XMonitor &real_monitor(const std::vector<XMonitor> &monitors, const Connector &connector, size_t index)
{
    const auto likeness = [&](const XMonitor &monitor) {
        return 4 * (!monitor.edid.empty() && monitor.edid == connector.edid) +
               2 * (monitor.name == connector.name) + (&monitor == &monitors[index % monitors.size()]);
    };
    return *std::ranges::max_element(monitors, {}, likeness);
}

/// The monitor's size in pixels, upright; scaled down if the desktop has no room for it.
Size window_size(const Screen &screen, Size room)
{
    const Size size = screen.mode.scanout().rotated(screen.rotation + screen.panel_rotation);
    if (size.fits_in(room))
        return size;
    return Viewport{Rect::of(size), {room.width * 9 / 10, room.height * 9 / 10}, Scaling::aspect}
        .picture()
        .size();
}

std::string window_title(const Screen &screen, const Connector &connector)
{
    const std::string monitor = identify_edid(connector.edid).value_or(EdidIdentity{}).name;
    return printable(fmt::format("{}{} {}x{}@{} - winekms", screen.name,
                                 monitor.empty() ? "" : " (" + monitor + ")", screen.rect.width,
                                 screen.rect.height, screen.mode.hz));
}

class X11Backend final : public Backend {
public:
    X11Backend(wl_event_loop *loop, XServer x, Topology topology, bool fullscreen)
        : loop_(loop), x_(std::move(x)), topology_(std::move(topology)), fullscreen_(fullscreen)
    {
    }

    std::string_view name() const override { return "x11"; }

    void start(BackendListener &listener) override
    {
        listener_ = &listener;
        input_ = XInput::open(loop_, x_, listener, [this](xcb_window_t id) { return find(id); });
        clipboard_ = XClipboard::open(x_, listener.clipboard());
        delete_window_ = x_.atom("WM_DELETE_WINDOW");
        watch_.emplace(loop_, xcb_get_file_descriptor(x_.get()), [this] { dispatch(xcb_poll_for_event); });
    }

    // Waiting for a reply makes xcb queue events too, and queued events do not wake poll().
    bool flush() override
    {
        xcb_flush(x_.get());
        return dispatch(xcb_poll_for_queued_event);
    }

    const Topology &topology() const override { return topology_; }

    void set_topology(Topology topology) override
    {
        topology_ = std::move(topology);
        listener_->topology_changed();
    }

    void apply(const Layout &layout) override
    {
        const std::vector<XMonitor> monitors = x_.monitors();
        // wlroots' compositors put each full-screen window onto the monitor that has the keyboard.
        const XWindow::Kind further = !fullscreen_                               ? XWindow::Kind::framed
                                      : x_.manager_name().starts_with("wlroots") ? XWindow::Kind::unmanaged
                                                                                 : XWindow::Kind::fullscreen;
        std::map<std::string, std::shared_ptr<XWindow>> windows;
        places_.clear();
        for (const Screen &screen : layout.screens) {
            if (screen.pipes.empty())
                continue;
            const Connector &connector = *topology_.find_connector(screen.name);
            const Rect place = fullscreen_ ? real_monitor(monitors, connector, windows.size()).rect
                                           : Rect::at(screen.rect.origin() - layout.bounds().origin(),
                                                      window_size(screen, monitors.front().rect.size()));
            const auto kind = fullscreen_ && windows.empty() ? XWindow::Kind::fullscreen : further;
            const auto old = windows_.find(screen.name);
            windows[screen.name] = old != windows_.end() && old->second->kind() == kind
                                       ? old->second
                                       : std::make_shared<XWindow>(x_, place, kind);
            input_->take_touches(*windows[screen.name]);
            places_.emplace_back(windows[screen.name].get(), place);
            windows[screen.name]->show(screen, window_title(screen, connector), place.size());
        }
        // A destroyed window gets no end events for its touches, so cancel them.
        if (windows != windows_)
            listener_->digitizers().fingers().end_all(FingerId::Source::desktop, TouchPhase::cancel);
        windows_ = std::move(windows);
        place_unmanaged();
        input_->update_capture();
    }

    Head *head(const std::string &connector) override
    {
        const auto found = windows_.find(connector);
        return found == windows_.end() ? nullptr : found->second.get();
    }

    Viewport viewport(const Screen &screen, const Pipe &pipe) const override
    {
        const auto found = windows_.find(pipe.connector);
        return found == windows_.end() ? Backend::viewport(screen, pipe) : found->second->viewport();
    }

    void capture_pointer(bool wanted) override { input_->want_capture(wanted); }

private:
    /// The desktop has chosen a monitor for the primary's window. The window that was meant for that monitor
    /// takes the place meant for the primary.
    void place_unmanaged()
    {
        if (places_.size() < 2 || places_.back().first->kind() != XWindow::Kind::unmanaged)
            return;
        const auto &[primary, own] = places_.front();
        const Point taken = x_.position_of(primary->id());
        for (const auto &[window, place] : std::span{places_}.subspan(1))
            window->move(place.contains(taken) ? own : place);
    }

    XWindow *find(xcb_window_t id) const
    {
        const auto found =
            std::ranges::find(windows_, id, [](const auto &entry) { return entry.second->id(); });
        return found == windows_.end() ? nullptr : found->second.get();
    }

    bool dispatch(xcb_generic_event_t *(*next)(xcb_connection_t *))
    {
        bool any = false;
        while (const XData<xcb_generic_event_t> event{next(x_.get())}) {
            handle(*event);
            any = true;
        }
        if (xcb_connection_has_error(x_.get()))
            listener_->backend_lost("the connection to the X server is lost");
        return any;
    }

    void handle(const xcb_generic_event_t &event)
    {
        const uint8_t type = type_of(event);
        if (type == XCB_EXPOSE) {
            const auto &expose = as<xcb_expose_event_t>(event);
            if (const XWindow *window = find(expose.window))
                window->exposed({expose.x, expose.y, expose.width, expose.height});
        } else if (type == XCB_CONFIGURE_NOTIFY) {
            const auto &notice = as<xcb_configure_notify_event_t>(event);
            if (XWindow *window = find(notice.window);
                window && window->resized({notice.width, notice.height}))
                listener_->viewports_changed();
            if (!places_.empty() && notice.window == places_.front().first->id())
                place_unmanaged();
        } else if (type == XCB_CLIENT_MESSAGE) {
            if (as<xcb_client_message_event_t>(event).data.data32[0] == delete_window_)
                listener_->close_requested();
        } else if (x_.shares_memory() && type == x_.extension(xcb_shm_id)->first_event + XCB_SHM_COMPLETION) {
            if (XWindow *window = find(as<xcb_shm_completion_event_t>(event).drawable))
                window->frame_shown();
            listener_->head_ready();
        } else {
            input_->handle(event);
            if (clipboard_)
                clipboard_->handle(event);
        }
    }

    wl_event_loop *loop_;
    XServer x_;
    Topology topology_;
    bool fullscreen_;
    xcb_atom_t delete_window_ = XCB_NONE;
    BackendListener *listener_ = nullptr;
    std::map<std::string, std::shared_ptr<XWindow>> windows_; ///< by connector
    std::vector<std::pair<XWindow *, Rect>> places_;          ///< each window's intended place, primary first
    std::unique_ptr<XInput> input_;
    std::unique_ptr<XClipboard> clipboard_;
    std::optional<Watch> watch_;
};

} // namespace

std::unique_ptr<Backend> make_x11_backend(wl_event_loop *loop, Topology topology, bool fullscreen)
{
    return std::make_unique<X11Backend>(loop, XServer::open(), std::move(topology), fullscreen);
}

} // namespace winekms
