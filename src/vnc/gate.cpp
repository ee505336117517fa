// SPDX-License-Identifier: LGPL-2.1-or-later

#include "vnc/gate.hpp"

#include "base/error.hpp"
#include "base/log.hpp"
#include "base/unix_socket.hpp"
#include "vnc/peer.hpp"
#include "vnc/stream.hpp"

#include <atomic>
#include <mutex>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <set>
#include <thread>
#include <unistd.h>

namespace winekms {
namespace {

using namespace std::literals;

constexpr int most_connections = 32;
constexpr auto time_to_log_in = 120s; // a person types the password meanwhile
constexpr auto penalty = 1s;
constexpr uint32_t longest_credential = 1024;

constexpr std::string_view rfb_version = "RFB 003.008\n";
constexpr char security_none = 1;
constexpr char security_vencrypt = 19;
constexpr uint32_t vencrypt_x509_plain = 262;

struct Gate {
    Lock lock;
    std::string private_socket;
    std::atomic<int> connections = 0;
    std::mutex one_guess_at_a_time;
};

std::string big_endian(uint32_t value)
{
    value = htonl(value);
    return {reinterpret_cast<const char *>(&value), sizeof(value)};
}

uint32_t read_length(Stream &stream)
{
    uint32_t value = 0;
    std::memcpy(&value, stream.read(sizeof(value)).data(), sizeof(value));
    if (ntohl(value) > longest_credential)
        throw Error("the credentials are too long");
    return ntohl(value);
}

void expect(Stream &stream, std::string_view bytes)
{
    if (stream.read(bytes.size()) != bytes)
        throw Error("the other end wants another protocol");
}

bool same_secret(std::string given, const std::string &wanted)
{
    const bool same_length = given.size() == wanted.size();
    given.resize(wanted.size());
    return gnutls_memcmp(given.data(), wanted.data(), wanted.size()) == 0 && same_length;
}

/// RFB's handshake up to its security result, with VeNCrypt's X509Plain as the only choice.
void check_viewer(Stream &viewer, Gate &gate)
{
    viewer.set_deadline(time_to_log_in);
    viewer.write(rfb_version);
    expect(viewer, rfb_version);
    viewer.write(std::string{1, security_vencrypt});
    expect(viewer, {&security_vencrypt, 1});
    viewer.write("\0\2"sv);
    expect(viewer, "\0\2"sv);
    viewer.write("\0\1"s + big_endian(vencrypt_x509_plain));
    expect(viewer, big_endian(vencrypt_x509_plain));
    viewer.write("\1");
    viewer.start_tls(gate.lock.certificate);

    const uint32_t username_length = read_length(viewer);
    const uint32_t password_length = read_length(viewer);
    const bool right_username = same_secret(viewer.read(username_length), gate.lock.username);
    const bool right_password = same_secret(viewer.read(password_length), gate.lock.password);
    viewer.set_deadline({});

    std::unique_lock turn{gate.one_guess_at_a_time};
    if (right_username && right_password)
        return;
    warn("a VNC viewer gave a wrong user name or password");
    std::this_thread::sleep_for(penalty);
    turn.unlock();
    constexpr std::string_view reason = "wrong user name or password";
    viewer.write(big_endian(1) + big_endian(reason.size()) + std::string{reason});
    throw Error(std::string{reason});
}

void serve_viewer(Fd socket, Gate &gate)
{
    // Keep-alive probes find a viewer that has vanished without closing its connection.
    const int yes = 1;
    const int idle_seconds = 60;
    setsockopt(socket.get(), IPPROTO_TCP, TCP_NODELAY, &yes, sizeof(yes));
    setsockopt(socket.get(), SOL_SOCKET, SO_KEEPALIVE, &yes, sizeof(yes));
    setsockopt(socket.get(), IPPROTO_TCP, TCP_KEEPIDLE, &idle_seconds, sizeof(idle_seconds));

    Stream viewer{std::move(socket)};
    if (gate.lock.certificate)
        check_viewer(viewer, gate);
    Stream library{connect_unix(gate.private_socket)};
    if (gate.lock.certificate) {
        // The library's security result, which comes next, serves as the viewer's.
        expect(library, rfb_version);
        library.write(rfb_version);
        library.read(library.read(1).front());
        library.write({&security_none, 1});
    }
    viewer.join(library);
}

/// Why a viewer may not come in without a password; nothing if it may.
std::optional<std::string> objection_to(const Fd &viewer)
try {
    const auto user = peer_user(viewer);
    if (!user)
        return "it has closed its connection";
    if (*user != geteuid() && *user != 0)
        return fmt::format("without a password, only user {} and root may connect, and not user {}",
                           geteuid(), *user);
    return std::nullopt;
} catch (const Error &error) {
    return fmt::format("{}; use unix:PATH, or set a password", error.what());
}

/// Sends RFB's refusal without waiting for the viewer's version, so that a stranger ties nothing up.
void turn_away(const Fd &viewer, const std::string &reason)
{
    const std::string refusal = std::string{rfb_version} + '\0' + big_endian(reason.size()) + reason;
    send(viewer.get(), refusal.data(), refusal.size(), MSG_DONTWAIT);
}

[[noreturn]] void accept_viewers(const Fd &listener, Gate &gate)
{
    std::set<std::string> logged;
    for (;;) {
        Fd socket{accept4(listener.get(), nullptr, nullptr, SOCK_CLOEXEC)};
        if (!socket || gate.connections >= most_connections)
            continue;
        if (const auto objection = gate.lock.certificate ? std::nullopt : objection_to(socket)) {
            if (logged.insert(*objection).second)
                warn("a VNC viewer is refused: {}", *objection);
            turn_away(socket, *objection);
            continue;
        }
        gate.connections++;
        std::thread{[&gate, socket = std::move(socket)]() mutable {
            try {
                serve_viewer(std::move(socket), gate);
            } catch (const std::exception &) {
                gate.connections--; // serve_viewer() ends only by throwing
            }
        }}.detach();
    }
}

} // namespace

Certificate load_certificate(const std::string &certificate, const std::string &key)
{
    gnutls_certificate_credentials_t credentials = nullptr;
    if (gnutls_certificate_allocate_credentials(&credentials) < 0)
        throw std::bad_alloc();
    Certificate loaded{credentials};
    if (const int error = gnutls_certificate_set_x509_key_file(credentials, certificate.c_str(), key.c_str(),
                                                               GNUTLS_X509_FMT_PEM);
        error < 0)
        throw InputError(fmt::format("the VNC certificate {} and its key {}: {}", certificate, key,
                                     gnutls_strerror(error)));
    return loaded;
}

void open_gate(Fd listener, Lock lock, std::string private_socket)
{
    std::thread{[listener = std::move(listener), lock = std::move(lock),
                 path = std::move(private_socket)]() mutable {
        Gate gate{std::move(lock), std::move(path)};
        accept_viewers(listener, gate);
    }}.detach();
}

} // namespace winekms
