// SPDX-License-Identifier: LGPL-2.1-or-later

#include "backend/kms/framebuffer.hpp"

#include "base/error.hpp"
#include "base/refusals.hpp"
#include "scan/drm.hpp"

#include <cstring>
#include <fcntl.h>
#include <fmt/format.h>
#include <xf86drm.h>

namespace winekms {
namespace {

[[noreturn]] void refused(const std::string &what, int result)
{
    throw Error("the kernel refuses " + note_refusal(what, result));
}

struct PlaneLayout {
    std::array<uint32_t, Dmabuf::most_planes> handles{}, strides{}, offsets{};
    std::array<uint64_t, Dmabuf::most_planes> modifiers{};
};

uint32_t add_framebuffer(int fd, Size size, Format format, const PlaneLayout &layout)
{
    // A driver without modifiers refuses the modifier flag, even for LINEAR. It knows that its own buffers
    // are linear.
    const bool has_modifiers = drm_capability(fd, DRM_CAP_ADDFB2_MODIFIERS);
    const bool is_told = !format.is_implicit() && (has_modifiers || !format.is_linear());
    uint32_t id = 0;
    if (const int result = drmModeAddFB2WithModifiers(
            fd, size.width, size.height, format.fourcc, layout.handles.data(), layout.strides.data(),
            layout.offsets.data(), is_told ? layout.modifiers.data() : nullptr, &id,
            is_told ? DRM_MODE_FB_MODIFIERS : 0))
        refused(fmt::format("a framebuffer of {}x{} in {}", size.width, size.height, format.name()), result);
    return id;
}

} // namespace

int destroy_dumb_buffer(int fd, uint32_t handle)
{
    drm_mode_destroy_dumb request{handle};
    return drmIoctl(fd, DRM_IOCTL_MODE_DESTROY_DUMB, &request);
}

std::shared_ptr<DumbBuffer> DumbBuffer::allocate(const SharedFd &card, Size size, bool alpha)
{
    const int fd = card->get();
    drm_mode_create_dumb create{
        .height = static_cast<uint32_t>(size.height), .width = static_cast<uint32_t>(size.width), .bpp = 32};
    if (drmIoctl(fd, DRM_IOCTL_MODE_CREATE_DUMB, &create) != 0)
        refused(fmt::format("a buffer of {}x{}", size.width, size.height), -errno);
    KernelObject<destroy_dumb_buffer> handle{card, create.handle};
    drm_mode_map_dumb map{.handle = create.handle};
    if (drmIoctl(fd, DRM_IOCTL_MODE_MAP_DUMB, &map) != 0)
        refused("to map a buffer", -errno);

    const Format format{alpha ? DRM_FORMAT_ARGB8888 : DRM_FORMAT_XRGB8888};
    const uint32_t id = add_framebuffer(fd, size, format, {{create.handle}, {create.pitch}});
    auto buffer = std::make_shared<DumbBuffer>(card, id, Format{format.fourcc, DRM_FORMAT_MOD_LINEAR});
    buffer->handle_ = std::move(handle);
    buffer->memory_ = Mapping::of(fd, create.size, Mapping::Access::write, map.offset);
    // radeon and nouveau hand out video memory with its old contents.
    std::memset(buffer->memory_.data(), 0, create.size);
    buffer->image_ = Image::over(buffer->memory_.data(), size, static_cast<int>(create.pitch), alpha);
    return buffer;
}

std::shared_ptr<Dmabuf> DumbBuffer::share() const
{
    int exported = -1;
    if (drmPrimeHandleToFD(fd(), handle(), DRM_CLOEXEC | DRM_RDWR, &exported) != 0)
        refused("to share a buffer with another GPU", -errno);
    auto dmabuf = std::make_shared<Dmabuf>();
    dmabuf->size = image_.size();
    dmabuf->format = {DRM_FORMAT_XRGB8888, DRM_FORMAT_MOD_LINEAR};
    dmabuf->planes.push_back({Fd{exported}, 0, static_cast<uint32_t>(image_.stride())});
    return dmabuf;
}

std::shared_ptr<const Framebuffer> import_framebuffer(const SharedFd &card, const Dmabuf &dmabuf)
{
    const int fd = card->get();
    // Planes in one piece of memory have one handle, which must be closed once. The framebuffer then holds
    // the memory.
    std::map<uint32_t, KernelObject<drmCloseBufferHandle>> imported;
    PlaneLayout layout;
    for (size_t i = 0; i < dmabuf.planes.size(); i++) {
        if (drmPrimeFDToHandle(fd, dmabuf.planes[i].fd.get(), &layout.handles.at(i)) != 0)
            refused("to import a buffer in " + dmabuf.format.name(), -errno);
        imported.try_emplace(layout.handles[i], card, layout.handles[i]);
        layout.strides[i] = dmabuf.planes[i].stride;
        layout.offsets[i] = dmabuf.planes[i].offset;
        layout.modifiers[i] = dmabuf.format.modifier;
    }
    const Format format = dmabuf.format.opaque();
    return std::make_shared<Framebuffer>(card, add_framebuffer(fd, dmabuf.size, format, layout), format);
}

} // namespace winekms
