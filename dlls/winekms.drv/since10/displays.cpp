// SPDX-License-Identifier: LGPL-2.1-or-later

// The displays, as Wine 10 and later ask for them.

#include "display/changes.hpp"
#include "display/device_keys.hpp"
#include "since10/entries.hpp"

namespace winekms {
namespace {

constexpr std::string_view registry_lock_name = "display_device_init";

void add_device(const gdi_device_manager &manager, const Device &device, const std::string &name,
                size_t number, void *param)
{
    const Record &record = device.record();
    // Wine's scaling for each monitor makes monitors overlap, and loses clicks at negative positions. So it
    // is told of no other DPI than the prefix's; see DpiMap.
    manager.add_source(name.c_str(), device.win32().StateFlags, prefix_dpi(), param);

    for (const Record *shown_on : device.monitors()) {
        const RECT rect = to_win32(record.current.value_or(DisplaySetting{}).rect);
        Bytes edid = shown_on->monitor.value().edid;
        const gdi_monitor monitor{rect, rect, edid.data(), static_cast<UINT>(edid.size())};
        manager.add_monitor(&monitor, param);
    }
    const DEVMODEW current = to_win32(current_devmode(record));
    const std::vector<DEVMODEW> modes = win32_modes(device);
    // With winex11's EmulateModeset, win32u would keep its last mode, and scale that to the monitor. Never
    // delete that mode: if this process were killed here, wineserver would divide by zero.
    source_key(number).set_value(u"Current", {reinterpret_cast<const char *>(&current.dmFields),
                                              sizeof(current) - offsetof(DEVMODEW, dmFields)});
    manager.add_modes(&current, modes.size(), modes.data(), param);
}

/// win32u keeps the last depth that a program set, and would substitute it for every later depth. A detached
/// display keeps its depth, because a DC that is still open on it would otherwise have none.
void forget_depths()
{
    for (const RegistryKey &gpu : gpu_keys().subkeys()) {
        for (const RegistryKey &source : gpu.subkey(u"Sources").subkeys()) {
            const std::string flags = source.value(u"StateFlags");
            if (!flags.empty() && flags[0] & DISPLAY_DEVICE_ATTACHED_TO_DESKTOP)
                source.delete_value(u"Depth");
        }
    }
}

UINT update_display_devices(const gdi_device_manager *manager, void *param)
{
    return or_else<UINT>(STATUS_UNSUCCESSFUL, [&] {
        const DisplayRegistryLock lock{registry_lock_name};
        const auto adapters = adapters_to_report();
        const Record *previous = nullptr;
        int index = 0;
        size_t number = 0;
        size_t gpus = 0;
        for (const Device *device : adapters->shown) {
            const Record &record = device->record();
            if (!previous || previous->gpu != record.gpu) {
                // The subsystem has 16 bits here: those of its vendor, which end DeviceID's eight digits.
                const pci_id id{record.pci.vendor, record.pci.device, record.pci.subsystem_vendor,
                                record.pci.revision};
                prepare_gpu_key(record, gpus++, id.subsystem);
                manager->add_gpu(record.description.c_str(), &id, nullptr, param);
                index = 0;
            }
            // Not the connector's name: the registry's link from a GPU's nth source to its name is made only
            // once, and a new primary changes the order.
            add_device(*manager, *device, std::to_string(index++), number++, param);
            previous = &record;
        }
        forget_depths();
        adapters->reported = settle_device_keys(*adapters);
        return STATUS_SUCCESS;
    });
}

} // namespace

void read_changed_displays()
{
    const DisplayRegistryLock wait{registry_lock_name};
}

void report_displays()
{
    NtUserCallNoParam(NtUserCallNoParam_DisplayModeChanged);
}

void add_display_entries(user_driver_funcs &funcs)
{
    funcs.pUpdateDisplayDevices = update_display_devices;
    funcs.pChangeDisplaySettings = change_display_settings;
}

} // namespace winekms
