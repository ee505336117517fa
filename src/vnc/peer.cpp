// SPDX-License-Identifier: LGPL-2.1-or-later

#include "vnc/peer.hpp"

#include "base/error.hpp"

#include <linux/inet_diag.h>
#include <linux/netlink.h>
#include <linux/sock_diag.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>

namespace winekms {
namespace {

union Address {
    sockaddr any;
    sockaddr_in v4;
    sockaddr_in6 v6;
};

std::optional<Address> address_of(const Fd &connection, decltype(getsockname) &get)
{
    Address address{.v6 = {}};
    socklen_t length = sizeof(address);
    return get(connection.get(), &address.any, &length) == 0 ? std::optional{address} : std::nullopt;
}

void copy_address(const Address &from, __be32 *host, __be16 &port)
{
    if (from.any.sa_family == AF_INET6) {
        std::memcpy(host, &from.v6.sin6_addr, sizeof(from.v6.sin6_addr));
        port = from.v6.sin6_port;
    } else {
        *host = from.v4.sin_addr.s_addr;
        port = from.v4.sin_port;
    }
}

/// Looks a TCP socket up in the kernel's table, as `ss` does.
std::optional<uid_t> tcp_owner(const Address &source, const Address &destination)
{
    struct {
        nlmsghdr header;
        inet_diag_req_v2 body;
    } request{{.nlmsg_len = sizeof(request), .nlmsg_type = SOCK_DIAG_BY_FAMILY, .nlmsg_flags = NLM_F_REQUEST},
              {.sdiag_family = static_cast<__u8>(source.any.sa_family),
               .sdiag_protocol = IPPROTO_TCP,
               .id = {.idiag_cookie = {INET_DIAG_NOCOOKIE, INET_DIAG_NOCOOKIE}}}};
    copy_address(source, request.body.id.idiag_src, request.body.id.idiag_sport);
    copy_address(destination, request.body.id.idiag_dst, request.body.id.idiag_dport);

    struct {
        nlmsghdr header;
        union {
            inet_diag_msg socket;
            int error;
        };
    } answer{};
    const Fd kernel{socket(AF_NETLINK, SOCK_DGRAM | SOCK_CLOEXEC, NETLINK_SOCK_DIAG)};
    if (!kernel || send(kernel.get(), &request, sizeof(request), 0) < 0 ||
        recv(kernel.get(), &answer, sizeof(answer), 0) < 0)
        throw_errno("the kernel does not tell whose connection it is");
    if (answer.header.nlmsg_type != SOCK_DIAG_BY_FAMILY)
        throw_errno("the kernel's tcp_diag does not tell whose connection it is", -answer.error);

    // A socket that its process has closed has no inode, and the kernel may then name root as its owner. And
    // where the connection is gone, the kernel answers with a listener on that port.
    if (answer.socket.idiag_inode == 0 || answer.socket.idiag_state == TCP_LISTEN)
        return std::nullopt;
    return answer.socket.idiag_uid;
}

} // namespace

std::optional<uid_t> peer_user(const Fd &connection)
{
    const auto ours = address_of(connection, getsockname);
    const auto theirs = address_of(connection, getpeername);
    if (!ours || !theirs)
        return std::nullopt;
    if (ours->any.sa_family != AF_UNIX)
        return tcp_owner(*theirs, *ours);

    ucred peer{};
    socklen_t length = sizeof(peer);
    if (getsockopt(connection.get(), SOL_SOCKET, SO_PEERCRED, &peer, &length) != 0)
        throw_errno("the kernel does not tell whose connection it is");
    return peer.uid;
}

} // namespace winekms
