// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/fd.hpp"

#include <cerrno>
#include <string>
#include <sys/socket.h>
#include <sys/un.h>

namespace winekms {

/// A path that is too long is cut.
inline sockaddr_un unix_address(const std::string &path)
{
    sockaddr_un address{.sun_family = AF_UNIX};
    path.copy(address.sun_path, sizeof(address.sun_path) - 1);
    return address;
}

/// No descriptor, with errno set, where nothing answers.
inline Fd connect_unix(const std::string &path)
{
    const sockaddr_un address = unix_address(path);
    Fd fd{socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0)};
    if (!fd || connect(fd.get(), reinterpret_cast<const sockaddr *>(&address), sizeof(address)) != 0)
        return {};
    return fd;
}

/// The process that listens at `path`; 0 for none, or one that this process cannot see.
inline pid_t listener_at(const std::string &path)
{
    ucred peer{};
    socklen_t size = sizeof(peer);
    getsockopt(connect_unix(path).get(), SOL_SOCKET, SO_PEERCRED, &peer, &size);
    return peer.pid;
}

} // namespace winekms
