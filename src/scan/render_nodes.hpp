// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <string>
#include <sys/types.h>
#include <vector>

namespace winekms {

/// A GPU on which programs and the renderer can draw.
struct RenderNode {
    std::string path; ///< /dev/dri/renderD128
    dev_t number = 0;
    std::string card; ///< the same GPU's primary node, if it has one
    bool is_pci = false;
    std::string denied;  ///< why this user cannot open it, with the remedy; empty if they can
    std::string driver;  ///< the kernel's
    bool has_3d = false; ///< false for a virtual GPU that only shows pictures
    bool has_explicit_sync = false;

    bool operator==(const RenderNode &) const = default;
    /// Whether all work and every flip go through one queue, so that none can overtake a program's drawing.
    bool works_in_order() const { return driver == "virtio_gpu" && has_3d; }
};

std::vector<RenderNode> find_render_nodes();

/// The group that owns a device's node, for advice; `usual` where root does.
std::string group_of(const std::string &path, const std::string &usual);

} // namespace winekms
