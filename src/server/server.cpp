#include "server/server.hpp"

#include "base/error.hpp"
#include "server/session.hpp"
#include "server/surface.hpp"
#include "server/tearing_control.hpp"
#include "server/wine_clipboard.hpp"

namespace winekms {
namespace {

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
    server->gpus_.watch();
    server->topology_changed();
    note_unused_tables(server->displays_.displays(), server->config_);
    if (server->config_.keys.num_lock)
        server->keyboard().set_locks(false, true);
    return server;
}

Server::Server(Config config, RendererChoice renderer, const BackendFactory &make_backend, XkbKeymap keymap)
    : config_(std::move(config)),
      display_(new_display()),
      graphics_(loop(), renderer),
      backend_(make_backend(loop())),
      gpu_globals_(display_.get(), graphics_, *backend_),
      compositor_(loop(), *backend_, graphics_),
      displays_(*backend_, config_, [this](ChangeCause cause) { displays_changed(cause); }),
      health_(loop(), [this](const std::string &cause) { fail(cause); }),
      desktops_(compositor_.scene(), status()),
      desktop_({
          .scene = compositor_.scene(),
          .desktops = desktops_,
          .health = health_,
          .pointer = [this] { return compositor_.pointer(); },
          .front_changed = [this] { seat_.send_locks(); },
      }),
      publisher_({displays_, desktop_, cursor_, compositor_.scene(), status()}),
      reminders_(loop(), [this](const Event &event) { desktop_.send(event); }),
      power_(loop(), displays_, config_.blank_after, [this] { desktop_.send(event::AskPower{}); }),
      seat_({config_, *backend_, compositor_, cursor_, displays_.displays(), desktop_, power_, status(),
             [this] { on_quit ? on_quit() : stop(); }},
            std::move(keymap)),
      vnc_outputs_({config_.vnc, compositor_, displays_, clipboard_, seat_.keyboard(), seat_.pointer()}),
      gpus_({*backend_, graphics_, gpu_globals_, compositor_, displays_})
{
    status().has_tray = config_.tray;
    graphics_.on_change = [this] { show_layout(); };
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
    gpus_.choose_gpu();
}

void Server::show_layout()
{
    compositor_.set_layout(displays_.shown());
    gpus_.offer_formats();
}

void Server::displays_changed(ChangeCause cause)
{
    show_layout();
    publisher_.displays_changed(cause);
    vnc_outputs_.layout_changed();
}

void Server::client_left(ClientId client, uint32_t windows_process, bool had_windows)
{
    if (!running_)
        return;
    health_.left(client);
    if (windows_process && health_.programs().empty())
        WineClipboard::keep_contents(clipboard_);
    displays_.client_left(client);
    publisher_.set_needs_spreading(client, false);
    seat_.client_left(client);
    if (windows_process)
        desktop_.process_ended(windows_process);
    if (windows_process && had_windows)
        desktop_.send(event::ClientLeft{windows_process});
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

} // namespace winekms
