// SPDX-License-Identifier: LGPL-2.1-or-later

#include "vnc/stream.hpp"

#include "base/clock.hpp"
#include "base/error.hpp"

#include <array>
#include <poll.h>
#include <unistd.h>
#include <vector>

namespace winekms {

void Stream::set_deadline(std::optional<std::chrono::seconds> from_now)
{
    deadline_ = from_now ? std::optional{Clock::now() + *from_now} : std::nullopt;
}

int Stream::milliseconds_left() const
{
    const auto left = std::chrono::ceil<std::chrono::milliseconds>(*deadline_ - Clock::now()).count();
    if (left <= 0)
        throw Error("the viewer took too long");
    return static_cast<int>(left);
}

void Stream::start_tls(const Certificate &certificate)
{
    gnutls_session_t session = nullptr;
    if (gnutls_init(&session, GNUTLS_SERVER | GNUTLS_NO_TICKETS) < 0)
        throw std::bad_alloc();
    tls_.reset(session);
    gnutls_set_default_priority(session);
    gnutls_credentials_set(session, GNUTLS_CRD_CERTIFICATE, certificate.get());
    gnutls_transport_set_int(session, fd_.get());
    gnutls_handshake_set_timeout(session, milliseconds_left());
    if (const int error = gnutls_handshake(session); error < 0)
        throw Error(gnutls_strerror(error));
}

size_t Stream::read_some(std::span<char> buffer)
{
    pollfd readable{fd_.get(), POLLIN, 0};
    if (tls_)
        gnutls_record_set_timeout(tls_.get(), deadline_ ? milliseconds_left() : 0);
    else if (deadline_ && poll(&readable, 1, milliseconds_left()) <= 0)
        throw Error("the viewer took too long");
    const ssize_t count = tls_ ? gnutls_record_recv(tls_.get(), buffer.data(), buffer.size())
                               : ::read(fd_.get(), buffer.data(), buffer.size());
    if (tls_ && count == GNUTLS_E_AGAIN)
        return 0; // a TLS control record, which holds no data
    if (count <= 0)
        throw Error("the connection has ended");
    return count;
}

std::string Stream::read(size_t count)
{
    std::string bytes(count, '\0');
    for (size_t done = 0; done < count;)
        done += read_some(std::span{bytes}.subspan(done));
    return bytes;
}

void Stream::write(std::string_view bytes)
{
    while (!bytes.empty()) {
        const ssize_t count = tls_ ? gnutls_record_send(tls_.get(), bytes.data(), bytes.size())
                                   : ::write(fd_.get(), bytes.data(), bytes.size());
        if (count <= 0)
            throw Error("the connection has ended");
        bytes.remove_prefix(count);
    }
}

void Stream::join(Stream &other)
{
    std::vector<char> buffer(size_t{1} << 16);
    for (;;) {
        std::array<pollfd, 2> ends{{{fd_.get(), POLLIN, 0}, {other.fd_.get(), POLLIN, 0}}};
        poll(ends.data(), ends.size(), has_buffered() || other.has_buffered() ? 0 : -1);
        if (ends[0].revents || has_buffered())
            other.write({buffer.data(), read_some(buffer)});
        if (ends[1].revents || other.has_buffered())
            write({buffer.data(), other.read_some(buffer)});
    }
}

} // namespace winekms
