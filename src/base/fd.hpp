// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string_view>
#include <utility>

namespace winekms {

/// Owns a file descriptor.
class Fd {
public:
    Fd() = default;
    explicit Fd(int fd) : fd_(fd) {}
    Fd(Fd &&other) noexcept : fd_(other.release()) {}
    Fd &operator=(Fd &&other) noexcept
    {
        std::swap(fd_, other.fd_);
        return *this;
    }
    ~Fd();

    int get() const { return fd_; }
    int release() { return std::exchange(fd_, -1); }
    explicit operator bool() const { return fd_ >= 0; }
    /// Whether a read would not wait. For a fence or a dma-buf: whether the GPU has finished writing.
    bool is_readable() const;

private:
    int fd_ = -1;
};

using SharedFd = std::shared_ptr<const Fd>;

/// Owns a shared memory mapping.
class Mapping {
public:
    enum class Access { read, write };

    Mapping() = default;
    Mapping(Mapping &&other) noexcept : bytes_(std::exchange(other.bytes_, {})) {}
    Mapping &operator=(Mapping &&other) noexcept
    {
        std::swap(bytes_, other.bytes_);
        return *this;
    }
    ~Mapping();

    static Mapping of(int fd, size_t size, Access access, uint64_t offset = 0);

    template <typename T = std::byte>
    T *data() const
    {
        return reinterpret_cast<T *>(bytes_.data());
    }
    size_t size() const { return bytes_.size(); }
    std::string_view view() const { return {data<char>(), size()}; }

private:
    std::span<std::byte> bytes_;
};

/// The reading end, and the writing end.
std::pair<Fd, Fd> make_pipe();

/// A file in memory of `size` zero bytes, whose size nobody can change.
Fd memory_file(size_t size);

/// A file in memory that holds `contents`, and that nobody can change.
Fd sealed_file(std::string_view contents);

} // namespace winekms
