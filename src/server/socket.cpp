#include "server/socket.hpp"

#include "base/error.hpp"
#include "base/fd.hpp"
#include "base/file.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

namespace winekms {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view directory_template = "winekms-XXXXXX";

/// libwayland locks a file beside a socket before it makes that, and holds the lock for as long as it lives.
bool is_left_by_dead_server(const fs::path &directory)
{
    const std::string name = directory.filename();
    struct stat own {};
    if (name.size() != directory_template.size() || !name.starts_with("winekms-") ||
        lstat(directory.c_str(), &own) != 0 || !S_ISDIR(own.st_mode) || own.st_uid != geteuid())
        return false;
    std::error_code ignored;
    const Fd lock{open((directory / "socket.lock").c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK)};
    return is_socket(directory / "socket", ignored) && lock && flock(lock.get(), LOCK_EX | LOCK_NB) == 0;
}

void clear_dead_sockets(const fs::path &parent)
{
    std::error_code error;
    for (fs::directory_iterator entry{parent, error}; !error && entry != fs::directory_iterator{};
         entry.increment(error)) {
        if (std::error_code ignored; is_left_by_dead_server(entry->path()))
            remove_all(entry->path(), ignored);
    }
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
    // A socket's path must be absolute, and has room for 107 bytes.
    for (const std::string &parent :
         {environment("XDG_RUNTIME_DIR"), environment("TMPDIR"), std::string{"/tmp"}}) {
        std::string name = parent + "/" + std::string{directory_template};
        if (!parent.starts_with('/') || name.size() > 90 || !mkdtemp(name.data()))
            continue;
        directory_ = name;
        clear_dead_sockets(parent);
        if (wl_display_add_socket(display, path().c_str()) != 0)
            throw_errno("cannot listen on " + path().string());
        return;
    }
    throw_errno("cannot make a directory for the socket in /tmp");
}

} // namespace winekms
