// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "render/buffer.hpp"

#include <xf86drmMode.h>

namespace winekms {

/// A kernel object on one card, with the call that frees it. It keeps the card's descriptor open, because a
/// render can hold a buffer after its card has been unplugged.
template <int (*Free)(int, uint32_t)>
class KernelObject {
public:
    KernelObject() = default;
    KernelObject(SharedFd card, uint32_t id) : card_(std::move(card)), id_(id) {}
    KernelObject(KernelObject &&other) noexcept
        : card_(std::move(other.card_)), id_(std::exchange(other.id_, 0))
    {
    }
    KernelObject &operator=(KernelObject &&other) noexcept
    {
        std::swap(card_, other.card_);
        std::swap(id_, other.id_);
        return *this;
    }
    ~KernelObject()
    {
        if (id_)
            Free(fd(), id_);
    }

    uint32_t id() const { return id_; }

protected:
    int fd() const { return card_->get(); }

private:
    SharedFd card_;
    uint32_t id_ = 0;
};

int destroy_dumb_buffer(int fd, uint32_t handle);

/// A KMS framebuffer. Removing one that is on the screen turns its plane off, and perhaps its CRTC.
class Framebuffer : public KernelObject<drmModeRmFB> {
public:
    Framebuffer(SharedFd card, uint32_t id, Format format)
        : KernelObject(std::move(card), id), format_(format)
    {
    }

    Format format() const { return format_; }

private:
    Format format_;
};

/// A framebuffer in memory that the processor can write. It starts black, and is slow to read.
class DumbBuffer : public Framebuffer {
public:
    using Framebuffer::Framebuffer;
    /// Throws an Error where the card has no room.
    static std::shared_ptr<DumbBuffer> allocate(const SharedFd &card, Size size, bool alpha);

    uint32_t handle() const { return handle_.id(); }
    const Image &image() const { return image_; }
    /// Exports the buffer for another GPU to draw on. Throws an Error where the card cannot.
    std::shared_ptr<Dmabuf> share() const;

private:
    KernelObject<destroy_dumb_buffer> handle_;
    Mapping memory_;
    Image image_;
};

/// Makes a framebuffer of a dma-buf. It is opaque, whatever the format. Throws an Error where the card cannot
/// use that memory.
std::shared_ptr<const Framebuffer> import_framebuffer(const SharedFd &card, const Dmabuf &dmabuf);

} // namespace winekms
