#pragma once

#include "clipboard/clipboard.hpp"
#include "protocol/status.hpp"
#include "scan/udev.hpp"
#include "server/compositor.hpp"
#include "server/cursor.hpp"
#include "server/desktop_health.hpp"
#include "server/desktop_link.hpp"
#include "server/display_manager.hpp"
#include "server/gpu_globals.hpp"
#include "server/power.hpp"
#include "server/reminders.hpp"
#include "server/socket.hpp"
#include "server/vnc_outputs.hpp"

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

    /// Serves until stop(), or until something fails, in which case it says why.
    std::optional<std::string> run();
    void stop() { running_ = false; }
    void fail(const std::string &cause);
    /// Called for the quit chord.
    Callback on_quit;
    /// What holds until Wine's desktop says otherwise.
    void describe_wine(int prefix_dpi, bool has_one_dpi);

    std::filesystem::path socket_path() const { return socket_.path(); }
    wl_event_loop *loop() const { return wl_display_get_event_loop(display_.get()); }
    const Config &config() const { return config_; }
    Backend &backend() { return *backend_; }
    Graphics &graphics() { return graphics_; }
    Compositor &compositor() { return compositor_; }
    DisplayManager &displays() { return displays_; }
    Desktops &desktops() { return desktops_; }
    DesktopLink &desktop() { return desktop_; }
    DesktopHealth &health() { return health_; }
    Power &power() { return power_; }
    Reminders &reminders() { return reminders_; }
    VncOutputs &vnc_outputs() { return vnc_outputs_; }
    int status_fd() const { return status_file_.get(); }
    Status &status() { return *status_.data<Status>(); }

    ClientId new_client() { return ++last_client_; }
    /// `windows_process` is its Windows process id, or 0.
    void client_left(ClientId client, uint32_t windows_process, bool had_windows);
    /// For a program that does not follow each monitor's DPI. True if that changes what Wine is told.
    bool set_needs_spreading(ClientId client, bool needs);
    bool is_spread() const { return !spreading_clients_.empty(); }
    /// Until that client leaves.
    void use_layout(uint16_t layout, ClientId client);
    /// Of reports about wineserver's state, only one with a later stamp than the last counts.
    void set_pointer(Point position, uint64_t stamp);
    void set_cursor(ClientId client, std::vector<CursorFrame> frames, int dpi);
    void set_pointer_clipped(bool clipped);

    void topology_changed() override;
    void head_ready() override { compositor_.schedule(); }
    void viewports_changed() override { compositor_.set_layout(displays_.shown()); }
    void close_requested() override;
    void backend_lost(const std::string &cause) override { fail(cause); }
    Keyboard &keyboard() override { return keyboard_; }
    void key(uint32_t code, bool pressed) override;
    Pointer &pointer() override { return pointer_; }
    Digitizers &digitizers() override { return digitizers_; }
    Clipboard &clipboard() override { return clipboard_; }
    void user_active() override { power_.user_active(); }
    void lid_changed(bool closed) override { displays_.set_lid(closed); }

private:
    Server(Config config, RendererChoice renderer, const BackendFactory &make_backend, XkbKeymap keymap);
    void displays_changed(ChangeCause cause);
    void watch_gpus();
    void update_graphics();
    void offer_formats();
    void send_input(Event event);
    void update_capture();
    void update_dpis();

    Config config_;
    Socket socket_;
    Owned<wl_display, wl_display_destroy> display_;
    Graphics graphics_;
    Clipboard clipboard_{loop()};
    std::unique_ptr<Backend> backend_;
    GpuGlobals gpu_globals_;
    Fd status_file_;
    Mapping status_;
    Compositor compositor_;
    Cursor cursor_{compositor_};
    DisplayManager displays_;
    DesktopHealth health_;
    Desktops desktops_;
    DesktopLink desktop_;
    Reminders reminders_{loop(), std::bind_front(&DesktopLink::send, &desktop_)};
    Power power_;
    Keyboard keyboard_;
    Pointer pointer_;
    Fingers fingers_;
    Digitizers digitizers_;
    Timer repeat_;
    VncOutputs vnc_outputs_{{config_.vnc, compositor_, displays_, clipboard_, keyboard_, pointer_}};
    Udev udev_ = open_udev();
    UdevMonitor gpu_monitor_;
    std::optional<Watch> gpu_watch_;
    Timer gpus_settled_;

    Formats plane_formats_;
    Records announced_; ///< what Wine last heard of
    ClientId last_client_ = 0;
    ClientId layout_borrower_ = 0;
    std::set<ClientId> spreading_clients_;
    uint64_t pointer_stamp_ = 0;
    bool cursor_hidden_ = false;
    bool pointer_clipped_ = false;
    bool has_warned_of_dpi_ = false;
    bool running_ = true;
    std::optional<std::string> failure_;
};

} // namespace winekms
