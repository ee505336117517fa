// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/clock.hpp"
#include "base/error.hpp"
#include "base/fd.hpp"
#include "client/proxy.hpp"
#include "layout/request.hpp"
#include "protocol/snapshot.hpp"
#include "protocol/status.hpp"

#include <functional>
#include <tuple>

namespace winekms {

/// The most text for one request, since a message holds 4096 bytes.
constexpr size_t longest_text = 2000;

/// Throws an InputError for a text that is longer than longest_text.
void check_length(const std::string &text);

/// What came with a reply.
struct Answer {
    Mapping data;
    Size size; ///< of an image

    template <typename T>
    std::vector<T> array() const
    {
        return {data.data<T>(), data.data<T>() + data.size() / sizeof(T)};
    }
};

/// The server has ended, or never answered.
class ServerGone : public Error {
public:
    using Error::Error;
};

/// A connection to the server, which any thread may use.
class Connection {
public:
    /// How long the server may take to answer a call.
    static constexpr std::chrono::seconds patience{30};

    /// Null where the environment names no server. Throws where the named server does not answer. This and
    /// each call() throw TimedOut once their patience is over.
    static std::unique_ptr<Connection> open();
    /// A `deadline` for all calls takes the place of their patience.
    static std::unique_ptr<Connection> open(const std::string &socket,
                                            std::optional<Clock::time_point> deadline = {});
    /// For the driver: open() without any limit, since a program has nothing better to do than to wait.
    static std::unique_ptr<Connection> open_unhurried();

    wl_display *display() const { return display_.get(); }
    /// The proxy of one of the server's globals. All are bound by open(), and none changes after that.
    template <typename T>
    T *global() const
    {
        return std::get<Proxy<T>>(globals_).get();
    }
    wl_compositor *compositor() const { return global<wl_compositor>(); }
    wl_shm *shm() const { return global<wl_shm>(); }
    const Status &status() const { return *status_.data<Status>(); }
    uint32_t client_number() const { return client_number_; }

    /// Sends a request on `object` and waits for its reply. A refusal is thrown as an InputError or an Error.
    /// Each reply has an event queue of its own, so threads may call at the same time.
    template <typename T, typename... Args>
    Answer call_on(T *object, winekms_reply *(*request)(T *, Args...),
                   std::type_identity_t<Args>... arguments) const
    {
        return await_reply(
            [&](wl_event_queue *queue) { return request(on_queue(object, queue).get(), arguments...); });
    }
    /// call_on() for the global that the request belongs to.
    template <typename T, typename... Args>
    Answer call(winekms_reply *(*request)(T *, Args...), std::type_identity_t<Args>... arguments) const
    {
        return call_on(global<T>(), request, arguments...);
    }
    /// Queues a request that has no reply on the global that it belongs to, and returns the object that it
    /// makes, if any. It does not flush.
    template <typename Result, typename T, typename... Args>
    Result send(Result (*request)(T *, Args...), std::type_identity_t<Args>... arguments) const
    {
        return request(global<T>(), arguments...);
    }

    DeviceSnapshot devices() const;
    void change(const Change &change) const;

    /// Waits until all requests are written to the socket, and reads the events that have arrived. Either end
    /// of libwayland gives up when the socket is full, so call this after every burst of requests.
    void flush() const;
    /// Waits until the server has handled every request so far.
    void sync() const;

private:
    Connection() = default;
    void bind(wl_registry *registry, uint32_t name, std::string_view interface);
    /// `send` must make the reply on the queue that it is given.
    Answer await_reply(const std::function<winekms_reply *(wl_event_queue *)> &send) const;
    void await_events(wl_event_queue *queue, Clock::time_point start) const;

    Owned<wl_display, wl_display_disconnect> display_;
    std::tuple<Proxy<wl_compositor>, Proxy<wl_shm>, Proxy<winekms_server>, Proxy<winekms_displays>,
               Proxy<winekms_shell>, Proxy<winekms_desktops>, Proxy<winekms_seat>, Proxy<winekms_control>,
               Proxy<winekms_vnc>, Proxy<winekms_clipboard>, Proxy<winekms_pictures>, Proxy<winekms_windows>>
        globals_;
    Mapping status_;
    uint32_t client_number_ = 0;
    std::optional<Clock::time_point> deadline_;
};

} // namespace winekms
