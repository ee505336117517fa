// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "render/gbm.hpp"

namespace winekms {

/// Copies dma-bufs into ordinary memory. Reading waits for the GPU, so it belongs on a Worker.
class DmabufReader {
public:
    /// `node` is the render node of the GPU that makes the buffers. It is opened at the first read.
    explicit DmabufReader(std::string node) : node_(std::move(node)) {}

    /// Why `dmabuf` can never be read; empty if it may be readable.
    static std::string fault_in(const Dmabuf &dmabuf);
    /// Throws an Error with the cause if the buffer cannot be read.
    Image read(const Dmabuf &dmabuf);

private:
    std::string node_;
    std::shared_ptr<GbmDevice> gbm_;
    std::string gbm_failure_;
};

} // namespace winekms
