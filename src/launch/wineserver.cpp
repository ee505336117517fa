// SPDX-License-Identifier: LGPL-2.1-or-later

#include "launch/wineserver.hpp"

#include "base/file.hpp"
#include "base/text.hpp"
#include "launch/process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

namespace winekms {
namespace {

namespace fs = std::filesystem;

/// The folders in which wineservers keep a folder for each prefix: Wine's own, and then those of Debian's.
std::vector<fs::path> server_homes(const fs::path &prefix, const std::string &tmpdir)
{
    std::vector<fs::path> homes{fmt::format("/tmp/.wine-{}", getuid()),
                                fmt::format("/run/user/{}/wine", getuid())};
    if (const auto name = try_read_file(prefix / "wineserver")) {
        homes.emplace_back("/tmp/" + *name);
        if (!tmpdir.empty())
            homes.emplace_back(tmpdir + "/" + *name);
    }
    return homes;
}

/// 0 for none, or for one in another container.
pid_t lock_holder(const fs::path &file)
{
    const Fd fd{open(file.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOFOLLOW)};
    struct stat about {};
    struct flock lock {};
    lock.l_type = F_WRLCK;
    lock.l_len = 1;
    // Any user can make a folder of that name in /tmp.
    if (!fd || fstat(fd.get(), &about) != 0 || about.st_uid != getuid() ||
        fcntl(fd.get(), F_GETLK, &lock) != 0 || lock.l_type == F_UNLCK)
        return 0;
    return std::max(lock.l_pid, 0);
}

} // namespace

std::optional<Pidfd> find_wineserver(const fs::path &prefix, const std::string &tmpdir)
{
    struct stat identity {};
    if (stat(prefix.c_str(), &identity) != 0)
        return std::nullopt;
    for (const fs::path &home : server_homes(prefix, tmpdir)) {
        const fs::path lock = home / fmt::format("server-{:x}-{:x}/lock", identity.st_dev, identity.st_ino);
        const pid_t holder = lock_holder(lock);
        // The second look shows that the id was still the holder's when it was opened.
        if (auto process = holder ? Pidfd::open(holder) : std::nullopt;
            process && lock_holder(lock) == holder)
            return process;
    }
    return std::nullopt;
}

bool is_persistent(const Pidfd &wineserver)
{
    constexpr int default_seconds = 3;
    bool persistent = false;
    // Of several -p options the last counts; Debian's script puts -p0 first.
    for (const std::string_view word : Process{wineserver.id()}.arguments()) {
        if (word.starts_with("-p") || word.starts_with("--persistent")) {
            const auto seconds =
                to_number<int>(word.substr(std::min(word.find_first_of("0123456789"), word.size())));
            persistent = !seconds || *seconds > default_seconds;
        }
    }
    return persistent;
}

} // namespace winekms
