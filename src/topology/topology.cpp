// SPDX-License-Identifier: LGPL-2.1-or-later

#include "topology/topology.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"

#include <array>
#include <fmt/format.h>
#include <tuple>
#include <xf86drmMode.h>

namespace winekms {
namespace {

/// Degrees for each value of "panel orientation": Normal, Upside Down, Left Side Up, Right Side Up.
constexpr std::array panel_rotations{0, 180, 90, 270};

} // namespace

bool Connector::is_desktop() const
{
    return type != DRM_MODE_CONNECTOR_WRITEBACK && !non_desktop;
}

bool Connector::is_built_in() const
{
    return type == DRM_MODE_CONNECTOR_eDP || type == DRM_MODE_CONNECTOR_LVDS ||
           type == DRM_MODE_CONNECTOR_DSI || type == DRM_MODE_CONNECTOR_DPI;
}

size_t Gpu::display_count() const
{
    return std::max<size_t>(1, std::ranges::count_if(connectors, &Connector::is_desktop));
}

size_t Topology::display_count() const
{
    size_t count = 0;
    for (const Gpu &gpu : gpus)
        count += gpu.display_count();
    return count;
}

void Topology::check_display_limit() const
{
    if (display_count() > limits::displays)
        throw InputError(
            fmt::format("{} displays are past the limit of {}", display_count(), limits::displays));
}

// NVIDIA's driver removes the firmware's framebuffer only with nvidia-drm.fbdev=1. An NVIDIA GPU counts as
// having taken over even without boot_vga, which UEFI machines with two GPUs can give to the wrong one.
bool Topology::is_ghost(const Gpu &gpu) const
{
    const auto is_firmware = [](const Gpu &each) {
        return each.driver == "simpledrm" || each.driver == "efidrm" || each.driver == "vesadrm" ||
               each.driver == "ofdrm";
    };
    const auto has_taken_over = [&](const Gpu &other) {
        const bool may_have = other.boot_vga || (other.driver == "nvidia-drm" && !other.removable);
        return may_have && !is_firmware(other) &&
               std::ranges::any_of(other.connectors, &Connector::connected);
    };
    return is_firmware(gpu) && std::ranges::any_of(gpus, has_taken_over);
}

Connector *Topology::find_connector(std::string_view name)
{
    for (Gpu &gpu : gpus) {
        for (Connector &connector : gpu.connectors) {
            if (equal_ignoring_case(connector.name, name))
                return &connector;
        }
    }
    return nullptr;
}

std::vector<std::string> Topology::connector_names() const
{
    std::vector<std::string> names;
    for (const Gpu &gpu : gpus)
        std::ranges::transform(gpu.connectors, std::back_inserter(names), &Connector::name);
    return names;
}

void sort_gpus(std::vector<Gpu> &gpus)
{
    // The length goes before the node's name so that card10 follows card9.
    const auto key = [](const Gpu &gpu) {
        return std::make_tuple(gpu.address.empty(), std::cref(gpu.address), gpu.node.size(),
                               std::cref(gpu.node));
    };
    std::ranges::sort(gpus, [&](const Gpu &a, const Gpu &b) { return key(a) < key(b); });
}

std::string connector_name(uint32_t type, uint32_t number)
{
    const char *name = drmModeGetConnectorTypeName(type);
    return fmt::format("{}-{}", name ? name : "Unknown", number);
}

int panel_rotation_from_property(uint64_t value)
{
    return value < panel_rotations.size() ? panel_rotations[value] : 0;
}

uint64_t panel_rotation_to_property(int degrees)
{
    return std::ranges::find(panel_rotations, degrees) - panel_rotations.begin();
}

std::string lasting_mst_path(std::string_view text)
{
    return std::string{text.substr(std::min(text.find('-'), text.size()))};
}

std::optional<Tile> parse_tile(std::string_view text)
{
    // group:flags:columns:rows:column:row:width:height
    std::vector<int32_t> numbers;
    for (const std::string_view field : split(text, ":"))
        numbers.push_back(to_number<uint16_t>(field).value_or(0));
    if (numbers.size() != 8)
        return std::nullopt;
    const Tile tile{static_cast<uint32_t>(numbers[0]),
                    {numbers[2], numbers[3]},
                    {numbers[4], numbers[5]},
                    {numbers[6], numbers[7]}};
    const bool sane =
        Rect::of(tile.grid).contains(tile.cell) && tile.grid.fits_in({64, 64}) && !tile.size.empty();
    return sane ? std::optional{tile} : std::nullopt;
}

} // namespace winekms
