// SPDX-License-Identifier: LGPL-2.1-or-later

#include "remote/address.hpp"

#include "base/error.hpp"
#include "base/owned.hpp"
#include "base/text.hpp"
#include "base/unix_socket.hpp"

#include <netdb.h>
#include <netinet/in.h>
#include <sys/stat.h>
#include <unistd.h>

namespace winekms {
namespace {

bool is_loopback(const sockaddr &address)
{
    if (address.sa_family == AF_INET6)
        return IN6_IS_ADDR_LOOPBACK(&reinterpret_cast<const sockaddr_in6 &>(address).sin6_addr);
    return ntohl(reinterpret_cast<const sockaddr_in &>(address).sin_addr.s_addr) >> 24 == IN_LOOPBACKNET;
}

Fd listen_at(const sockaddr &address, socklen_t length, const std::string &name)
{
    Fd fd{socket(address.sa_family, SOCK_STREAM | SOCK_CLOEXEC, 0)};
    const int yes = 1;
    setsockopt(fd.get(), SOL_SOCKET, SO_REUSEADDR, &yes, sizeof(yes));
    // A Unix socket's file takes this mode when it is bound.
    if (!fd || (address.sa_family == AF_UNIX && fchmod(fd.get(), 0600) != 0) ||
        bind(fd.get(), &address, length) != 0 || listen(fd.get(), 16) != 0)
        throw_errno("cannot listen for VNC on " + name);
    return fd;
}

Fd listen_on_path(const std::string &path)
{
    const sockaddr_un address = unix_address(path);
    if (path.empty() || path != address.sun_path)
        throw InputError("a socket's path has from 1 to 107 bytes");
    // Only the socket of a server that was killed is replaced.
    std::error_code ignored;
    if (std::filesystem::is_socket(path, ignored) && !connect_unix(path) && errno == ECONNREFUSED)
        unlink(path.c_str());
    return listen_at(reinterpret_cast<const sockaddr &>(address), sizeof(address), path);
}

Fd listen_on_port(const std::string &text, const VncConfig &config)
{
    const size_t colon = text.rfind(':');
    std::string host = colon == std::string::npos ? "127.0.0.1" : text.substr(0, colon);
    const std::string port = text.substr(colon + 1);
    if (host.starts_with('[') && host.ends_with(']'))
        host = host.substr(1, host.size() - 2);
    if (host.empty() || !to_number<uint16_t>(port).value_or(0))
        throw InputError("expected PORT, HOST:PORT or unix:PATH, with a port from 1 to 65535");

    const addrinfo hints{.ai_flags = AI_NUMERICSERV,
                         .ai_family = host == "localhost" ? AF_INET : AF_UNSPEC,
                         .ai_socktype = SOCK_STREAM};
    addrinfo *first = nullptr;
    if (const int error = getaddrinfo(host.c_str(), port.c_str(), &hints, &first))
        throw InputError(gai_strerror(error));
    const Owned<addrinfo, freeaddrinfo> found{first};
    if (!is_loopback(*found->ai_addr) && config.password.empty())
        throw InputError("other machines can reach this address, so the config's [vnc] table needs password, "
                         "certificate and key");
    return listen_at(*found->ai_addr, found->ai_addrlen, text);
}

} // namespace

VncSocket VncSocket::open(const std::string &address, const VncConfig &config)
{
    if (config.password.empty() != config.certificate.empty() ||
        config.password.empty() != config.key.empty())
        throw InputError("the config's [vnc] table needs password, certificate and key together: a password "
                         "goes only over TLS");
    return located("--vnc " + address, [&] {
        constexpr std::string_view prefix = "unix:";
        if (!address.starts_with(prefix))
            return VncSocket{listen_on_port(address, config), {}};
        const std::string path = address.substr(prefix.size());
        return VncSocket{listen_on_path(path), path};
    });
}

VncSocket::~VncSocket()
{
    if (!path_.empty())
        unlink(path_.c_str());
}

} // namespace winekms
