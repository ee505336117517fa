// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "topology/topology.hpp"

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

    bool operator==(const ListedMode &) const = default;
};

struct DisplaySetting {
    Rect rect;
    int32_t bpp = 32;
    int32_t hz = 0;
    int32_t rotation = 0;
    bool interlaced = false;

    bool operator==(const DisplaySetting &) const = default;
};

struct MonitorRecord {
    std::string name;
    std::string pnp_id;
    Size size_mm;
    Bytes edid;

    bool operator==(const MonitorRecord &) const = default;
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
    std::optional<MonitorRecord> monitor;
    std::optional<DisplaySetting> current;
    std::optional<DisplaySetting> registry;
    /// What ChangeDisplaySettings(NULL) brings back: `registry`, but with a virtual desktop's size while one
    /// is open. Only a server sets it.
    std::optional<DisplaySetting> restored;
    int32_t rotation = 0;          ///< the current one, or the one to use once the monitor is lit
    std::vector<ListedMode> modes; ///< by rising width and height, then falling rate
    std::optional<int32_t> dpi;    ///< nothing to use the prefix's DPI

    bool operator==(const Record &) const = default;
    bool enumerated() const { return kind == RecordKind::display || kind == RecordKind::mirroring_driver; }
};

/// In the order of their Video numbers.
using Records = std::vector<Record>;

} // namespace winekms
