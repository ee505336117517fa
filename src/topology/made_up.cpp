// SPDX-License-Identifier: LGPL-2.1-or-later

#include "topology/made_up.hpp"

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/limits.hpp"
#include "base/log.hpp"
#include "base/text.hpp"
#include "topology/edid.hpp"
#include "topology/edid_file.hpp"
#include "topology/mode_words.hpp"
#include "topology/names.hpp"

#include <drm_mode.h>
#include <fmt/ranges.h>

namespace winekms {
namespace {

/// An EDID of the largest size, in UTF-16 hex and with edid-decode's reading after it, stays below this.
constexpr size_t edid_file_limit = size_t{4} << 20;

void copy_monitor(const Connector &from, Connector &to)
{
    to.connected = from.connected;
    to.undetectable = from.undetectable;
    to.size_mm = from.size_mm;
    to.edid = from.edid;
    to.modes = from.modes;
    to.preferred = from.preferred;
    to.tile = from.tile;
    to.dpi = from.dpi;
}

/// A made-up connector can take any CRTC, and brings one along.
Connector &add_virtual_connector(Gpu &gpu, uint32_t number)
{
    uint32_t id = 1;
    for (const Connector &connector : gpu.connectors)
        id = std::max(id, connector.id + 1);
    const uint32_t crtc = gpu.crtcs.empty() ? 1000 : *std::ranges::max_element(gpu.crtcs) + 1;
    gpu.crtcs.push_back(crtc);
    return gpu.connectors.emplace_back(Connector{
        .id = id,
        .type = DRM_MODE_CONNECTOR_VIRTUAL,
        .name = connector_name(DRM_MODE_CONNECTOR_VIRTUAL, number),
        .possible_crtcs = Connector::any_crtc,
    });
}

[[noreturn]] void no_such_connector(const Topology &topology, const std::string &name)
{
    throw InputError(fmt::format("there is no connector '{}'; there is {}", name,
                                 fmt::join(topology.connector_names(), ", ")));
}

Connector *connector_meant(Topology &topology, const std::string &name)
{
    const auto meant = find_connector_name(name, topology.connector_names());
    return meant ? topology.find_connector(*meant) : nullptr;
}

bool is_file(const std::string &name)
{
    std::error_code ignored;
    return std::filesystem::exists(name, ignored);
}

/// FILE, or FILE#N for the Nth of its monitors alone.
std::vector<Connector> monitors_in_file(const std::string &spec)
{
    const size_t mark = is_file(spec) ? std::string::npos : spec.rfind('#');
    const auto chosen = mark == std::string::npos ? std::nullopt : to_number<size_t>(spec.substr(mark + 1));
    const std::string name = chosen ? spec.substr(0, mark) : spec;
    return located(name, [&] {
        EdidFile file = decode_edid_file(read_file(name, edid_file_limit));
        for (const std::string &warning : file.warnings)
            warn("{}: {}", name, warning);
        if (chosen && (*chosen < 1 || *chosen > file.edids.size()))
            throw InputError(fmt::format("there is no monitor #{}; it has {}", *chosen, file.edids.size()));
        if (chosen)
            file.edids = {file.edids[*chosen - 1]};
        std::vector<Connector> monitors(file.edids.size());
        std::ranges::transform(file.edids, monitors.begin(), monitor_from_edid);
        return monitors;
    });
}

} // namespace

size_t dpi_mark(const std::string &spec)
{
    return is_file(spec) ? std::string::npos : lower_case(spec).find(",dpi=");
}

Connector monitor_from_edid(Bytes edid)
{
    Connector monitor{.connected = true, .modes = edid_modes(edid)};
    if (monitor.modes.empty())
        monitor.modes.push_back(make_up_mode({1024, 768}, 60)); // as the kernel does
    if (monitor.modes.size() > limits::connector_modes)
        throw InputError(
            fmt::format("the EDID has more than the limit of {} modes", limits::connector_modes));
    monitor.size_mm = identify_edid(edid).value_or(EdidIdentity{}).size_mm;
    monitor.edid = std::move(edid);
    return monitor;
}

Connector monitor_from_mode(const ModeSpec &mode)
{
    if (mode.interlaced)
        throw InputError("a made-up monitor cannot be interlaced; give it a modeline in the config");
    const auto at_96_dpi = [](int pixels) { return (pixels * 254 + 480) / 960; };
    return {
        .connected = true,
        .size_mm = {at_96_dpi(mode.size.width), at_96_dpi(mode.size.height)},
        .modes = {make_up_mode(mode.size, mode.rate.value_or(60))},
    };
}

std::vector<Connector> made_up_monitors(const std::string &spec)
{
    if (const size_t mark = dpi_mark(spec); mark != std::string::npos) {
        const int dpi = parse_dpi(spec.substr(spec.rfind('=') + 1));
        std::vector<Connector> monitors = made_up_monitors(spec.substr(0, mark));
        for (Connector &monitor : monitors)
            monitor.dpi = dpi;
        return monitors;
    }
    // A file may be named after its mode, as 1920x1080.bin or 1080p is.
    const bool is_plain_mode =
        spec.find_first_not_of("0123456789xXi@.-") == std::string::npos && !spec.empty();
    if (is_plain_mode || (looks_like_mode_spec(spec) && !is_file(spec)))
        return {monitor_from_mode(parse_mode_spec(spec))};
    return monitors_in_file(spec);
}

Topology made_up_topology(const std::vector<std::string> &specs)
{
    Topology topology{{Gpu{.node = "virtual", .driver = "winekms", .name = "winekms Virtual Display"}}};
    uint32_t number = 0;
    for (const std::string &spec : specs) {
        for (const Connector &monitor : made_up_monitors(spec))
            copy_monitor(monitor, add_virtual_connector(topology.gpus[0], ++number));
    }
    topology.check_display_limit();
    return topology;
}

void plug_monitor(Topology &topology, const std::string &connector, const Connector &monitor)
{
    Topology changed = topology;
    Connector *socket = connector_meant(changed, connector);
    if (!socket) {
        const std::string name = lower_case(connector);
        const uint16_t number =
            name.starts_with("virtual-") ? to_number<uint16_t>(name.substr(8)).value_or(0) : 0;
        if (!number || name[8] == '0' || changed.gpus.empty())
            no_such_connector(topology, connector);
        socket = &add_virtual_connector(changed.gpus[0], number);
    }
    copy_monitor(monitor, *socket);
    changed.check_display_limit();
    topology = std::move(changed);
}

void unplug_monitor(Topology &topology, const std::string &connector)
{
    Connector *socket = connector_meant(topology, connector);
    if (!socket)
        no_such_connector(topology, connector);
    copy_monitor({}, *socket);
}

} // namespace winekms
