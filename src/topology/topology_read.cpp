// SPDX-License-Identifier: LGPL-2.1-or-later

#include "base/base64.hpp"
#include "base/error.hpp"
#include "base/file.hpp"
#include "base/limits.hpp"
#include "base/lookup.hpp"
#include "base/text.hpp"
#include "topology/edid.hpp"
#include "topology/gpu_name.hpp"
#include "topology/topology_file.hpp"

#include <fmt/format.h>
#include <map>
#include <nlohmann/json.hpp>
#include <set>
#include <xf86drm.h>
#include <xf86drmMode.h>

namespace winekms {
namespace {

using Json = nlohmann::json;

/// A place in the document. An absent member reads as empty; one of the wrong type is an error.
class Node {
public:
    Node(const Json &value, std::string path) : value_(value), path_(std::move(path)) {}

    explicit operator bool() const { return !value_.is_null(); }
    [[noreturn]] void fail(std::string_view cause) const
    {
        throw InputError(fmt::format("{} {}", path_, cause));
    }

    Node operator[](const char *key) const
    {
        static const Json absent;
        expect(value_.is_object(), "an object");
        const auto found = value_.find(key);
        return {found == value_.end() ? absent : *found, path_ + "." + key};
    }

    const Node &required() const
    {
        if (!*this)
            fail("is missing");
        return *this;
    }

    std::vector<Node> items(size_t limit, std::string_view what) const
    {
        expect(value_.is_array(), "an array");
        if (value_.size() > limit)
            fail(fmt::format("has {} {}, past the limit of {}", value_.size(), what, limit));
        std::vector<Node> nodes;
        for (const Json &item : value_)
            nodes.emplace_back(item, fmt::format("{}[{}]", path_, nodes.size()));
        return nodes;
    }

    template <typename T>
    T number() const
    {
        constexpr uint64_t most = std::numeric_limits<T>::max();
        if (*this && !(value_.is_number_unsigned() && value_.get<uint64_t>() <= most))
            fail(fmt::format("must be a whole number from 0 to {}", most));
        return *this ? value_.get<T>() : T{};
    }

    bool flag() const
    {
        expect(value_.is_boolean(), "true or false");
        return *this && value_.get<bool>();
    }

    std::string text() const
    {
        expect(value_.is_string(), "a string");
        return *this ? value_.get<std::string>() : std::string{};
    }

    std::string name() const { return printable(text().substr(0, 120)); }

private:
    void expect(bool holds, std::string_view type) const
    {
        if (*this && !holds)
            fail(fmt::format("must be {}", type));
    }

