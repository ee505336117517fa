// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/server.hpp"

#include "base/error.hpp"
#include "server/helpers/helper_globals.hpp"
#include "server/requests/clipboard_object.hpp"
#include "server/requests/control_object.hpp"
#include "server/requests/desktops_object.hpp"
#include "server/requests/displays_object.hpp"
#include "server/requests/pictures_object.hpp"
#include "server/requests/seat_object.hpp"
#include "server/requests/session.hpp"
#include "server/requests/shell_object.hpp"
#include "server/requests/vnc_object.hpp"
#include "server/requests/windows_object.hpp"
#include "server/wayland/surface.hpp"
#include "server/wayland/tearing_control.hpp"
#include "server/wine/wine_clipboard.hpp"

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
    server->add_globals();
    server->socket_.listen(server->display_.get());
    server->backend_->start(*server);
    if (server->backend_->name() == "virtual")
        server->seat_.script_device(1, trait::mouse | trait::keys | trait::touch);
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
      reminders_(loop(), [this](notice::Post post) { desktop_.notify(post); }),
      power_(loop(), displays_, config_.blank_after,
             {
                 .ask_programs = [this] { desktop_.notify(notice::AskPower{}); },
                 .watch_injection =
                     [this](bool watches) {
                         if (!status().watches_injection.exchange(watches) && watches)
                             desktop_.notify(notice::WatchInjection{});
                     },
             }),
      seat_({display_.get(), socket_, config_, *backend_, compositor_, cursor_, displays_.displays(),
             desktop_, power_, status(), [this] { on_quit ? on_quit() : stop(); }},
            std::move(keymap)),
      vnc_outputs_({config_.vnc, compositor_, displays_, clipboard_, seat_.keyboard(), seat_.pointer(),
                    seat_.devices()}),
      gpus_({*backend_, graphics_, gpu_globals_, compositor_, displays_}),
      clients_([this](const Client &client) { client_left(client); })
{
    status().has_tray = config_.tray;
    status().multi_touch = config_.multi_touch;
    graphics_.on_change = [this] { show_layout(); };
}

Server::~Server()
{
    running_ = false;
    wl_display_destroy_clients(display_.get());
}

void Server::add_globals()
{
    Scene &scene = compositor_.scene();
    add_surface_globals(display_.get(), compositor_);
    add_tearing_control(display_.get(), scene);
    add_helper_globals(display_.get(), seat_.text_entry());
    const auto is_visible = [](const wl_client *client, const wl_global *global, void *data) {
        auto &self = *static_cast<Server *>(data);
        return !self.gpu_globals_.hides(global) && !is_withheld(global, client, self.seat_.text_entry());
    };
    wl_display_set_global_filter(display_.get(), is_visible, this);
    globals_.add<Session>({clients_, status_page_});
    globals_.add<DisplaysObject>({clients_, displays_, publisher_, compositor_, gamma_, power_, blanks_,
                                  controls_, desktop_, status()});
    globals_.add<ShellObject>(
        {clients_, scene, desktops_, desktop_, health_, reminders_, status(), seat_.text_entry()});
    globals_.add<DesktopsObject>({clients_, desktops_, desktop_, health_, displays_, publisher_, status()});
    globals_.add<SeatObject>({clients_, seat_, displays_.displays(), desktop_, health_});
    globals_.add<ControlObject>({*backend_, graphics_, compositor_, desktop_});
    globals_.add<VncObject>({vnc_outputs_});
    globals_.add<ClipboardObject>({clipboard_, desktop_, status()});
    globals_.add<PicturesObject>({compositor_, status()});
    globals_.add<WindowsObject>({compositor_, desktop_, health_, seat_.keyboard()});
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
    if (cause == ChangeCause::staged)
        return publisher_.displays_changed(cause);
    show_layout();
    blanks_.set_layout(displays_.layout());
    publisher_.displays_changed(cause);
    vnc_outputs_.layout_changed();
    seat_.text_entry().update();
}

/// This is not left to the objects' destructors, whose order is that of their ids: Wine must hear of a
/// restored mode before it hears that the program has gone, and gives the keyboard to another window.
void Server::client_left(const Client &client)
{
    if (!running_)
        return;
    if (client.virtual_desktop)
        desktop_.forget_if_unserved(client.virtual_desktop);
    health_.left(client.id);
    if (client.windows_process && health_.programs().empty())
        WineClipboard::keep_contents(clipboard_);
    displays_.client_left(client.id);
    if (client.windows_process)
        publisher_.program_ended();
    gamma_.client_left(client.id);
    blanks_.client_left(client.id);
    seat_.client_left(client.id);
    if (client.windows_process)
        desktop_.process_ended(client.windows_process);
    if (client.windows_process && client.had_windows)
        desktop_.send(event::ClientLeft{client.windows_process});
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
