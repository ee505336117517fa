// SPDX-License-Identifier: LGPL-2.1-or-later

#include "scan/udev.hpp"

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/log.hpp"
#include "base/lookup.hpp"

namespace winekms {
namespace {

std::vector<UdevDevice> find_devices(udev *context, const char *subsystem, const std::string &pattern)
{
    const Owned<udev_enumerate, udev_enumerate_unref> search{udev_enumerate_new(context)};
    if (!search || udev_enumerate_add_match_subsystem(search.get(), subsystem) < 0 ||
        udev_enumerate_add_match_sysname(search.get(), pattern.c_str()) < 0)
        throw std::bad_alloc();
    if (const int result = udev_enumerate_scan_devices(search.get()); result < 0)
        trace_failure(-result, "list udev's {} devices", subsystem);
    std::vector<UdevDevice> devices;
    for (auto *entry = udev_enumerate_get_list_entry(search.get()); entry;
         entry = udev_list_entry_get_next(entry)) {
        if (UdevDevice device{udev_device_new_from_syspath(context, udev_list_entry_get_name(entry))})
            devices.push_back(std::move(device));
    }
    return devices;
}

PciId pci_id(udev_device *pci)
{
    const auto hex = [&](const char *name) {
        return static_cast<uint16_t>(std::strtoul(udev_attribute(pci, name).c_str(), nullptr, 16));
    };
    return {hex("vendor"), hex("device"), hex("subsystem_vendor"), hex("subsystem_device"),
            static_cast<uint8_t>(hex("revision"))};
}

/// The card's own PCI device, or null. A USB adapter or a firmware framebuffer can have a PCI ancestor too,
/// but that is no GPU.
udev_device *pci_gpu(udev_device *card)
{
    for (udev_device *device = udev_device_get_parent(card); device;
         device = udev_device_get_parent(device)) {
        const std::string subsystem = udev_property(device, "SUBSYSTEM");
        if (subsystem != "virtio")
            return subsystem == "pci" ? device : nullptr;
    }
    return nullptr;
}

Gpu describe(udev_device *card)
{
    udev_device *parent = udev_device_get_parent(card);
    udev_device *pci = pci_gpu(card);
    Gpu gpu{
        .node = udev_device_get_devnode(card),
        .address = udev_property(card, "ID_PATH"),
        .pci = pci ? std::optional{pci_id(pci)} : std::nullopt,
        .boot_vga = udev_attribute(card, "boot_display") == "1" || udev_attribute(pci, "boot_vga") == "1",
        .removable = udev_device_get_parent_with_subsystem_devtype(card, "usb", nullptr) ||
                     udev_attribute(pci, "removable") == "removable",
    };
    // Without udevd, or before it has seen the card, there is no ID_PATH. For PCI, this builds the same
    // string.
    if (udev_device *bus = pci ? pci : parent; gpu.address.empty() && bus)
        gpu.address = udev_property(bus, "SUBSYSTEM") + "-" + udev_device_get_sysname(bus);
    return gpu;
}

} // namespace

Udev open_udev()
{
    Udev context{udev_new()};
    if (!context)
        throw_errno("cannot use udev");
    return context;
}

std::string udev_property(udev_device *device, const char *name)
{
    const char *value = udev_device_get_property_value(device, name);
    return value ? value : "";
}

std::string udev_attribute(udev_device *device, const char *name)
{
    const char *value = device ? udev_device_get_sysattr_value(device, name) : nullptr;
    return value ? value : "";
}

std::vector<UdevDevice> find_seat_nodes(udev *context, const char *subsystem, const std::string &pattern,
                                        std::string_view seat)
{
    std::vector<UdevDevice> devices = find_devices(context, subsystem, pattern);
    std::erase_if(devices, [&](const UdevDevice &device) {
        const std::string owner = udev_property(device.get(), "ID_SEAT");
        return !udev_device_get_devnode(device.get()) || (owner.empty() ? "seat0" : owner) != seat;
    });
    return devices;
}

std::vector<Gpu> find_cards(udev *context, std::string_view seat)
{
    std::vector<Gpu> gpus;
    // Connectors, such as card1-DP-1, match too, but have no node.
    for (const UdevDevice &card : find_seat_nodes(context, "drm", "card[0-9]*", seat)) {
        Gpu gpu = describe(card.get());
        if (find_by(gpus, &Gpu::address, gpu.address))
            gpu.address.clear();
        gpu.boot_vga &= !find_by(gpus, &Gpu::boot_vga, true);
        gpus.push_back(std::move(gpu));
    }
    sort_gpus(gpus);
    return gpus;
}

bool any_has_outputs(udev *context, const std::vector<Gpu> &cards)
{
    return std::ranges::any_of(cards, [&](const Gpu &card) {
        return !find_devices(context, "drm", std::filesystem::path{card.node}.filename().string() + "-*")
                    .empty();
    });
}

UdevMonitor watch_subsystem(udev *context, const char *subsystem)
{
    UdevMonitor monitor{udev_monitor_new_from_netlink(context, "udev")};
    if (monitor && (udev_monitor_filter_add_match_subsystem_devtype(monitor.get(), subsystem, nullptr) < 0 ||
                    udev_monitor_enable_receiving(monitor.get()) < 0))
        return nullptr;
    return monitor;
}

bool drain(const UdevMonitor &monitor)
{
    bool any = false;
    while (UdevDevice{udev_monitor_receive_device(monitor.get())})
        any = true;
    return any;
}

bool is_settling(udev *context)
{
    const Owned<udev_queue, udev_queue_unref> queue{udev_queue_new(context)};
    return queue && !udev_queue_get_queue_is_empty(queue.get());
}

std::string own_seat()
{
    return environment("XDG_SEAT", "seat0");
}

} // namespace winekms
