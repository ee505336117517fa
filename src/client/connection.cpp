// SPDX-License-Identifier: LGPL-2.1-or-later

#include "client/connection.hpp"

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/unix_socket.hpp"
#include "version.hpp"

#include <cmath>
#include <poll.h>

namespace winekms {
namespace {

struct PendingReply {
    bool finished = false;
    Fd fd;
    size_t bytes = 0;
    Size size;
    std::optional<std::string> failure;
    bool bad_input = false;
};

PendingReply &pending(void *data)
{
    return *static_cast<PendingReply *>(data);
}

const winekms_reply_listener reply_listener{
    .data =
        [](void *data, winekms_reply *, int32_t fd, uint32_t size) {
            pending(data).fd = Fd{fd};
            pending(data).bytes = size;
        },
    .image =
        [](void *data, winekms_reply *, int32_t fd, int32_t width, int32_t height) {
            pending(data).fd = Fd{fd};
            pending(data).size = {width, height};
            pending(data).bytes = pending(data).size.area() * 4;
        },
    .done = [](void *data, winekms_reply *) { pending(data).finished = true; },
    .failed =
        [](void *data, winekms_reply *, uint32_t bad_input, const char *message) {
            pending(data) = {.finished = true, .failure = message, .bad_input = bad_input != 0};
        },
};

[[noreturn]] void connection_lost()
{
    throw ServerGone("the connection to the winekms server is lost");
}

/// Not wl_display_connect(), which prefers an inherited WAYLAND_SOCKET to the path that it is given.
Fd connect_to(const std::string &path)
{
    Fd fd = connect_unix(path);
    if (fd)
        return fd;
    const int cause = errno;
    const std::string what =
        "no winekms server answers at " + path +
        (path == environment(socket_variable) ? std::string{", which "} + socket_variable + " names" : "");
    if (cause == ENOENT || cause == ECONNREFUSED)
        throw ServerGone(what + ": " + std::strerror(cause));
    throw_errno(what, cause);
}

uint32_t fields_of(const Request &request)
{
    return (request.lit == true ? WINEKMS_CHANGE_FIELD_ON : 0) |
           (request.lit == false ? WINEKMS_CHANGE_FIELD_OFF : 0) |
           (request.size ? WINEKMS_CHANGE_FIELD_SIZE : 0) | (request.rate ? WINEKMS_CHANGE_FIELD_RATE : 0) |
           (request.interlaced ? WINEKMS_CHANGE_FIELD_INTERLACED : 0) |
           (request.bpp ? WINEKMS_CHANGE_FIELD_BPP : 0) |
           (request.position ? WINEKMS_CHANGE_FIELD_POSITION : 0) |
           (request.rotation ? WINEKMS_CHANGE_FIELD_ROTATION : 0) |
           (request.primary ? WINEKMS_CHANGE_FIELD_PRIMARY : 0) |
           (request.signal ? WINEKMS_CHANGE_FIELD_SIGNAL : 0) |
           (request.scaling ? WINEKMS_CHANGE_FIELD_SCALING : 0);
}

} // namespace

void check_length(const std::string &text)
{
    if (text.size() > longest_text)
        throw InputError("'" + text.substr(0, 20) + "...' is too long");
}

std::unique_ptr<Connection> Connection::open()
{
    const std::string path = environment(socket_variable);
    return path.empty() ? nullptr : open(path);
}

std::unique_ptr<Connection> Connection::open_unhurried()
{
    const std::string path = environment(socket_variable);
    return path.empty() ? nullptr : open(path, Clock::time_point::max());
}

std::unique_ptr<Connection> Connection::open(const std::string &socket,
                                             std::optional<Clock::time_point> deadline)
{
    std::unique_ptr<Connection> self{new Connection};
    self->deadline_ = deadline;
    self->display_.reset(wl_display_connect_to_fd(connect_to(socket).release()));
    if (!self->display_)
        connection_lost();

    static const wl_registry_listener listener{
        .global = [](void *data, wl_registry *registry, uint32_t name, const char *interface,
                     uint32_t) { static_cast<Connection *>(data)->bind(registry, name, interface); },
        .global_remove = [](void *, wl_registry *, uint32_t) {},
    };
    const Owned<wl_registry, wl_registry_destroy> registry{wl_display_get_registry(self->display())};
    wl_registry_add_listener(registry.get(), &listener, self.get());
    self->await_events(nullptr, Clock::now());
    if (wl_display_roundtrip(self->display()) < 0)
        throw ServerGone("the winekms server at " + socket + " has hung up");
    if (!self->global<winekms_server>() || !self->compositor() || !self->shm())
        throw Error(socket + " is not the socket of a winekms server");

    // A server of this build has all the other globals.
    self->call(winekms_server_hello, wire_version);
    if (wl_display_dispatch_pending(self->display()) < 0 || !self->status_.data())
        connection_lost();
    return self;
}

void Connection::bind(wl_registry *registry, uint32_t name, std::string_view interface)
{
    static const winekms_server_listener listener{
        .status =
            [](void *data, winekms_server *, int32_t fd, uint32_t client) {
                auto &self = *static_cast<Connection *>(data);
                self.client_number_ = client;
                try {
                    self.status_ = Mapping::of(Fd{fd}.get(), sizeof(Status), Mapping::Access::read);
                } catch (const Error &) {
                    self.status_ = {}; // open() reports it
                }
            },
    };
    const auto bind_if = [&]<typename T>(Proxy<T> &proxy, const wl_interface &wanted, uint32_t version = 1) {
        if (interface == wanted.name)
            proxy.reset(static_cast<T *>(wl_registry_bind(registry, name, &wanted, version)));
    };
    auto &[compositor, shm, server, displays, shell, desktops, seat, control, vnc, clipboard, pictures,
           windows] = globals_;
    bind_if(compositor, wl_compositor_interface, 4);
    bind_if(shm, wl_shm_interface);
    bind_if(server, winekms_server_interface);
    bind_if(displays, winekms_displays_interface);
    bind_if(shell, winekms_shell_interface);
    bind_if(desktops, winekms_desktops_interface);
    bind_if(seat, winekms_seat_interface);
    bind_if(control, winekms_control_interface);
    bind_if(vnc, winekms_vnc_interface);
    bind_if(clipboard, winekms_clipboard_interface);
    bind_if(pictures, winekms_pictures_interface);
    bind_if(windows, winekms_windows_interface);
    if (interface == winekms_server_interface.name)
        winekms_server_add_listener(server.get(), &listener, this);
}

/// Waits until `queue`, or the default queue for null, can be dispatched without blocking. The call has begun
/// at `start`.
void Connection::await_events(wl_event_queue *queue, Clock::time_point start) const
{
    const Clock::time_point deadline = deadline_.value_or(start + patience);
    if (deadline == Clock::time_point::max() ||
        (queue ? wl_display_prepare_read_queue(display(), queue) : wl_display_prepare_read(display())) != 0)
        return;
    wl_display_flush(display());
    const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now()).count();
    pollfd socket{wl_display_get_fd(display()), POLLIN, 0};
    const int ready = poll(&socket, 1, static_cast<int>(std::clamp<int64_t>(left, 0, INT32_MAX)));
    wl_display_cancel_read(display());
    if (ready == 0)
        throw TimedOut("the winekms server or Wine's desktop does not answer");
}

