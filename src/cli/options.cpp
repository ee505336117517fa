// SPDX-License-Identifier: LGPL-2.1-or-later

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
    if (backend == "x11" && !WINEKMS_X11)
        throw InputError(
            "this winekms was built without the x11 back end; use --backend virtual or kms, or build it "
            "with -Dx11=enabled");
    if (!vnc.empty() && !WINEKMS_VNC)
        throw InputError("this winekms was built without VNC; build it with -Dvnc=enabled");
}

std::vector<std::string> Options::as_arguments() const
{
    std::vector<std::string> words{"--backend", backend, "--renderer", renderer};
    const auto add = [&](const char *option, const std::vector<std::string> &values) {
        for (const std::string &value : values) {
            if (!value.empty())
                words.insert(words.end(), {option, value});
        }
    };
    add("--monitor", monitors);
    add("--topology", {topology});
    add("--config", {config});
    add("--vnc", vnc);
    if (fullscreen)
        words.emplace_back("--fullscreen");
    return words;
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
