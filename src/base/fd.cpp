// SPDX-License-Identifier: LGPL-2.1-or-later

#include "base/fd.hpp"

#include "base/error.hpp"

#include <array>
#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <unistd.h>

namespace winekms {

Fd::~Fd()
{
    if (fd_ >= 0)
        close(fd_);
}

bool Fd::is_readable() const
{
    pollfd readable{fd_, POLLIN, 0};
    return poll(&readable, 1, 0) > 0;
}

Mapping::~Mapping()
{
    if (!bytes_.empty())
        munmap(bytes_.data(), bytes_.size());
}

Mapping Mapping::of(int fd, size_t size, Access access, uint64_t offset)
{
    Mapping mapping;
    if (size == 0)
        return mapping;
    const int protection = access == Access::write ? PROT_READ | PROT_WRITE : PROT_READ;
    void *address = mmap(nullptr, size, protection, MAP_SHARED, fd, static_cast<off_t>(offset));
    if (address == MAP_FAILED)
        throw_errno("cannot map shared memory");
    mapping.bytes_ = {static_cast<std::byte *>(address), size};
    return mapping;
}

std::pair<Fd, Fd> make_pipe()
{
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0)
        throw_errno("cannot make a pipe");
    return {Fd{ends[0]}, Fd{ends[1]}};
}

Fd memory_file(size_t size)
{
    Fd fd{memfd_create("winekms", MFD_CLOEXEC | MFD_ALLOW_SEALING)};
    if (!fd || ftruncate(fd.get(), static_cast<off_t>(size)) != 0 ||
        fcntl(fd.get(), F_ADD_SEALS, F_SEAL_SHRINK | F_SEAL_GROW) != 0)
        throw_errno("cannot make shared memory");
    return fd;
}

Fd sealed_file(std::string_view contents)
{
    Fd fd = memory_file(contents.size());
    if (pwrite(fd.get(), contents.data(), contents.size(), 0) != static_cast<ssize_t>(contents.size()) ||
        fcntl(fd.get(), F_ADD_SEALS, F_SEAL_WRITE) != 0)
        throw_errno("cannot fill shared memory");
    return fd;
}

} // namespace winekms
