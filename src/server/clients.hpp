// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <wayland-server-core.h>

namespace winekms {

/// Never 0, and never used twice.
using ClientId = uint32_t;

/// What one connection's protocol objects share.
struct Client {
    ClientId id = 0;
    uint32_t windows_process = 0; ///< its Windows process id; 0 unless it has loaded the driver
    bool had_windows = false;
    uint32_t virtual_desktop = 0; ///< the HWND of the desktop that it has sized, or 0
};

/// Keeps a Client for each connection that uses the private protocol. It must outlive those connections.
class Clients {
public:
    /// `on_leave` is called when a connection ends, before any of its objects is destroyed.
    explicit Clients(std::function<void(const Client &)> on_leave) : on_leave_(std::move(on_leave)) {}
    Clients(const Clients &) = delete;
    Clients &operator=(const Clients &) = delete;

    /// The owner of a resource, which is added if it is new. Not for an object's destructor.
    Client &of(wl_resource *resource);

private:
    struct Entry {
        wl_listener destroyed; ///< first, so that its address is the entry's
        Clients *owner;
        Client client;
    };

    static void remove(wl_listener *listener, void *connection);

    std::function<void(const Client &)> on_leave_;
    std::map<wl_client *, Entry> entries_;
    ClientId last_id_ = 0;
};

} // namespace winekms
