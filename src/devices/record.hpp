// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/scaling.hpp"
#include "topology/edid.hpp"

namespace winekms {

enum class RecordKind : uint32_t { display, vga_twin, mirroring_driver, disconnected };

/// One size and rate. The chain lists it at every depth and orientation.
struct ListedMode {
    Size size; ///< before rotation
    int32_t hz = 0;
    bool interlaced = false;
    bool scaled = false;
    bool raw = false;             ///< left out by max_modes
    bool only_interlaced = false; ///< and therefore not marked as `interlaced`
    Mode timing;                  ///< of all tiles together

    bool operator==(const ListedMode &) const = default;
};

struct DisplaySetting {
    Rect rect;
    int32_t bpp = 32;
    int32_t hz = 0;
    int32_t rotation = 0;
    bool interlaced = false;
    Mode timing;       ///< of all tiles together
    Size signal;       ///< as in DisplayMode
    Scaling scaling{}; ///< how the picture lies on the timing, where their sizes differ
    bool has_chosen_scaling = false;
    bool is_mirror = false; ///< of the display that has the same rectangle and is no mirror

    bool operator==(const DisplaySetting &) const = default;
    /// Before rotation.
    Size size() const { return rect.size().rotated(rotation); }
};

struct MonitorRecord {
    std::string name;
    bool has_own_name = false; ///< its EDID has one
    std::string pnp_id;
    Size size_mm;
    Bytes edid;
    EdidColor color;
    ListedMode preferred;
    /// The one that SDC_TOPOLOGY_INTERNAL lights: the built-in panel, else the configured primary, else the
    /// first monitor.
    bool is_internal = false;

    bool operator==(const MonitorRecord &) const = default;
};

/// A connector, as DisplayConfig names it.
struct Target {
    uint32_t type = 0;     ///< DRM_MODE_CONNECTOR_*
    uint32_t instance = 0; ///< from 1 among its GPU's connectors of that type; 0 for the only one
    uint32_t id = 0;       ///< within its GPU, and the same on every boot
    bool is_built_in = false;

    bool operator==(const Target &) const = default;
};

/// A GRAPHICS_DEVICE as a value, with the facts that Windows keeps beside it in the registry.
struct Record {
    RecordKind kind = RecordKind::display;
    std::string nt_name;
    std::string win_name;
    std::string description;
    std::vector<std::string> drivers;
    uint32_t state_flags = 0;
    std::string gpu; ///< Gpu::identity()
    PciId pci;       ///< zeros for a GPU on another bus
    std::string connector;
    Target target;
    std::optional<MonitorRecord> monitor;
    std::optional<DisplaySetting> current;
    std::optional<DisplaySetting> registry;
    /// What ChangeDisplaySettings(NULL) brings: `registry`, but with a CDS_NORESET batch, and with a virtual
    /// desktop's size while one is open.
    std::optional<DisplaySetting> restored;
    int32_t rotation = 0;          ///< the current one, or the one to use once the monitor is lit
    std::vector<ListedMode> modes; ///< by rising width and height, then falling rate
    std::optional<int32_t> dpi;    ///< nothing to use the prefix's DPI

    bool operator==(const Record &) const = default;
    bool enumerated() const { return kind == RecordKind::display || kind == RecordKind::mirroring_driver; }
    /// Whether it has a part of the desktop of its own.
    bool is_attached() const { return current && !current->is_mirror; }
};

/// In the order of their Video numbers.
using Records = std::vector<Record>;

} // namespace winekms
