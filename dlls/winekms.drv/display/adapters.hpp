// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "devices/chain.hpp"
#include "display_config/query.hpp"
#include "driver.hpp"
#include "driver_policy/dpi_map.hpp"

namespace winekms {

/// The chain at one moment, and the part of it that Wine is told of.
struct Adapters {
    explicit Adapters(DeviceSnapshot from);

    /// The device named \\.\DISPLAYn, or the primary for any other name.
    const Device &named(const WCHAR *name) const;

    DeviceSnapshot snapshot;
    Chain chain;
    DpiMap dpis;
    display_config::Queries queries{chain};
    /// The displays, which are all that win32u can name.
    std::vector<const Device *> shown;
    /// Whether this process has reported these adapters to win32u, and win32u has taken their ids.
    mutable std::atomic<bool> reported = false;
};

/// Whether each display has the same name in both.
bool same_order(const Adapters &a, const Adapters &b);

/// Makes no system call unless the displays have changed.
std::shared_ptr<const Adapters> current_adapters();

/// Lets the desktop process hear of the change that this process has made.
void report_own_change();

/// current_adapters() for win32u, which has asked for the displays. Call it under a DisplayRegistryLock.
std::shared_ptr<const Adapters> adapters_to_report();

/// Where a program's CreateMutex or CreateFileMapping would put an object of this name.
std::u16string session_object_path(std::string_view name);

/// Holds the mutex under which win32u writes the displays into the registry. win32u itself takes the mutex
/// only after the driver has chosen what to report, and by then another process may have written something
/// newer.
class DisplayRegistryLock {
public:
    explicit DisplayRegistryLock(std::string_view name);
    DisplayRegistryLock(const DisplayRegistryLock &) = delete;
    DisplayRegistryLock &operator=(const DisplayRegistryLock &) = delete;
    ~DisplayRegistryLock();

private:
    HANDLE mutex_ = nullptr;
};

/// Makes win32u ask for the displays again, and fits the desktop window to them.
void reload_displays();

/// Returns when win32u has what another process's mode change is writing.
void read_changed_displays();

DEVMODEW to_win32(const WINEKMS_DEVMODEW &mode);
/// Nothing for a detached mode.
std::optional<DisplaySetting> from_win32(const DEVMODEW &mode);
/// All of a device's modes, with those for EDS_RAWMODE alone marked as Wine marks them.
std::vector<DEVMODEW> win32_modes(const Device &device);

} // namespace winekms
