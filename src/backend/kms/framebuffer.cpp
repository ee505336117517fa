#include "backend/kms/framebuffer.hpp"

#include "base/error.hpp"

#include <drm_fourcc.h>
#include <fmt/core.h>
#include <xf86drm.h>

namespace winekms {
namespace {

FramebufferId add_framebuffer(int fd, Size size, uint32_t handle, uint32_t stride, uint32_t offset)
{
    const std::array<uint32_t, 4> handles{handle};
    const std::array<uint32_t, 4> strides{stride};
    const std::array<uint32_t, 4> offsets{offset};
    uint32_t id = 0;
    const int result = drmModeAddFB2(fd, size.width, size.height, DRM_FORMAT_XRGB8888, handles.data(),
                                     strides.data(), offsets.data(), &id, 0);
    return {fd, result == 0 ? id : 0};
}

} // namespace

int destroy_dumb_buffer(int fd, uint32_t handle)
{
    drm_mode_destroy_dumb request{handle};
    return drmIoctl(fd, DRM_IOCTL_MODE_DESTROY_DUMB, &request);
}

std::shared_ptr<DumbBuffer> DumbBuffer::allocate(int fd, Size size, bool alpha)
{
    drm_mode_create_dumb create{
        .height = static_cast<uint32_t>(size.height), .width = static_cast<uint32_t>(size.width), .bpp = 32};
    if (drmIoctl(fd, DRM_IOCTL_MODE_CREATE_DUMB, &create) != 0)
        throw_errno(fmt::format("the GPU gives no buffer of {}x{}", size.width, size.height));
    auto buffer = std::make_shared<DumbBuffer>();
    buffer->handle_ = {fd, create.handle};

    drm_mode_map_dumb map{.handle = create.handle};
    if (drmIoctl(fd, DRM_IOCTL_MODE_MAP_DUMB, &map) != 0)
        throw_errno("the GPU's buffer cannot be mapped");
    buffer->memory_ = Mapping::of(fd, create.size, Mapping::Access::write, map.offset);
    buffer->image_ = Image::over(buffer->memory_.data(), size, static_cast<int>(create.pitch), alpha);
    return buffer;
}

std::shared_ptr<DumbBuffer> DumbBuffer::for_screen(int fd, Size size)
{
    auto buffer = allocate(fd, size, false);
    buffer->framebuffer_ = add_framebuffer(fd, size, buffer->handle(), buffer->image_.stride(), 0);
    if (!buffer->framebuffer())
        throw_errno(fmt::format("the GPU takes no framebuffer of {}x{}", size.width, size.height));
    return buffer;
}

std::shared_ptr<DumbBuffer> DumbBuffer::for_cursor(int fd, Size size)
{
    return allocate(fd, size, true);
}

FramebufferId import_framebuffer(int fd, const Dmabuf &dmabuf)
{
    uint32_t handle = 0;
    if (drmPrimeFDToHandle(fd, dmabuf.fd.get(), &handle) != 0)
        return {};
    // The framebuffer holds the memory from here on. ARGB is shown as XRGB, since 3D content is opaque.
    const KernelObject<drmCloseBufferHandle> imported{fd, handle};
    return add_framebuffer(fd, dmabuf.size, handle, dmabuf.stride, dmabuf.offset);
}

} // namespace winekms