    const Json &value_;
    std::string path_;
};

Mode read_mode(const Node &node)
{
    const auto field = [&](const char *key) { return node[key].required().number<uint16_t>(); };
    const int width = node["hdisplay"].required().number<int32_t>();
    const int height = node["vdisplay"].required().number<int32_t>();
    check_side_limit(width, height);
    return {
        .clock = node["clock"].required().number<uint32_t>(),
        .hdisplay = field("hdisplay"),
        .hsync_start = field("hsync_start"),
        .hsync_end = field("hsync_end"),
        .htotal = field("htotal"),
        .hskew = node["hskew"].number<uint16_t>(),
        .vdisplay = field("vdisplay"),
        .vsync_start = field("vsync_start"),
        .vsync_end = field("vsync_end"),
        .vtotal = field("vtotal"),
        .vscan = node["vscan"].number<uint16_t>(),
        .flags = node["flags"].number<uint32_t>(),
    };
}

void read_properties(const Node &properties, Connector &connector)
{
    const Node data = properties["EDID"]["data"];
    const auto edid = from_base64(data.text());
    if (!edid)
        data.fail("is not base64");
    check_edid_limit(*edid);
    connector.edid = *edid;
    connector.non_desktop = properties["non-desktop"]["raw_value"].number<uint64_t>();
    connector.panel_rotation =
        panel_rotation_from_property(properties["panel orientation"]["raw_value"].number<uint64_t>());
    connector.mst_path = lasting_mst_path(properties["PATH"]["data"].name());
}

/// `encoders` gives each encoder's possible CRTCs.
Connector read_connector(const Node &node, const std::map<uint32_t, uint32_t> &encoders)
{
    Connector connector{
        .id = node["id"].required().number<uint32_t>(),
        .type = node["type"].required().number<uint32_t>(),
        .name = node["winekms"]["name"].name(),
        .connected = node["status"].required().number<uint32_t>() == DRM_MODE_CONNECTED,
        .undetectable = node["status"].number<uint32_t>() == DRM_MODE_UNKNOWNCONNECTION,
        .size_mm = {node["phy_width"].number<int32_t>(), node["phy_height"].number<int32_t>()},
        .tile = parse_tile(node["winekms"]["tile"].text()),
    };
    std::optional<size_t> preferred;
    for (const Node &mode : node["modes"].items(limits::connector_modes, "modes")) {
        if (!preferred && mode["type"].number<uint32_t>() & DRM_MODE_TYPE_PREFERRED)
            preferred = connector.modes.size();
        connector.modes.push_back(read_mode(mode));
    }
    connector.preferred = preferred.value_or(0);
    for (const Node &id : node["encoders"].items(limits::objects, "encoders")) {
        if (const auto found = encoders.find(id.number<uint32_t>()); found != encoders.end())
            connector.possible_crtcs |= found->second;
    }
    read_properties(node["properties"], connector);
    return connector;
}

/// A card's address in the form of udev's ID_PATH, from what drm_info records since 2.6. A USB device gets
/// none, because its numbers change each time that it is plugged in.
std::string bus_address(const Node &device)
{
    const Node data = device["bus_data"];
    const auto field = [&](const char *key) { return data[key].required().number<uint32_t>(); };
    if (data && device["bus_type"].number<uint32_t>() == DRM_BUS_PCI)
        return fmt::format("pci-{:04x}:{:02x}:{:02x}.{:x}", field("domain"), field("bus"), field("slot"),
                           field("function"));
    return data["fullname"] ? "platform-" + data["fullname"].name() : "";
}

/// Gives a bus address to each card that lacks one. Cards that would share an address get none, and are still
/// known by their nodes.
void add_bus_addresses(const Json &document, std::vector<Gpu> &gpus)
{
    std::vector<std::string> addresses;
    for (const auto &card : document.items()) {
        const Gpu &gpu = gpus[addresses.size()];
        addresses.push_back(gpu.address.empty() ? bus_address(Node{card.value(), gpu.node}["device"])
                                                : gpu.address);
    }
    for (size_t i = 0; i < gpus.size(); i++) {
        if (std::ranges::count(addresses, addresses[i]) == 1 && !find_by(gpus, &Gpu::node, addresses[i]))
            gpus[i].address = addresses[i];
    }
}

Gpu read_gpu(const std::string &path, const Node &node)
{
    const Node extra = node["winekms"];
    Gpu gpu{
        .node = path,
        .driver = node["driver"].required()["name"].required().name(),
        .name = extra["name"].name(),
        .address = extra["address"].name(),
        .boot_vga = extra["boot_vga"].flag(),
        .removable = extra["removable"].flag(),
        .max_size = {node["fb_size"]["max_width"].number<int32_t>(),
                     node["fb_size"]["max_height"].number<int32_t>()},
    };
    const Node bus = node["device"]["bus_type"];
    gpu.removable |= bus.number<uint32_t>() == DRM_BUS_USB;
    if (bus && bus.number<uint32_t>() == DRM_BUS_PCI) {
        const Node ids = node["device"]["device_data"];
        gpu.pci = {ids["vendor"].number<uint16_t>(), ids["device"].number<uint16_t>(),
                   ids["subsystem_vendor"].number<uint16_t>(), ids["subsystem_device"].number<uint16_t>(),
                   extra["revision"].number<uint8_t>()};
    }
    if (gpu.name.empty())
        gpu.name = gpu_name(gpu.pci, node["driver"]["desc"].name(), gpu.driver);

    for (const Node &crtc : node["crtcs"].items(limits::objects, "CRTCs")) {
        const auto id = crtc["id"].required().number<uint32_t>();
        if (contains(gpu.crtcs, id))
            crtc.fail("repeats an id");
        gpu.crtcs.push_back(id);
    }
    std::map<uint32_t, uint32_t> encoders;
    for (const Node &encoder : node["encoders"].items(limits::objects, "encoders"))
        encoders[encoder["id"].number<uint32_t>()] = encoder["possible_crtcs"].number<uint32_t>();
    for (const Node &connector : node["connectors"].items(limits::objects, "connectors"))
        gpu.connectors.push_back(read_connector(connector, encoders));
    return gpu;
}

/// drm_info records no names. The kernel numbers each type across all cards, and so does this.
void name_connectors(Topology &topology)
{
    std::set<std::string> taken;
    for (const Gpu &gpu : topology.gpus) {
        for (const Connector &connector : gpu.connectors) {
            if (!connector.name.empty() && !taken.insert(lower_case(connector.name)).second)
                throw InputError(fmt::format("two connectors are named {}", connector.name));
        }
    }
    for (Gpu &gpu : topology.gpus) {
        for (Connector &connector : gpu.connectors) {
            for (uint32_t number = 1; connector.name.empty(); number++) {
                if (taken.insert(lower_case(connector_name(connector.type, number))).second)
                    connector.name = connector_name(connector.type, number);
            }
        }
    }
}

/// Limits the JSON's nesting. nlohmann's parser callback could too, but with a callback the parser searches
/// an array once for each object that it adds.
void check_depth(std::string_view text)
{
    int depth = 0;
    bool in_string = false;
    for (size_t at = 0; at < text.size(); at++) {
        const char c = text[at];
        in_string ^= c == '"';
        at += in_string && c == '\\';
        depth += in_string ? 0 : (c == '[' || c == '{') - (c == ']' || c == '}');
        if (depth > limits::topology_depth)
            throw InputError(
                fmt::format("nested deeper than the limit of {} levels", limits::topology_depth));
    }
}

constexpr std::string_view how_to_make_one = "`winekms dump` and `drm_info -j` print a topology";

Json parse_json(const std::string &text)
{
    if (trim(text).empty())
        throw InputError("the file is empty");
    check_depth(text);
    try {
        return Json::parse(text);
    } catch (const Json::exception &error) {
        if (text.find("Node: /dev/") != std::string::npos)
            throw InputError("this is drm_info's text, which lacks the modes' timings; use `drm_info -j`");
        // Strips nlohmann's tag from the start of its message, and the quoted input from the end.
        std::string_view cause = error.what();
        cause.remove_prefix(cause.find(']') + 2);
        throw InputError(fmt::format("not JSON: {}; {}",
                                     cause.substr(0, std::min<size_t>(cause.find("; last read"), 200)),
                                     how_to_make_one));
    }
}

} // namespace

Topology parse_topology(std::string_view contents)
{
    const Json document = parse_json(decode_text(contents));
    if (!document.is_object())
        throw InputError(
            fmt::format("not a topology, which has one member for each card; {}", how_to_make_one));

    Topology topology;
    std::set<std::string> identities;
    for (const auto &card : document.items()) {
        const std::string path = printable(card.key().substr(0, 120));
        const Gpu &gpu = topology.gpus.emplace_back(read_gpu(path, Node{card.value(), path}));
        if (!identities.insert(gpu.identity()).second)
            throw InputError(fmt::format("two cards are at {}", gpu.identity()));
        topology.check_display_limit();
    }
    add_bus_addresses(document, topology.gpus);
    sort_gpus(topology.gpus);
    name_connectors(topology);
    return topology;
}

Topology load_topology(const std::filesystem::path &path)
{
    return located(path, [&] { return parse_topology(read_file(path, limits::topology_bytes)); });
}

} // namespace winekms
