// The displays, as Wine 10 asks for them.

#include "display/adapters.hpp"
#include "wine10/entries.hpp"

namespace winekms {
namespace {

void add_device(const gdi_device_manager &manager, const Device &device, int index, void *param)
{
    const Record &record = device.record();
    // Not the connector's name: the registry's link from a GPU's nth source to its name is made only once,
    // and a new primary changes the order.
    const std::string name = std::to_string(index);
    manager.add_source(name.c_str(), device.win32().StateFlags, NtUserGetSystemDpiForProcess(nullptr), param);

    if (record.monitor) {
        const RECT rect = to_win32(record.current.value_or(DisplaySetting{}).rect);
        Bytes edid = record.monitor->edid;
        const gdi_monitor monitor{rect, rect, edid.data(), static_cast<UINT>(edid.size())};
        manager.add_monitor(&monitor, param);
    }
    const DEVMODEW current = to_win32(current_devmode(record));
    const std::vector<DEVMODEW> modes = win32_modes(device);
    manager.add_modes(&current, modes.size(), modes.data(), param);
}

UINT update_display_devices(const gdi_device_manager *manager, void *param)
{
    return or_else<UINT>(STATUS_UNSUCCESSFUL, [&] {
        const DisplayRegistryLock lock{"display_device_init"};
        const auto adapters = current_adapters();
        adapters->reported = true;
        const Record *previous = nullptr;
        int index = 0;
        for (const Device *device : adapters->shown) {
            const Record &record = device->record();
            if (!previous || previous->gpu != record.gpu) {
                // The subsystem has 16 bits here: those of its vendor, which end DeviceID's eight digits.
                const pci_id id{record.pci.vendor, record.pci.device, record.pci.subsystem_vendor,
                                record.pci.revision};
                manager->add_gpu(record.description.c_str(), &id, nullptr, param);
                index = 0;
            }
            add_device(*manager, *device, index++, param);
            previous = &record;
        }
        return STATUS_SUCCESS;
    });
}

} // namespace

void reload_displays()
{
    NtUserCallNoParam(NtUserCallNoParam_DisplayModeChanged);
}

void add_display_entries(user_driver_funcs &funcs)
{
    funcs.pUpdateDisplayDevices = update_display_devices;
    funcs.pChangeDisplaySettings = change_display_settings;
}

} // namespace winekms
