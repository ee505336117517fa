#pragma once

#include "base/clock.hpp"
#include "base/error.hpp"
#include "base/fd.hpp"
#include "client/proxy.hpp"
#include "layout/request.hpp"
#include "protocol/snapshot.hpp"
#include "protocol/status.hpp"

#include <functional>

namespace winekms {

/// The most text for one request, since a message holds 4096 bytes.
constexpr size_t longest_text = 2000;

/// Throws an InputError past that.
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
    /// Null where the environment names no server. Throws where the one that it names does not answer.
    static std::unique_ptr<Connection> open();
    /// Past the `deadline`, this and each call() throw TimedOut.
    static std::unique_ptr<Connection> open(const std::string &socket,
                                            std::optional<Clock::time_point> deadline = {});

    wl_display *display() const { return display_.get(); }
    winekms_server *server() const { return server_.get(); }
    wl_compositor *compositor() const { return compositor_.get(); }
    wl_shm *shm() const { return shm_.get(); }
    const Status &status() const { return *status_.data<Status>(); }
    uint32_t client_number() const { return client_number_; }

    /// Sends the request that `send` makes and waits for its reply. A refusal is thrown as an InputError
    /// or an Error.
    Answer call(const std::function<winekms_reply *(winekms_server *)> &send) const;
    /// The same for a request on another object, whose reply `send` must make on the queue that it is given.
    Answer call_with_queue(const std::function<winekms_reply *(wl_event_queue *)> &send) const;
    DeviceSnapshot devices() const;
    void change(const Change &change) const;

    /// Waits until all requests are with the kernel, and reads what has come. Either end of libwayland
    /// gives up when the socket is full, so this follows every burst of requests.
    void flush() const;
    /// Waits until the server has handled every request so far.
    void sync() const;

private:
    Connection() = default;
    void bind(wl_registry *registry, uint32_t name, std::string_view interface);
    void await_events(wl_event_queue *queue) const;

    Owned<wl_display, wl_display_disconnect> display_;
    Proxy<wl_compositor> compositor_;
    Proxy<wl_shm> shm_;
    Proxy<winekms_server> server_;
    Mapping status_;
    uint32_t client_number_ = 0;
    std::optional<Clock::time_point> deadline_;
};

} // namespace winekms
