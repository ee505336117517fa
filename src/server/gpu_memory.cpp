#include "server/gpu_memory.hpp"

#include "base/log.hpp"

#include <fcntl.h>
#include <linux/dma-buf.h>
#include <xf86drm.h>

namespace winekms {
namespace {

/// False for a descriptor that is no dma-buf, and whose size could therefore change.
bool sync_for_reading(int fd, uint64_t phase)
{
    dma_buf_sync request{phase | DMA_BUF_SYNC_READ};
    return drmIoctl(fd, DMA_BUF_IOCTL_SYNC, &request) == 0;
}

} // namespace

gbm_device *RenderDevice::gbm()
{
    if (!gbm_) {
        fd_ = Fd{open(node_.path.c_str(), O_RDWR | O_CLOEXEC)};
        gbm_.emplace(fd_ ? gbm_create_device(fd_.get()) : nullptr);
    }
    return gbm_->get();
}

GpuMemory::Pixels GpuMemory::read()
{
    const Pixels copied = read_through_gpu();
    return copied.start ? copied : read_directly();
}

// A card's own memory is very slow to read across the bus, and amdgpu refuses to map Vulkan's images at all.
// Mesa has the GPU copy them out.
GpuMemory::Pixels GpuMemory::read_through_gpu()
{
    const auto width = static_cast<uint32_t>(size.width);
    const auto height = static_cast<uint32_t>(size.height);
    if (!imported_) {
        gbm_import_fd_modifier_data layout{
            width,   height, format, 1, {fd.get()}, {static_cast<int>(stride)}, {static_cast<int>(offset)},
            modifier};
        gbm_device *gbm = device_.gbm();
        imported_.emplace(gbm ? gbm_bo_import(gbm, GBM_BO_IMPORT_FD_MODIFIER, &layout, 0) : nullptr);
    }
    gbm_bo *buffer = imported_->get();
    uint32_t copy_stride = 0;
    void *access = nullptr;
    void *start = buffer
                      ? gbm_bo_map(buffer, 0, 0, width, height, GBM_BO_TRANSFER_READ, &copy_stride, &access)
                      : nullptr;
    if (!start)
        return {};
    return {{start, [buffer, access](void *) { gbm_bo_unmap(buffer, access); }}, copy_stride};
}

GpuMemory::Pixels GpuMemory::read_directly()
{
    if (!mapping_) {
        Mapping &fresh = mapping_.emplace();
        guarded([&] { fresh = Mapping::of(fd.get(), bytes(), Mapping::Access::read); });
    }
    std::byte *start = mapping_->data();
    if (!start || !sync_for_reading(fd.get(), DMA_BUF_SYNC_START))
        return {};
    return {{start + offset, [this](void *) { sync_for_reading(fd.get(), DMA_BUF_SYNC_END); }}, stride};
}

} // namespace winekms
