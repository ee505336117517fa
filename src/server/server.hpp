// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "clipboard/clipboard.hpp"
#include "server/displays/display_publisher.hpp"
#include "server/displays/gamma_ramps.hpp"
#include "server/displays/monitor_controls.hpp"
#include "server/output/blank_tracker.hpp"
#include "server/output/gpu_tracker.hpp"
#include "server/output/vnc_outputs.hpp"
#include "server/socket.hpp"
#include "server/status_page.hpp"
#include "server/wine/input_seat.hpp"
#include "server/wine/reminders.hpp"
#include "server/wire/globals.hpp"

namespace winekms {

/// The one process that owns the screens. It joins the back end, the displays, the scene and Wine.
class Server final : public BackendListener {
public:
    using BackendFactory = std::function<std::unique_ptr<Backend>(wl_event_loop *)>;

    /// Opens the back end, lights the monitors and listens for clients.
    static std::unique_ptr<Server> start(Config config, RendererChoice renderer,
                                         const BackendFactory &make_backend);
    Server(const Server &) = delete;
    Server &operator=(const Server &) = delete;
    ~Server();

    /// Serves until stop(), or until something fails, in which case it returns the cause.
    std::optional<std::string> run();
    void stop() { running_ = false; }
    void fail(const std::string &cause);
    /// Called for the quit chord.
    Callback on_quit;
    /// The prefix's DPI holds until Wine's desktop reports its own.
    void set_prefix_dpi(int dpi) { publisher_.set_prefix_dpi(dpi); }

    std::filesystem::path socket_path() const { return socket_.path(); }
    wl_event_loop *loop() const { return wl_display_get_event_loop(display_.get()); }
    DesktopLink &desktop() { return desktop_; }
    VncOutputs &vnc_outputs() { return vnc_outputs_; }

    void topology_changed() override;
    void head_ready() override { compositor_.schedule(); }
    void viewports_changed() override { compositor_.set_layout(displays_.shown()); }
    void close_requested() override;
    void backend_lost(const std::string &cause) override { fail(cause); }
    Keyboard &keyboard() override { return seat_.keyboard(); }
    DeviceList &input_devices() override { return seat_.devices(); }
    void key(uint32_t code, bool pressed, const Origin &from) override { seat_.key(code, pressed, from); }
    Pointer &pointer() override { return seat_.pointer(); }
    Digitizers &digitizers() override { return seat_.digitizers(); }
    Clipboard &clipboard() override { return clipboard_; }
    void user_active() override { power_.user_active(); }
    void lid_changed(bool closed) override { displays_.set_lid(closed); }

private:
    Server(Config config, RendererChoice renderer, const BackendFactory &make_backend, XkbKeymap keymap);
    Status &status() const { return status_page_.status(); }
    void add_globals();
    void show_layout();
    void displays_changed(ChangeCause cause);
    void client_left(const Client &client);

    Config config_;
    Socket socket_;
    Owned<wl_display, wl_display_destroy> display_;
    Graphics graphics_;
    Clipboard clipboard_{loop()};
    std::unique_ptr<Backend> backend_;
    GpuGlobals gpu_globals_;
    StatusPage status_page_;
    Compositor compositor_;
    Cursor cursor_{compositor_};
    GammaRamps gamma_{compositor_};
    BlankTracker blanks_{loop(), *backend_, status().blanks};
    DisplayManager displays_;
    MonitorControls controls_{loop(), *backend_, displays_};
    DesktopHealth health_;
    Desktops desktops_;
    DesktopLink desktop_;
    DisplayPublisher publisher_;
    Reminders reminders_;
    Power power_;
    InputSeat seat_;
    VncOutputs vnc_outputs_;
    GpuTracker gpus_;
    Clients clients_;
    Globals globals_{display_.get()};

    bool running_ = true;
    std::optional<std::string> failure_;
};

} // namespace winekms
