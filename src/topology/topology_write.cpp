// SPDX-License-Identifier: LGPL-2.1-or-later

#include "base/base64.hpp"
#include "topology/topology_file.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>
#include <xf86drm.h>
#include <xf86drmMode.h>

namespace winekms {
namespace {

using OrderedJson = nlohmann::ordered_json;

/// Changes only with a migration in the reader.
constexpr int format_version = 1;

OrderedJson write_mode(const Mode &mode, bool preferred)
{
    return {
        {"name", fmt::format("{}x{}{}", mode.hdisplay, mode.vdisplay, mode.interlaced() ? "i" : "")},
        {"vrefresh", mode.hz()},
        {"clock", mode.clock},
        {"hdisplay", mode.hdisplay},
        {"hsync_start", mode.hsync_start},
        {"hsync_end", mode.hsync_end},
        {"htotal", mode.htotal},
        {"hskew", mode.hskew},
        {"vdisplay", mode.vdisplay},
        {"vsync_start", mode.vsync_start},
        {"vsync_end", mode.vsync_end},
        {"vtotal", mode.vtotal},
        {"vscan", mode.vscan},
        {"flags", mode.flags},
        {"type", DRM_MODE_TYPE_DRIVER | (preferred ? DRM_MODE_TYPE_PREFERRED : 0)},
    };
}

OrderedJson write_connector(const Connector &connector, size_t encoder)
{
    OrderedJson json{
        {"id", connector.id},
        {"type", connector.type},
        {"status", connector.connected      ? DRM_MODE_CONNECTED
                   : connector.undetectable ? DRM_MODE_UNKNOWNCONNECTION
                                            : DRM_MODE_DISCONNECTED},
        {"phy_width", connector.size_mm.width},
        {"phy_height", connector.size_mm.height},
        {"encoders", OrderedJson::array({encoder})},
        {"modes", OrderedJson::array()},
        {"winekms", {{"name", connector.name}}},
    };
    for (size_t i = 0; i < connector.modes.size(); i++)
        json["modes"].push_back(write_mode(connector.modes[i], i == connector.preferred));
    if (const auto &t = connector.tile)
        json["winekms"]["tile"] =
            fmt::format("{}:1:{}:{}:{}:{}:{}:{}", t->group, t->grid.width, t->grid.height, t->cell.x,
                        t->cell.y, t->size.width, t->size.height);

    OrderedJson &properties = json["properties"];
    properties["EDID"]["data"] =
        connector.edid.empty() ? OrderedJson{} : OrderedJson(to_base64(connector.edid));
    properties["non-desktop"]["raw_value"] = int{connector.non_desktop};
    properties["panel orientation"]["raw_value"] = panel_rotation_to_property(connector.panel_rotation);
    if (!connector.mst_path.empty())
        properties["PATH"]["data"] = "mst:0" + connector.mst_path;
    return json;
}

OrderedJson write_gpu(const Gpu &gpu)
{
    OrderedJson json{
        {"driver", {{"name", gpu.driver}}},
        {"device", {{"bus_type", gpu.pci ? DRM_BUS_PCI : DRM_BUS_PLATFORM}}},
        {"fb_size", {{"max_width", gpu.max_size.width}, {"max_height", gpu.max_size.height}}},
        {"winekms",
         {{"format", format_version},
          {"name", gpu.name},
          {"address", gpu.address},
          {"boot_vga", gpu.boot_vga},
          {"removable", gpu.removable}}},
        {"connectors", OrderedJson::array()},
        {"encoders", OrderedJson::array()},
        {"crtcs", OrderedJson::array()},
    };
    if (gpu.pci) {
        json["device"]["device_data"] = {{"vendor", gpu.pci->vendor},
                                         {"device", gpu.pci->device},
                                         {"subsystem_vendor", gpu.pci->subsystem_vendor},
                                         {"subsystem_device", gpu.pci->subsystem_device}};
        json["winekms"]["revision"] = gpu.pci->revision;
    }
    // The dump gives each connector one encoder, which stands for all of its real ones.
    for (const Connector &connector : gpu.connectors) {
        const size_t encoder = json["encoders"].size() + 1;
        json["connectors"].push_back(write_connector(connector, encoder));
        json["encoders"].push_back({{"id", encoder}, {"possible_crtcs", connector.possible_crtcs}});
    }
    for (const uint32_t crtc : gpu.crtcs)
        json["crtcs"].push_back({{"id", crtc}});
    return json;
}

} // namespace

std::string write_topology(const Topology &topology)
{
    OrderedJson document = OrderedJson::object();
    for (const Gpu &gpu : topology.gpus)
        document[gpu.node] = write_gpu(gpu);
    return document.dump(2, ' ', false, OrderedJson::error_handler_t::replace) + "\n";
}

} // namespace winekms
