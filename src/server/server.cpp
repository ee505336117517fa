#include "server/server.hpp"

#include "base/error.hpp"
#include "base/log.hpp"
#include "base/lookup.hpp"
#include "server/session.hpp"
#include "server/surface.hpp"
#include "server/tearing_control.hpp"
#include "server/wine_clipboard.hpp"

namespace winekms {
namespace {

// Windows' defaults.
constexpr auto repeat_delay = std::chrono::milliseconds{500};
constexpr auto repeat_interval = std::chrono::milliseconds{33};

/// Long enough for the back end to have lit a new GPU's monitors, which decide whether it is preferred.
constexpr auto gpu_settling_time = std::chrono::milliseconds{200};

wl_display *new_display()
{
    wl_display *display = wl_display_create();
    if (!display)
        throw_errno("cannot start the server");
    return display;
}

} // namespace

std::unique_ptr<Server> Server::start(Config config, RendererChoice renderer,
                                      const BackendFactory &make_backend)
{
    std::unique_ptr<Server> server{
        new Server(std::move(config), renderer, make_backend, compile_keymap(system_keymap_names()))};
    wl_display *display = server->display_.get();
    add_surface_globals(display, server->compositor_);
    add_tearing_control(display, server->compositor_.scene());
    add_global<Session>(display, 1, *server);
    server->socket_.listen(display);
    server->backend_->start(*server);
    server->watch_gpus();
    server->topology_changed();
    note_unused_tables(server->displays_.displays(), server->config_);
    if (server->config_.keys.num_lock)
        server->keyboard_.set_locks(false, true);
    return server;
}

Server::Server(Config config, RendererChoice renderer, const BackendFactory &make_backend, XkbKeymap keymap)
    : config_(std::move(config)),
      display_(new_display()),
      graphics_(loop(), renderer),
      backend_(make_backend(loop())),
      gpu_globals_(display_.get(), graphics_, *backend_),
      status_file_(memory_file(sizeof(Status))),
      status_(Mapping::of(status_file_.get(), sizeof(Status), Mapping::Access::write)),
      compositor_(loop(), *backend_, graphics_),
      displays_(*backend_, config_, [this](ChangeCause cause) { displays_changed(cause); }),
      health_(loop(), [this](const std::string &cause) { fail(cause); }),
      desktops_(compositor_.scene(), status()),
      desktop_(compositor_.scene(), desktops_,
               {
                   .attached =
                       [this] {
                           desktop_.send(event::Locks{keyboard_.leds().caps, keyboard_.leds().num});
                       },
                   .has_desktop = [this](bool has) { health_.set_has_desktop(has); },
                   .orphaned = std::bind_front(&DesktopHealth::orphaned, &health_),
                   .registry_matches =
                       [this](uint32_t serial, const std::string &primary) {
                           if (serial == status().devices_serial)
                               guarded([&] { displays_.save_current(primary); });
                       },
                   .prefix_dpi = [this](int dpi) { describe_wine(dpi, status().has_one_dpi); },
                   .input_taken = [this] { status().input_serial++; },
                   .pointer = [this] { return compositor_.pointer(); },
               }),
      power_(loop(), displays_, config_.blank_after, [this] { desktop_.send(event::AskPower{}); }),
      keyboard_(std::move(keymap), config_.keys,
                {
                    .send = [this](const Event &event) { send_input(event); },
                    .switch_vt = [this](int number) { backend_->switch_vt(number); },
                    .quit = [this] { on_quit ? on_quit() : stop(); },
                    .leds_changed =
                        [this](Leds leds) {
                            status().caps_lock = leds.caps;
                            status().num_lock = leds.num;
                            backend_->set_leds(leds);
                        },
                    .table_changed =
                        [this] {
                            status().key_table_serial++;
                            desktop_.send(event::LayoutChanged{});
                        },
                }),
      pointer_([this](const Event &event) { send_input(event); }),
      fingers_(
          pointer_, [this](const Event &event) { send_input(event); }, config_.multi_touch),
      digitizers_({
          .displays = displays_.displays(),
          .pointer = pointer_,
          .fingers = fingers_,
          .send = [this](const Event &event) { send_input(event); },
          .wake = [this] { return power_.wake(); },
          .pen_seen = [this] { status().has_pen = true; },
      }),
      repeat_(loop(),
              [this] {
                  if (keyboard_.repeat())
                      repeat_.set_after(repeat_interval);
              }),
      gpus_settled_(loop(), [this] { update_graphics(); })
{
    status().prefix_dpi = default_dpi;
    status().has_tray = config_.tray;
    graphics_.on_change = [this] {
        compositor_.set_layout(displays_.shown());
        offer_formats();
    };
}

Server::~Server()
{
    running_ = false;
    wl_display_destroy_clients(display_.get());
}

std::optional<std::string> Server::run()
{
    while (running_) {
        wl_event_loop_dispatch_idle(loop());
        wl_display_flush_clients(display_.get());
        if (!backend_->flush() && running_)
            wl_event_loop_dispatch(loop(), -1);
    }
    return failure_;
}

void Server::topology_changed()
{
    displays_.rescan();
    update_graphics();
}

void Server::watch_gpus()
{
    gpu_monitor_ = watch_drm(udev_.get());
    if (!gpu_monitor_)
        return trace("a GPU that comes later will not be seen: cannot watch udev: {}", std::strerror(errno));
    gpu_watch_.emplace(loop(), udev_monitor_get_fd(gpu_monitor_.get()), [this] {
        if (drain(gpu_monitor_))
            gpus_settled_.set_after(gpu_settling_time);
    });
}

void Server::update_graphics()
{
    const std::vector<Gpu> &gpus = backend_->topology().gpus;
    const Gpu *primary = find_by(gpus, &Gpu::address, displays_.layout().screens.front().gpu);
    // A monitor that is still off is most likely where the firmware showed its picture.
    if (!primary)
        primary = find_by(gpus, &Gpu::boot_vga, true);
    graphics_.update(primary ? primary->node : "");
    offer_formats();
}

void Server::offer_formats()
{
    // While another VT has the screen, the planes' last formats stand, so that programs keep their buffers.
    plane_formats_ = compositor_.plane_formats().value_or(plane_formats_);
    gpu_globals_.update(plane_formats_);
}

void Server::displays_changed(ChangeCause cause)
{
    compositor_.set_layout(displays_.shown());
    offer_formats();
    status().devices_serial++;
    update_dpis();
    vnc_outputs_.layout_changed();
    // Coming back from another VT to the same monitors is no news to programs, and nor are VNC outputs,
    // which Wine cannot name. A program's change always is, because it may have changed only the registry.
    Records records = displays_.records();
    std::erase_if(records, [](const Record &record) { return record.kind == RecordKind::mirror; });
    if (std::exchange(announced_, records) != records || cause == ChangeCause::program)
        desktop_.send(event::DevicesChanged{cause});
}

void Server::describe_wine(int prefix_dpi, bool has_one_dpi)
{
    status().prefix_dpi = prefix_dpi;
    status().has_one_dpi = has_one_dpi;
    update_dpis();
}

void Server::update_dpis()
{
    const Records &records = displays_.records();
    const int prefix_dpi = status().prefix_dpi;
    const DpiMap monitors = status().has_one_dpi ? DpiMap{} : DpiMap{records, prefix_dpi, false};
    cursor_.set_monitors(monitors);
    compositor_.scene().set_shelf_zoom(
        monitors.monitors().front().zoom(status().has_one_dpi ? 0 : prefix_dpi));
    for (const Record &record : records) {
        if (status().has_one_dpi && record.dpi.value_or(prefix_dpi) != prefix_dpi &&
            !std::exchange(has_warned_of_dpi_, true))
            warn("{}", one_dpi_warning(record.connector, prefix_dpi));
    }
}

bool Server::set_needs_spreading(ClientId client, bool needs)
{
    const auto map = [this] { return DpiMap{displays_.records(), status().prefix_dpi, is_spread()}; };
    const DpiMap before = map();
    needs ? void(spreading_clients_.insert(client)) : void(spreading_clients_.erase(client));
    if (map() == before)
        return false;
    status().devices_serial++;
    desktop_.send(event::DevicesChanged{ChangeCause::outside});
    return true;
}

void Server::client_left(ClientId client, uint32_t windows_process, bool had_windows)
{
    if (!running_)
        return;
    health_.left(client);
    if (windows_process && health_.programs().empty())
        WineClipboard::keep_contents(clipboard_);
    displays_.client_left(client);
    set_needs_spreading(client, false);
    if (layout_borrower_ == client)
        use_layout(0, 0);
    if (status().cursor_owner == client)
        status().cursor_owner = 0;
    if (windows_process)
        desktop_.process_ended(windows_process);
    if (windows_process && had_windows)
        desktop_.send(event::ClientLeft{windows_process});
}

void Server::use_layout(uint16_t layout, ClientId client)
{
    keyboard_.use_layout(layout);
    layout_borrower_ = client;
}

void Server::set_pointer(Point position, uint64_t stamp)
{
    if (stamp < pointer_stamp_)
        return;
    pointer_stamp_ = stamp;
    // wineserver starts the pointer at the origin. A box without a mouse should show no cursor there.
    if (compositor_.pointer() || position != Point{})
        cursor_.move(position);
    desktop_.pointer_moved(position);
}

void Server::set_cursor(ClientId client, std::vector<CursorFrame> frames, int dpi)
{
    status().cursor_owner = client;
    cursor_hidden_ = frames.empty();
    if (!config_.hides_cursor)
        cursor_.set(std::move(frames), dpi);
    update_capture();
}

void Server::set_pointer_clipped(bool clipped)
{
    pointer_clipped_ = clipped;
    update_capture();
}

void Server::send_input(Event event)
{
    if (!power_.admits(event))
        return;
    // Acceleration costs a second move of Wine's pointer, which would race with a game that recentres it.
    if (auto *motion = std::get_if<event::Motion>(&event); motion && cursor_hidden_)
        motion->accelerated = motion->raw;
    desktop_.send(event);
}

void Server::update_capture()
{
    backend_->capture_pointer(cursor_hidden_ && pointer_clipped_);
}

void Server::close_requested()
{
    desktop_.send(event::Close{});
}

void Server::fail(const std::string &cause)
{
    failure_ = cause;
    stop();
}

void Server::key(uint32_t code, bool pressed)
{
    if (pressed && !keyboard_.is_down(code))
        repeat_.set_after(repeat_delay);
    keyboard_.key(code, pressed);
}

} // namespace winekms
