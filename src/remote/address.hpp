// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/fd.hpp"
#include "config/config.hpp"

namespace winekms {

/// The socket that one --vnc listens on. The destructor removes a Unix socket's file.
class VncSocket {
public:
    /// `address` is PORT, HOST:PORT or unix:PATH. Throws an InputError for a malformed one, and for one that
    /// other machines could reach without TLS and a password.
    static VncSocket open(const std::string &address, const VncConfig &config);

    VncSocket(VncSocket &&other) noexcept : fd_(std::move(other.fd_)), path_(std::exchange(other.path_, {}))
    {
    }
    ~VncSocket();

    int fd() const { return fd_.get(); }

private:
    VncSocket(Fd fd, std::string path) : fd_(std::move(fd)), path_(std::move(path)) {}

    Fd fd_;
    std::string path_;
};

} // namespace winekms
