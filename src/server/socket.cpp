#include "server/socket.hpp"

#include "base/error.hpp"
#include "base/file.hpp"

namespace winekms {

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
        std::string name = parent + "/winekms-XXXXXX";
        if (!parent.starts_with('/') || name.size() > 90 || !mkdtemp(name.data()))
            continue;
        directory_ = name;
        if (wl_display_add_socket(display, path().c_str()) != 0)
            throw_errno("cannot listen on " + path().string());
        return;
    }
    throw_errno("cannot make a directory for the socket in /tmp");
}

} // namespace winekms
