// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "topology/mode.hpp"

#include <string>
#include <vector>

namespace winekms {

using Bytes = std::vector<uint8_t>;

/// A connector's share of a monitor that takes several cables.
struct Tile {
    uint32_t group = 0;
    Size grid;  ///< tiles across and down
    Point cell; ///< this tile's column and row
    Size size;  ///< this tile's pixels

    bool operator==(const Tile &) const = default;
};

struct Connector {
    /// A value of `possible_crtcs` that allows all of the GPU's CRTCs, even beyond the kernel's limit of 32.
    static constexpr uint32_t any_crtc = 0xffffffff;

    uint32_t id = 0;
    uint32_t type = 0; ///< DRM_MODE_CONNECTOR_*
    std::string name;  ///< as the kernel names it: HDMI-A-1
    bool connected = false;
    bool undetectable = false; ///< its status is "unknown", as a composite output's is
    Size size_mm;
    Bytes edid;
    std::vector<Mode> modes;
    size_t preferred = 0;        ///< index into `modes`
    uint32_t possible_crtcs = 0; ///< bits are indices into Gpu::crtcs
    int panel_rotation = 0;      ///< degrees anticlockwise that make a sideways panel's picture upright
    bool non_desktop = false;
    std::string mst_path; ///< the lasting part of a DP-MST connector's PATH
    std::optional<Tile> tile;
    std::optional<int> dpi; ///< from a made-up monitor's `,dpi=N`

    bool operator==(const Connector &) const = default;
    /// False for writeback connectors and headsets.
    bool is_desktop() const;
    /// Whether it leads to a laptop's or a tablet's own panel.
    bool is_built_in() const;
};

struct PciId {
    uint16_t vendor = 0;
    uint16_t device = 0;
    uint16_t subsystem_vendor = 0;
    uint16_t subsystem_device = 0;
    uint8_t revision = 0;

    bool operator==(const PciId &) const = default;
};

struct Gpu {
    std::string node;    ///< /dev/dri/card0
    std::string driver;  ///< the kernel's DRM driver
    std::string name;    ///< for people
    std::string address; ///< udev's ID_PATH; empty in a file that has none
    std::optional<PciId> pci;
    bool boot_vga = false;
    bool removable = false;
    Size max_size; ///< of a framebuffer; empty where unknown
    std::vector<uint32_t> crtcs;
    std::vector<Connector> connectors;

    bool operator==(const Gpu &) const = default;
    /// A key for the GPU that stays the same from boot to boot, as far as one is known.
    const std::string &identity() const { return address.empty() ? node : address; }
    /// The number of display records: one for each desktop connector, or one for a GPU without any.
    size_t display_count() const;
};

/// A machine's display hardware. GPUs are in bus order: see sort_gpus().
struct Topology {
    std::vector<Gpu> gpus;

    bool operator==(const Topology &) const = default;
    size_t display_count() const;
    /// Throws an InputError past the limit on display records.
    void check_display_limit() const;
    /// Whether a GPU is the firmware's framebuffer, left standing after the real driver has taken its
    /// monitor.
    bool is_ghost(const Gpu &gpu) const;
    Connector *find_connector(std::string_view name);
    std::vector<std::string> connector_names() const;
};

/// By bus address, and by card number where there is none.
void sort_gpus(std::vector<Gpu> &gpus);

/// The kernel's name for the `number`th connector of a type.
std::string connector_name(uint32_t type, uint32_t number);

/// From the value of the "panel orientation" property, and back.
int panel_rotation_from_property(uint64_t value);
uint64_t panel_rotation_to_property(int degrees);

/// From the text of the PATH property, whose start is a connector id that changes from boot to boot.
std::string lasting_mst_path(std::string_view text);

/// From the text of the TILE property.
std::optional<Tile> parse_tile(std::string_view text);

} // namespace winekms
