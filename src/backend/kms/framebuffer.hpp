// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "render/buffer.hpp"

#include <xf86drmMode.h>

namespace winekms {

/// A kernel object on one card, with the call that frees it.
template <int (*Free)(int, uint32_t)>
class KernelObject {
public:
    KernelObject() = default;
    KernelObject(int fd, uint32_t id) : fd_(fd), id_(id) {}
    KernelObject(KernelObject &&other) noexcept : fd_(other.fd_), id_(std::exchange(other.id_, 0)) {}
    KernelObject &operator=(KernelObject &&other) noexcept
    {
        std::swap(fd_, other.fd_);
        std::swap(id_, other.id_);
        return *this;
    }
    ~KernelObject()
    {
        if (id_)
            Free(fd_, id_);
    }

    uint32_t id() const { return id_; }

private:
    int fd_ = -1;
    uint32_t id_ = 0;
};

int destroy_dumb_buffer(int fd, uint32_t handle);

/// A KMS framebuffer. Removing one that is on the screen turns its plane off, and perhaps its CRTC.
class Framebuffer : public KernelObject<drmModeRmFB> {
public:
    Framebuffer(int fd, uint32_t id, Format format) : KernelObject(fd, id), format_(format) {}

    Format format() const { return format_; }

private:
    Format format_;
};

/// A framebuffer in memory that the processor can write. It starts black, and is slow to read.
class DumbBuffer : public Framebuffer {
public:
    using Framebuffer::Framebuffer;
    /// Throws an Error where the card has no room.
    static std::shared_ptr<DumbBuffer> allocate(int fd, Size size, bool alpha);

    uint32_t handle() const { return handle_.id(); }
    const Image &image() const { return image_; }
    /// Exports the buffer for another GPU to draw on. Throws an Error where the card cannot.
    std::shared_ptr<Dmabuf> share() const;

private:
    int fd_ = -1;
    KernelObject<destroy_dumb_buffer> handle_;
    Mapping memory_;
    Image image_;
};

/// Makes a framebuffer of a dma-buf. It is opaque, whatever the format. Throws an Error where the card cannot
/// use that memory.
std::shared_ptr<const Framebuffer> import_framebuffer(int fd, const Dmabuf &dmabuf);

} // namespace winekms
