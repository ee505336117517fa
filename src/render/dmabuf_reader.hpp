#pragma once

#include "render/gbm.hpp"

namespace winekms {

/// Copies dma-bufs into ordinary memory. That waits for the GPU, so it belongs on a Worker.
class DmabufReader {
public:
    /// `node` is the render node of the GPU that makes the buffers. It is opened at the first read.
    explicit DmabufReader(std::string node) : node_(std::move(node)) {}

    /// Why this can never be read; else empty.
    static std::string fault_in(const Dmabuf &dmabuf);
    /// Throws an Error that says why it cannot.
    Image read(const Dmabuf &dmabuf);

private:
    std::string node_;
    std::shared_ptr<GbmDevice> gbm_;
    std::string gbm_failure_;
};

} // namespace winekms
