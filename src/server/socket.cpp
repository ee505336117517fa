// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/socket.hpp"

#include "base/error.hpp"
#include "base/fd.hpp"
#include "base/file.hpp"
#include "base/unix_socket.hpp"

#include <fcntl.h>
#include <set>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

namespace winekms {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view directory_template = "winekms-XXXXXX";

/// A socket's path must be absolute, and has room for 107 bytes.
bool has_room(const std::string &parent)
{
    return parent.starts_with('/') && parent.size() + directory_template.size() < 90;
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
        if (std::error_code ignored; name.size() == directory_template.size() &&
                                     name.starts_with("winekms-") && is_own_directory(entry->path()) &&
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
    return has_room(named) && access(named.c_str(), W_OK | X_OK) == 0 ? named : fallback;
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
        std::string name = parent + "/" + std::string{directory_template};
        if (!has_room(parent) || !mkdtemp(name.data()))
            continue;
        directory_ = name;
        clear_dead_sockets(parent);
        if (wl_display_add_socket(display, path().c_str()) != 0)
            throw_errno("cannot listen on " + path().string());
        return;
    }
    throw_errno("cannot make a directory for the socket in /tmp");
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
