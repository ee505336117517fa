// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/owned.hpp"
#include "topology/topology.hpp"

#include <libudev.h>

namespace winekms {

using Udev = Owned<udev, udev_unref>;
using UdevDevice = Owned<udev_device, udev_device_unref>;

Udev open_udev();

/// A property of a udev device; empty where it has none.
std::string udev_property(udev_device *device, const char *name);

/// A file in the device's sysfs directory; empty where it has none. The device may be null.
std::string udev_attribute(udev_device *device, const char *name);

/// The seat's devices that have a node, and whose names match a shell pattern.
std::vector<UdevDevice> find_seat_nodes(udev *context, const char *subsystem, const std::string &pattern,
                                        std::string_view seat);

/// The seat's DRM cards, with what udev knows of each: node, address, PCI ids, boot_vga and removable.
std::vector<Gpu> find_cards(udev *context, std::string_view seat);

/// Whether any of these cards has connectors. It needs no permission to open them.
bool any_has_outputs(udev *context, const std::vector<Gpu> &cards);

/// Tells of devices that come, go or change. Null, with errno, where udev cannot be watched.
using UdevMonitor = Owned<udev_monitor, udev_monitor_unref>;
UdevMonitor watch_subsystem(udev *context, const char *subsystem);
/// Watches cards and render nodes.
inline UdevMonitor watch_drm(udev *context)
{
    return watch_subsystem(context, "drm");
}
/// Reads all that the monitor has. False if that was nothing.
bool drain(const UdevMonitor &monitor);

/// Whether udev is still at work on devices, as it is early in a boot, so that drivers may yet load.
bool is_settling(udev *context);

/// The seat that this process runs on.
std::string own_seat();

} // namespace winekms
