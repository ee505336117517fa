// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/socket.hpp"

#include "base/error.hpp"
#include "base/fd.hpp"
#include "base/file.hpp"
#include "base/log.hpp"
#include "base/unix_socket.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <random>
#include <set>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

namespace winekms {
namespace {

namespace fs = std::filesystem;

/// Six random hexadecimal digits, and four that check the whole path.
constexpr std::string_view directory_form = "winekms-RRRRRRCCCC";
constexpr size_t check_digits = 4;

/// Why a server cannot listen in this folder, by its name alone; empty if it can. A socket's path has room
/// for 107 bytes. The starter's folder lies beside it, and an entry of the PATH cannot hold a colon.
std::string flaw_of(const std::string &parent)
{
    constexpr size_t longest = 71;
    if (!parent.starts_with('/'))
        return "its path is not absolute";
    if (parent.size() > longest)
        return fmt::format("its path has more than {} bytes", longest);
    return parent.find(':') == std::string::npos ? "" : "its path has a colon";
}

/// The remainder by a prime, which any one wrong character changes, and any two neighbours that are swapped.
std::string with_check_digits(const fs::path &parent, const std::string &stem)
{
    constexpr uint32_t prime = 65521;
    std::error_code ignored;
    uint32_t remainder = 0;
    for (const unsigned char c : (fs::weakly_canonical(parent, ignored) / stem).string())
        remainder = (remainder << 8 | c) % prime;
    return fmt::format("{}{:04x}", stem, remainder);
}

/// Empty, with errno set, where none can be made.
fs::path make_directory_in(const fs::path &parent)
{
    do {
        fs::path directory =
            parent /
            with_check_digits(parent, fmt::format("winekms-{:06x}", std::random_device{}() & 0xffffff));
        if (mkdir(directory.c_str(), S_IRWXU) == 0)
            return directory;
    } while (errno == EEXIST);
    return {};
}

bool is_own_directory(const fs::path &path)
{
    struct stat own {};
    return lstat(path.c_str(), &own) == 0 && S_ISDIR(own.st_mode) && own.st_uid == geteuid();
}

/// This user's directories in `parent` that hold a server's socket, live or dead.
std::vector<fs::path> socket_directories(const fs::path &parent)
{
    std::vector<fs::path> found;
    std::error_code error;
    for (fs::directory_iterator entry{parent, error}; !error && entry != fs::directory_iterator{};
         entry.increment(error)) {
        const std::string name = entry->path().filename();
        if (std::error_code ignored; name.size() == directory_form.size() && name.starts_with("winekms-") &&
                                     is_own_directory(entry->path()) &&
                                     is_socket(entry->path() / "socket", ignored))
            found.push_back(entry->path());
    }
    return found;
}

/// libwayland locks a file beside a socket before it makes the socket, and holds the lock while the server
/// lives.
void clear_dead_sockets(const fs::path &parent)
{
    for (const fs::path &directory : socket_directories(parent)) {
        const Fd lock{open((directory / "socket.lock").c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK)};
        if (std::error_code ignored; lock && flock(lock.get(), LOCK_EX | LOCK_NB) == 0)
            remove_all(directory, ignored);
    }
}

/// The directory that a variable names, if this user's server could listen there.
std::string usable_or(const char *variable, const std::string &fallback)
{
    const std::string named = environment(variable);
    return flaw_of(named).empty() && access(named.c_str(), W_OK | X_OK) == 0 ? named : fallback;
}

} // namespace

Socket::~Socket()
{
    std::error_code ignored;
    if (!directory_.empty())
        remove_all(directory_, ignored);
}

void Socket::listen(wl_display *display)
{
    for (const std::string &parent :
         {environment("XDG_RUNTIME_DIR"), environment("TMPDIR"), std::string{"/tmp"}}) {
        if (parent.empty())
            continue;
        const std::string flaw = flaw_of(parent);
        if (!flaw.empty() || (directory_ = make_directory_in(parent)).empty()) {
            warn("the socket cannot be in {}: {}", parent, flaw.empty() ? std::strerror(errno) : flaw);
            continue;
        }
        clear_dead_sockets(parent);
        if (wl_display_add_socket(display, path().c_str()) != 0)
            throw_errno("cannot listen on " + path().string());
        return;
    }
    throw Error("no folder can hold the socket");
}

bool is_made_by_server(const fs::path &socket)
{
    const fs::path directory = socket.parent_path();
    const std::string name = directory.filename();
    return socket.filename() == "socket" && name.size() == directory_form.size() &&
           name == with_check_digits(directory.parent_path(), name.substr(0, name.size() - check_digits));
}

// The server and this process need not both have come from a login, which is what sets XDG_RUNTIME_DIR.
std::vector<fs::path> live_sockets()
{
    std::set<fs::path> sockets;
    for (const std::string &parent : {usable_or("XDG_RUNTIME_DIR", "/run/user/" + std::to_string(geteuid())),
                                      usable_or("TMPDIR", "/tmp")}) {
        std::error_code ignored;
        for (const fs::path &directory : socket_directories(fs::canonical(parent, ignored))) {
            if (connect_unix(directory / "socket"))
                sockets.insert(directory / "socket");
        }
    }
    return {sockets.begin(), sockets.end()};
}

} // namespace winekms
