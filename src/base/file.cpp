// SPDX-License-Identifier: LGPL-2.1-or-later

#include "base/file.hpp"

#include "base/error.hpp"
#include "base/fd.hpp"

#include <array>
#include <csignal>
#include <fcntl.h>
#include <linux/magic.h>
#include <random>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

namespace winekms {
namespace {

namespace fs = std::filesystem;

/// Makes signals wait, so that none ends the process with a file half written.
class BlockedSignals {
public:
    BlockedSignals()
    {
        sigset_t all;
        sigfillset(&all);
        pthread_sigmask(SIG_BLOCK, &all, &before_);
    }
    BlockedSignals(const BlockedSignals &) = delete;
    BlockedSignals &operator=(const BlockedSignals &) = delete;
    ~BlockedSignals() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

private:
    sigset_t before_{};
};

/// Where symbolic links lead, even if no file is there yet. Nothing for a link in /proc: that stands for an
/// open descriptor, whose holder would never see a new file of the same name.
std::optional<fs::path> follow_links(fs::path path)
{
    for (std::error_code error; is_symlink(path, error);) {
        const fs::path folder = path.has_parent_path() ? path.parent_path() : ".";
        if (struct statfs about{}; statfs(folder.c_str(), &about) == 0 && about.f_type == PROC_SUPER_MAGIC)
            return std::nullopt;
        path = folder / read_symlink(path);
    }
    return path;
}

// These three return 0, or an error number.

int write_all(const Fd &file, std::string_view bytes)
{
    while (!bytes.empty()) {
        const ssize_t count = write(file.get(), bytes.data(), bytes.size());
        if (count < 0 && errno != EINTR)
            return errno;
        bytes.remove_prefix(std::max<ssize_t>(count, 0));
    }
    return 0;
}

/// Writes a new file beside `path`, and renames it. `old` describes the file that is there, if any.
int write_and_rename(const fs::path &path, std::string_view contents, const struct stat *old)
{
    const fs::path draft = path.parent_path() / (".winekms-" + std::to_string(std::random_device{}()));
    const Fd file{open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, old ? 0600 : 0666)};
    if (!file)
        return errno;
    if (old) {
        // Only root can give a file away, and FAT has neither owners nor modes.
        if (fchown(file.get(), old->st_uid, old->st_gid) != 0)
            std::ignore = fchown(file.get(), -1, old->st_gid);
        fchmod(file.get(), old->st_mode & ACCESSPERMS);
    }
    int error = write_all(file, contents);
    if (!error && (fsync(file.get()) != 0 || rename(draft.c_str(), path.c_str()) != 0))
        error = errno;
    if (error)
        unlink(draft.c_str());
    return error;
}

/// Reserves the space first, so that a full disk is noticed while the old contents are still whole.
int overwrite(const Fd &file, std::string_view contents)
{
    const auto size = static_cast<off_t>(contents.size());
    if (size && fallocate(file.get(), FALLOC_FL_KEEP_SIZE, 0, size) != 0 && errno != EOPNOTSUPP)
        return errno;
    if (const int error = write_all(file, contents))
        return error;
    return ftruncate(file.get(), size) == 0 ? 0 : errno;
}

} // namespace

std::string read_file(const std::filesystem::path &path, size_t limit)
{
    const Fd fd{open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NOCTTY)};
    if (!fd)
        throw InputError(std::strerror(errno));

    std::string contents;
    std::array<char, 16384> chunk;
    while (const ssize_t count = read(fd.get(), chunk.data(), chunk.size())) {
        if (count < 0 && errno == EINTR)
            continue;
        if (count < 0)
            throw InputError(std::strerror(errno));
        contents.append(chunk.data(), count);
        if (contents.size() > limit)
            throw InputError("larger than the limit of " + std::to_string(limit >> 20) + " MiB");
    }
    return contents;
}

std::optional<std::string> try_read_file(const std::filesystem::path &path, size_t limit)
{
    try {
        return read_file(path, limit);
    } catch (const InputError &) {
        return std::nullopt;
    }
}

void replace_file(const fs::path &path, std::string_view contents)
{
    const auto check = [&](int error) {
        if (error)
            throw_errno("cannot write " + path.string(), error);
    };
    // Opening it refuses a read-only file, which a rename would replace, and a loop of links.
    const Fd existing{open(path.c_str(), O_WRONLY | O_CLOEXEC | O_NOCTTY)};
    struct stat old {};
    if (existing ? fstat(existing.get(), &old) != 0 : errno != ENOENT)
        check(errno);
    if (existing && !S_ISREG(old.st_mode))
        return check(write_all(existing, contents));

    const BlockedSignals blocked;
    const auto target = follow_links(path);
    if (!target)
        return check(overwrite(existing, contents));
    const int error = write_and_rename(*target, contents, existing ? &old : nullptr);
    // The name of a writable file may be fixed: its folder is not the user's, or it is a mount point.
    const bool name_is_fixed = error == EACCES || error == EPERM || error == EROFS || error == EBUSY;
    check(existing && name_is_fixed ? overwrite(existing, contents) : error);
}

std::string environment(const char *name, const std::string &fallback)
{
    const char *value = std::getenv(name);
    return value && *value ? value : fallback;
}

} // namespace winekms
