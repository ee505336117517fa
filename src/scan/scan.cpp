// SPDX-License-Identifier: LGPL-2.1-or-later

#include "scan/scan.hpp"

#include "base/error.hpp"
#include "base/fd.hpp"
#include "base/limits.hpp"
#include "base/log.hpp"
#include "scan/drm.hpp"
#include "scan/udev.hpp"
#include "topology/gpu_name.hpp"

#include <fcntl.h>

namespace winekms {

Topology scan_topology()
{
    Topology topology;
    for (Gpu &gpu : find_cards(open_udev().get(), own_seat())) {
        guarded([&] {
            const Fd card{open(gpu.node.c_str(), O_RDONLY | O_CLOEXEC)};
            if (!card)
                throw_errno("skipping " + gpu.node);
            // The first to open a card becomes its master, and would lock out a desktop that is starting.
            if (drmIsMaster(card.get()) && drmDropMaster(card.get()) != 0)
                trace_failure(errno, "give up DRM master on {}", gpu.node);
            const std::string description = read_card(card.get(), false, gpu);
            gpu.name = gpu_name(gpu.pci, description, gpu.driver);
            topology.gpus.push_back(std::move(gpu));
        });
    }
    trim_to_limit(topology);
    return topology;
}

void trim_to_limit(Topology &topology)
{
    if (topology.display_count() > limits::displays)
        warn("skipping displays past the limit of {}", limits::displays);
    while (topology.display_count() > limits::displays) {
        Gpu &last = topology.gpus.back();
        if (last.connectors.size() > 1)
            last.connectors.pop_back();
        else
            topology.gpus.pop_back();
    }
}

} // namespace winekms
