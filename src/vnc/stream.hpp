// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "vnc/gate.hpp"

#include <chrono>
#include <optional>

namespace winekms {

/// A blocking socket, with or without TLS. Its end, a failure and the deadline each throw an Error.
class Stream {
public:
    explicit Stream(Fd fd) : fd_(std::move(fd)) {}

    /// One time limit for all later reads together. std::nullopt removes it.
    void set_deadline(std::optional<std::chrono::seconds> from_now);
    void start_tls(const Certificate &certificate);

    std::string read(size_t count);
    void write(std::string_view bytes);
    /// Passes bytes both ways until either stream ends.
    void join(Stream &other);

private:
    bool has_buffered() const { return tls_ && gnutls_record_check_pending(tls_.get()) > 0; }
    int milliseconds_left() const;
    size_t read_some(std::span<char> buffer);

    Fd fd_;
    Owned<gnutls_session_int, gnutls_deinit> tls_;
    std::optional<std::chrono::steady_clock::time_point> deadline_;
};

} // namespace winekms