Answer Connection::await_reply(const std::function<winekms_reply *(wl_event_queue *)> &send) const
{
    const EventQueue queue{wl_display_create_queue(display())};
    const Owned<winekms_reply, winekms_reply_destroy> reply{send(queue.get())};
    if (!reply)
        connection_lost();

    PendingReply result;
    winekms_reply_add_listener(reply.get(), &reply_listener, &result);
    for (const Clock::time_point start = Clock::now(); !result.finished;) {
        await_events(queue.get(), start);
        if (wl_display_dispatch_queue(display(), queue.get()) < 0)
            connection_lost();
    }
    if (result.failure && result.bad_input)
        throw InputError(*result.failure);
    if (result.failure)
        throw Error(*result.failure);
    return {Mapping::of(result.fd.get(), result.bytes, Mapping::Access::read), result.size};
}

DeviceSnapshot Connection::devices() const
{
    return unpack_devices(call(winekms_displays_get_devices).data.view());
}

void Connection::change(const Change &change) const
{
    const Owned<winekms_change, winekms_change_destroy> list{send(winekms_displays_create_change)};
    for (const Request &request : change.requests) {
        const Size size = request.size.value_or(Size{});
        const Size signal = request.signal.value_or(Size{});
        const Point position = request.position.value_or(Point{});
        winekms_change_add(list.get(), request.output.c_str(), fields_of(request), size.width, size.height,
                           static_cast<int32_t>(std::lround(request.rate.value_or(0) * 1000)),
                           request.bpp.value_or(0), position.x, position.y, request.rotation.value_or(0),
                           signal.width, signal.height,
                           static_cast<uint32_t>(request.scaling.value_or(Scaling{})),
                           request.leader ? request.leader->c_str() : nullptr);
    }
    call_on(list.get(), winekms_change_apply, static_cast<uint32_t>(change.lifetime),
            static_cast<uint32_t>(change.step), change.restores, change.is_by_program);
}

void Connection::sync() const
{
    const EventQueue queue{wl_display_create_queue(display())};
    if (wl_display_roundtrip_queue(display(), queue.get()) < 0)
        connection_lost();
}

void Connection::flush() const
{
    pollfd socket{wl_display_get_fd(display()), POLLOUT, 0};
    while (wl_display_flush(display()) < 0 && errno == EAGAIN && !wl_display_get_error(display()))
        poll(&socket, 1, -1);

    socket.events = POLLIN;
    if (poll(&socket, 1, 0) > 0 && wl_display_prepare_read(display()) == 0)
        wl_display_read_events(display());
    wl_display_dispatch_pending(display());
}

} // namespace winekms
