#include "cli/options.hpp"

#include "base/error.hpp"
#include "scan/scan.hpp"
#include "topology/made_up.hpp"
#include "topology/topology_file.hpp"

namespace winekms {

void Options::check() const
{
    if (!monitors.empty() && !topology.empty())
        throw InputError("--monitor and --topology cannot be used together");
    if (backend == "kms" && has_made_up_hardware())
        throw InputError(
            "--backend kms shows the real monitors, so it takes neither --monitor nor --topology");
    if (fullscreen && backend != "x11" && backend != "auto")
        throw InputError("--fullscreen is for the x11 back end");
}

Topology Options::load_hardware() const
{
    if (!topology.empty())
        return load_topology(topology);
    if (!monitors.empty())
        return made_up_topology(monitors);
    if (backend == "x11") {
        Topology real = scan_topology();
        for (const Gpu &gpu : real.gpus) {
            if (std::ranges::any_of(gpu.connectors,
                                    [](const Connector &c) { return c.is_desktop() && !c.modes.empty(); }))
                return real;
        }
    }
    return made_up_topology({backend == "x11" && !fullscreen ? "1280x800" : "1920x1080"});
}

} // namespace winekms
