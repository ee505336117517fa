// SPDX-License-Identifier: LGPL-2.1-or-later

#include "layout/displays.hpp"

#include "base/log.hpp"
#include "base/lookup.hpp"
#include "layout/monitor_tables.hpp"

namespace winekms {

Displays with_topology(const Displays &before, Topology topology, const Config &config,
                       const Acceptor &accepts)
{
    Displays after{.topology = std::move(topology)};
    after.outputs = make_outputs(after.topology, config);
    // The boot GPU has the first claim to the primary monitor.
    if (const Gpu *boot = find_by(after.topology.gpus, &Gpu::boot_vga, true))
        std::stable_partition(after.outputs.begin(), after.outputs.end(),
                              [&](const Output &output) { return output.gpu == boot->identity(); });

    // The placeholder is as large as the last primary, so that no window has to move.
    const auto &screens = before.current.layout.screens;
    after.outputs.push_back(
        placeholder_output(screens.empty() ? Size{1024, 768} : screens.front().rect.size()));

    after.current = plan_layout(after.outputs, before.current, accepts);
    after.saved = plan_layout(after.outputs, before.saved, accepts);
    return after;
}

void note_unused_tables(const Displays &displays, const Config &config)
{
    if (const auto note = MonitorTables{config, displays.topology}.note_on_unused(displays.outputs))
        say("note: {}", *note);
}

Displays initial_displays(Topology topology, const Config &config)
{
    return with_topology({}, std::move(topology), config, [](const Layout &) { return true; });
}

} // namespace winekms
