// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "topology/topology.hpp"

namespace winekms {

/// The GPU that OpenGL and Direct3D draw on. For a software renderer, that is the primary display's.
struct RenderGpu {
    PciId pci;
    std::string name; ///< empty for a GPU that is not in the chain
    bool is_accelerated = false;
    uint64_t memory = 0; ///< in bytes; 0 where only OpenGL can say
};

/// In bytes. A GPU without memory of its own may use it all.
uint64_t machine_memory();

/// Loads EGL, and throws as egl() does.
RenderGpu render_gpu();

} // namespace winekms
