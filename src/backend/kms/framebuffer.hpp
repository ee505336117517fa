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

/// Removing one that is on the screen turns its CRTC off.
using FramebufferId = KernelObject<drmModeRmFB>;

/// Memory that a CRTC can scan out and the processor can write. It starts black, and is slow to read.
class DumbBuffer {
public:
    /// Throws an Error where the card has no room.
    static std::shared_ptr<DumbBuffer> for_screen(int fd, Size size);
    /// With alpha and no framebuffer, as the cursor calls want it.
    static std::shared_ptr<DumbBuffer> for_cursor(int fd, Size size);

    uint32_t handle() const { return handle_.id(); }
    uint32_t framebuffer() const { return framebuffer_.id(); }
    const Image &image() const { return image_; }

private:
    static std::shared_ptr<DumbBuffer> allocate(int fd, Size size, bool alpha);

    KernelObject<destroy_dumb_buffer> handle_;
    FramebufferId framebuffer_;
    Mapping memory_;
    Image image_;
};

/// A framebuffer of a client's buffer; one without an id where the card cannot use that memory.
FramebufferId import_framebuffer(int fd, const Dmabuf &dmabuf);

} // namespace winekms
