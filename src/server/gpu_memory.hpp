#pragma once

#include "base/owned.hpp"
#include "render/buffer.hpp"
#include "scan/scan.hpp"

#include <gbm.h>

namespace winekms {

/// The GPU on which clients draw.
class RenderDevice {
public:
    explicit RenderDevice(RenderNode node) : node_(std::move(node)) {}

    dev_t number() const { return node_.number; }
    /// Null where Mesa has no driver for it. The first call loads that driver.
    gbm_device *gbm();

private:
    RenderNode node_;
    Fd fd_;
    std::optional<Owned<gbm_device, gbm_device_destroy>> gbm_;
};

/// A dma-buf whose pixels the processor can get at. Nothing is set up for one that is only scanned out.
class GpuMemory : public Dmabuf {
public:
    /// `device` must outlive it.
    GpuMemory(Dmabuf dmabuf, RenderDevice &device) : Dmabuf(std::move(dmabuf)), device_(device) {}

    size_t bytes() const { return offset + size_t{stride} * size.height; }

    /// Access to the picture as it is now, for as long as this lives.
    struct Pixels {
        std::shared_ptr<void> start; ///< null where there is no way to read them
        uint32_t stride = 0;
    };
    /// The result must not outlive this.
    Pixels read();

private:
    Pixels read_through_gpu();
    Pixels read_directly();

    RenderDevice &device_;
    std::optional<Owned<gbm_bo, gbm_bo_destroy>> imported_;
    std::optional<Mapping> mapping_;
};

} // namespace winekms
