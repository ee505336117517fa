// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "config/config.hpp"
#include "layout/display_modes.hpp"
#include "topology/edid.hpp"

namespace winekms {

/// A connector that an output's picture goes through.
struct Port {
    std::string connector;
    uint32_t connector_id = 0;
    std::vector<uint32_t> crtcs; ///< the CRTCs that can drive the connector
    Point cell;                  ///< its place among a tiled monitor's tiles
};

/// One place for a monitor: a desktop connector with what is plugged into it and configured for it.
struct Output {
    std::string name; ///< the connector's
    std::string gpu;  ///< Gpu::identity(); empty for the placeholder
    std::string key;  ///< the same when the same monitor returns to the same socket
    bool connected = false;
    bool may_have_monitor = false; ///< neither the kernel nor the config says if one is there
    bool built_in = false;
    EdidIdentity monitor;
    Bytes edid;
    EdidColor color;
    int panel_rotation = 0;
    std::vector<Port> ports; ///< its own connector first, then those of the other tiles
    DisplayModeList list;
    MonitorConfig config;

    bool can_light() const { return !list.modes.empty(); }
    const DisplayMode &preferred() const { return list.modes[list.preferred]; }
};

/// Every output, by GPU and then by connector. A tiled monitor is one output, and its other connectors count
/// as unplugged. A ghost GPU's connector also counts as unplugged, unless the config says whether it is
/// enabled.
std::vector<Output> make_outputs(const Topology &topology, const Config &config);

/// The output that holds the desktop while no monitor is lit. It has no ports.
Output placeholder_output(Size size);

constexpr std::string_view placeholder_name = "Disconnected";

} // namespace winekms
