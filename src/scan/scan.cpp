#include "scan/scan.hpp"

#include "base/error.hpp"
#include "base/fd.hpp"
#include "base/limits.hpp"
#include "base/log.hpp"
#include "scan/drm.hpp"
#include "scan/udev.hpp"
#include "topology/gpu_name.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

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
            if (drmIsMaster(card.get()))
                drmDropMaster(card.get());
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

std::optional<RenderNode> find_render_node(const std::string &card)
{
    std::array<drmDevicePtr, 64> devices{};
    const int count = std::clamp<int>(drmGetDevices2(0, devices.data(), devices.size()), 0, devices.size());
    std::optional<RenderNode> best;
    for (const drmDevice *device : std::span{devices}.first(count)) {
        const auto node = [&](int kind) {
            return device->available_nodes & 1 << kind ? device->nodes[kind] : "";
        };
        struct stat status {};
        if (access(node(DRM_NODE_RENDER), R_OK | W_OK) == 0 && stat(node(DRM_NODE_RENDER), &status) == 0 &&
            (!best || node(DRM_NODE_PRIMARY) == card))
            best = {node(DRM_NODE_RENDER), status.st_rdev};
    }
    drmFreeDevices(devices.data(), count);
    return best;
}

} // namespace winekms
