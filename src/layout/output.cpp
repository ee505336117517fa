// SPDX-License-Identifier: LGPL-2.1-or-later

#include "layout/output.hpp"

#include "layout/monitor_tables.hpp"

#include <fmt/format.h>

namespace winekms {
namespace {

Port port_of(const Gpu &gpu, const Connector &connector)
{
    Port port{connector.name, connector.id, {}, connector.tile ? connector.tile->cell : Point{}};
    for (size_t i = 0; i < gpu.crtcs.size(); i++) {
        if (connector.possible_crtcs == Connector::any_crtc || (i < 32 && connector.possible_crtcs >> i & 1))
            port.crtcs.push_back(gpu.crtcs[i]);
    }
    return port;
}

bool has_full_size(const Connector &connector)
{
    return connector.tile && std::ranges::any_of(connector.modes, [&](const Mode &mode) {
               const Tile &tile = *connector.tile;
               return mode.size() ==
                      Size{tile.size.width * tile.grid.width, tile.size.height * tile.grid.height};
           });
}

/// The connected connectors of the same monitor. The one that represents the monitor comes first.
std::vector<const Connector *> tile_group(const Gpu &gpu, const Connector &connector)
{
    if (!connector.tile || !connector.connected)
        return {&connector};
    std::vector<const Connector *> group;
    for (const Connector &other : gpu.connectors) {
        if (other.connected && other.is_desktop() && other.tile && other.tile->group == connector.tile->group)
            group.push_back(&other);
    }
    std::ranges::stable_sort(group, {}, [](const Connector *member) {
        return std::tuple{!has_full_size(*member), member->tile->cell.y, member->tile->cell.x};
    });
    return group;
}

/// `list` prints a rotated monitor's size after rotation. The config's `mode` is read that way where the
/// monitor has no such mode before rotation.
void accept_rotated_mode(DisplayModeSource source, Output &output)
{
    auto &spec = source.configured;
    if (!spec || output.config.rotate.value_or(0) % 180 == 0 ||
        find_display_mode(output.list, spec->size, {}))
        return;
    spec->size = spec->size.rotated(90);
    output.config.mode = spec;
    output.list = make_display_modes(source);
}

Output make_output(const Gpu &gpu, const Connector &connector, const MonitorTables &tables)
{
    const auto group = tile_group(gpu, connector);
    Output output{
        .name = connector.name,
        .gpu = gpu.identity(),
        .connected = connector.connected && group.front() == &connector,
        .ports = {port_of(gpu, connector)},
    };
    if (connector.undetectable) {
        const auto enabled = tables.config_for(output).enabled;
        output.connected = enabled == true;
        output.may_have_monitor = !enabled.has_value();
    }
    if (!output.connected)
        return output;

    output.built_in = connector.is_built_in();
    output.edid = connector.edid;
    output.color = edid_color(connector.edid);
    const auto identity = identify_edid(connector.edid);
    output.monitor = identity.value_or(EdidIdentity{.size_mm = connector.size_mm});
    output.config = tables.config_for(output);
    output.config.dpi = connector.dpi ? connector.dpi : output.config.dpi;
    output.panel_rotation = output.config.rotate ? 0 : connector.panel_rotation;

    DisplayModeSource source{
        .modes = connector.modes,
        .preferred = connector.preferred,
        .modelines = output.config.modelines,
        .sizes = output.config.sizes,
        .configured = output.config.mode,
        .modes_are_guesses = !identity,
        .stretches = output.config.scaling == Scaling::stretch,
        .panel_rotation = output.panel_rotation,
        .max_size = gpu.max_size,
    };
    if (connector.tile && !has_full_size(connector) && connector.tile->grid.area() == std::ssize(group)) {
        source.tile = connector.tile;
        for (size_t i = 1; i < group.size(); i++)
            output.ports.push_back(port_of(gpu, *group[i]));
    }
    output.list = make_display_modes(source);
    accept_rotated_mode(source, output);

    const Size native = output.can_light() ? output.preferred().size : Size{};
    output.key = fmt::format("{} {} {} {} {}x{}", output.gpu,
                             connector.mst_path.empty() ? connector.name : connector.mst_path,
                             output.monitor.pnp_id, output.monitor.serial, native.width, native.height);
    return output;
}

} // namespace

std::vector<Output> make_outputs(const Topology &topology, const Config &config)
{
    const MonitorTables tables{config, topology};
    std::vector<Output> outputs;
    for (const Gpu &gpu : topology.gpus) {
        for (const Connector &connector : gpu.connectors) {
            if (!connector.is_desktop())
                continue;
            Output &output = outputs.emplace_back(make_output(gpu, connector, tables));
            if (topology.is_ghost(gpu) && !output.config.enabled.has_value())
                output = {.name = output.name, .gpu = output.gpu, .ports = output.ports};
        }
    }
    return outputs;
}

Output placeholder_output(Size size)
{
    return {
        .name = std::string{placeholder_name},
        .key = fmt::format("{} {}x{}", placeholder_name, size.width, size.height),
        .connected = true,
        .list = make_display_modes({.modes = {make_up_mode(size, 60)}}),
    };
}

} // namespace winekms
