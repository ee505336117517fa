// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <filesystem>
#include <vector>
#include <wayland-server-core.h>

namespace winekms {

/// The server's socket, in a new directory that only its user can enter. The destructor removes both; a
/// killed server's are removed when the next server listens.
class Socket {
public:
    Socket() = default;
    Socket(const Socket &) = delete;
    Socket &operator=(const Socket &) = delete;
    ~Socket();

    void listen(wl_display *display);
    std::filesystem::path path() const { return directory_ / "socket"; }

private:
    std::filesystem::path directory_;
};

/// Whether a server has had this socket, by the check digits in its folder's name. That tells the socket of a
/// server that has ended from a mistyped path.
bool is_made_by_server(const std::filesystem::path &socket);

/// The sockets of this user's running servers.
std::vector<std::filesystem::path> live_sockets();

} // namespace winekms
