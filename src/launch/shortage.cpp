// SPDX-License-Identifier: LGPL-2.1-or-later

#include "launch/shortage.hpp"

#include "base/fd.hpp"
#include "base/file.hpp"
#include "base/text.hpp"

#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <fmt/format.h>
#include <sys/resource.h>
#include <sys/statvfs.h>
#include <unistd.h>

namespace winekms {

std::optional<std::string> disk_shortage(const std::filesystem::path &directory)
{
    // Wine deletes a file that it could not finish, and its largest have some 30 MB.
    constexpr uint64_t least_bytes = uint64_t{32} << 20;
    constexpr uint64_t least_files = 8;
    struct statvfs disk {};
    if (statvfs(directory.c_str(), &disk) != 0)
        return std::nullopt;
    if (const uint64_t left = disk.f_bavail * disk.f_frsize; disk.f_blocks && left < least_bytes)
        return fmt::format("the disk is full: no space but {} MiB is left on it", left >> 20);
    if (disk.f_files && disk.f_favail < least_files)
        return "the disk is full: no space is left on it for more files (inodes)";
    return std::nullopt;
}

std::optional<std::string> why_no_room(const std::filesystem::path &directory, uint64_t bytes)
{
    // Going past this limit would raise SIGXFSZ.
    if (rlimit limit{}; getrlimit(RLIMIT_FSIZE, &limit) == 0 && limit.rlim_cur < bytes)
        return "`ulimit -f` allows no file of that size";
    std::string name = directory / ".winekms-XXXXXX";
    const Fd trial{mkostemp(name.data(), O_CLOEXEC)};
    if (!trial)
        return std::strerror(errno);
    unlink(name.c_str());
    if (const int error = posix_fallocate(trial.get(), 0, static_cast<off_t>(bytes)))
        return std::strerror(error);
    return std::nullopt;
}

uint64_t count_memory_kills()
{
    constexpr std::string_view label = "oom_kill ";
    const std::string counters = try_read_file("/proc/vmstat").value_or("");
    for (const std::string_view line : split(counters, "\n")) {
        if (line.starts_with(label))
            return to_number<uint64_t>(line.substr(label.size())).value_or(0);
    }
    return 0;
}

std::optional<std::string> memory_shortage(int status, uint64_t kills_before)
{
    // Wine reserves several gigabytes of addresses at its start, and aborts or crashes where it cannot.
    constexpr rlim_t enough = rlim_t{16} << 30;
    constexpr int loader_failed = 127;
    const bool crashed = status == 128 + SIGABRT || status == 128 + SIGSEGV || status == loader_failed;
    for (const auto &[resource, option] : {std::pair{RLIMIT_AS, 'v'}, {RLIMIT_DATA, 'd'}}) {
        if (rlimit limit{}; crashed && getrlimit(resource, &limit) == 0 && limit.rlim_cur < enough)
            return fmt::format(
                "most likely it is out of memory: `ulimit -{}` allows {} MiB, and Wine reserves gigabytes",
                option, limit.rlim_cur >> 20);
    }
    if (status == 128 + SIGKILL && count_memory_kills() > kills_before)
        return "it is out of memory, and the kernel has killed it";
    return std::nullopt;
}

} // namespace winekms
