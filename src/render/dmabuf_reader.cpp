// SPDX-License-Identifier: LGPL-2.1-or-later

#include "render/dmabuf_reader.hpp"

#include "base/error.hpp"

#include <linux/dma-buf.h>
#include <optional>
#include <xf86drm.h>

namespace winekms {
namespace {

std::optional<pixman_format_code_t> pixman_format(Format format)
{
    static const std::map<uint32_t, pixman_format_code_t> formats{
        {DRM_FORMAT_XRGB8888, PIXMAN_x8r8g8b8},       {DRM_FORMAT_ARGB8888, PIXMAN_a8r8g8b8},
        {DRM_FORMAT_XBGR8888, PIXMAN_x8b8g8r8},       {DRM_FORMAT_ABGR8888, PIXMAN_a8b8g8r8},
        {DRM_FORMAT_XRGB2101010, PIXMAN_x2r10g10b10}, {DRM_FORMAT_ARGB2101010, PIXMAN_a2r10g10b10},
        {DRM_FORMAT_XBGR2101010, PIXMAN_x2b10g10r10}, {DRM_FORMAT_ABGR2101010, PIXMAN_a2b10g10r10},
        {DRM_FORMAT_RGB565, PIXMAN_r5g6b5},
    };
    const auto found = formats.find(format.fourcc);
    return found == formats.end() ? std::nullopt : std::optional{found->second};
}

/// Fails for a descriptor that is no dma-buf, and whose size could therefore change.
void sync_for_reading(int fd, uint64_t phase)
{
    dma_buf_sync request{phase | DMA_BUF_SYNC_READ};
    if (drmIoctl(fd, DMA_BUF_IOCTL_SYNC, &request) != 0)
        throw_errno("its memory cannot be read");
}

void read_linear(const Dmabuf &dmabuf, const Image &copy)
{
    const auto &[fd, offset, stride] = dmabuf.planes.front();
    const pixman_format_code_t format = *pixman_format(dmabuf.format);
    if (offset % 4 || stride < int64_t{dmabuf.size.width} * PIXMAN_FORMAT_BPP(format) / 8)
        throw Error("its offset and stride do not fit its pixels");
    const Mapping memory =
        Mapping::of(fd.get(), offset + size_t{stride} * dmabuf.size.height, Mapping::Access::read);
    sync_for_reading(fd.get(), DMA_BUF_SYNC_START);
    copy.convert(format, memory.data() + offset, static_cast<int>(stride), Rect::of(dmabuf.size));
    sync_for_reading(fd.get(), DMA_BUF_SYNC_END);
}

} // namespace

std::string DmabufReader::fault_in(const Dmabuf &dmabuf)
{
    if (dmabuf.fault.empty() && !pixman_format(dmabuf.format))
        return "the pixman renderer cannot read that format";
    return dmabuf.fault;
}

Image DmabufReader::read(const Dmabuf &dmabuf)
{
    if (const std::string fault = fault_in(dmabuf); !fault.empty())
        throw Error(fault);
    try {
        if (!gbm_ && gbm_failure_.empty())
            gbm_ = GbmDevice::open(node_);
    } catch (const Error &error) {
        gbm_failure_ = error.what();
    }

    // The GPU copies first: a card's own memory is very slow to read across the bus, and amdgpu refuses to
    // map Vulkan's images at all.
    Image copy = Image::blank(dmabuf.size, dmabuf.format.has_alpha());
    const auto convert = [&](const void *rows, int stride) {
        copy.convert(*pixman_format(dmabuf.format), rows, stride, Rect::of(dmabuf.size));
    };
    if (gbm_ && gbm_->map(dmabuf, convert))
        return copy;
    if (!dmabuf.format.is_linear())
        throw Error("it is not known to be linear, and " + (gbm_ ? "GBM cannot read it" : gbm_failure_));
    read_linear(dmabuf, copy);
    return copy;
}

} // namespace winekms
