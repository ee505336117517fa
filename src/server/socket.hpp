#pragma once

#include <filesystem>
#include <vector>
#include <wayland-server-core.h>

namespace winekms {

/// The server's socket, in a new directory that only its user can enter. Both go with it, or, if
/// the server is killed, when the next one listens.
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

/// Those of this user's servers that are running.
std::vector<std::filesystem::path> live_sockets();

} // namespace winekms
