// SPDX-License-Identifier: LGPL-2.1-or-later

// The displays, as Wine 10 and later ask for them.

#include "base/lookup.hpp"
#include "base/text.hpp"
#include "display/dpi.hpp"
#include "registry.hpp"
#include "since10/entries.hpp"

namespace winekms {
namespace {

/// The sizes that win32u lists for a virtual desktop, as far as they fit its primary monitor.
constexpr std::array<Size, 27> virtual_sizes{
    {{320, 200},   {320, 240},   {400, 300},   {512, 384},   {640, 400},   {640, 480},   {768, 576},
     {800, 600},   {1024, 768},  {1152, 864},  {1280, 720},  {1280, 800},  {1280, 960},  {1280, 1024},
     {1366, 768},  {1400, 1050}, {1440, 900},  {1600, 900},  {1600, 1200}, {1680, 1050}, {1920, 1080},
     {1920, 1200}, {2048, 1536}, {2560, 1440}, {2560, 1600}, {2560, 2048}, {3840, 2160}}};

/// Empty unless this thread's desktop is a virtual one.
Size virtual_desktop_size()
{
    USEROBJECTFLAGS about{};
    NtUserGetObjectInformation(NtUserGetThreadDesktop(this_thread_id()), UOI_FLAGS, &about, sizeof(about),
                               nullptr);
    const Size own = process().virtual_desktop.size;
    const Size newest{server().status().virtual_width, server().status().virtual_height};
    return !(about.dwFlags & DF_WINE_VIRTUAL_DESKTOP) ? Size{} : own.empty() ? newest : own;
}

/// win32u gives a virtual desktop the modes that fit the primary's mode, and one of exactly that size. The
/// monitor's real mode follows the virtual desktop's, so this reports the mode that the monitor had before,
/// unless the virtual desktop's own size would then be missing.
Record as_virtual_desktop_needs(Record record)
{
    const Size wanted = virtual_desktop_size();
    if (wanted.empty() || !record.current || record.current->rect.origin() != Point{})
        return record;
    const Size own = record.registry.value_or(*record.current).rect.size();
    const bool is_listed = contains(virtual_sizes, wanted) && wanted.fits_in(own) && own.width >= own.height;
    record.current->rect = Rect::of(is_listed ? own : wanted);
    return record;
}

/// Returns the "Physical" value that the device's source needs in the registry; empty if it needs none.
std::string add_device(const gdi_device_manager &manager, const Device &device, const DpiMap &dpis,
                       const std::string &name, void *param)
{
    const Record &record = device.record();
    const DpiMap::Monitor lit = record.current ? dpis.on_desktop(record.current->rect)
                                               : DpiMap::Monitor{.dpi = record.dpi.value_or(prefix_dpi())};
    manager.add_source(name.c_str(), device.win32().StateFlags, lit.dpi, param);

    if (record.monitor) {
        const Rect shown = record.current.value_or(DisplaySetting{}).rect;
        const RECT rect = to_win32(wine_maps_work_areas ? shown : shown + lit.shift);
        Bytes edid = record.monitor->edid;
        const gdi_monitor monitor{rect, rect, edid.data(), static_cast<UINT>(edid.size())};
        manager.add_monitor(&monitor, param);
    }
    const DEVMODEW physical = to_win32(current_devmode(as_virtual_desktop_needs(record)));
    DEVMODEW current = physical;
    current.dmPosition = {current.dmPosition.x + lit.shift.x, current.dmPosition.y + lit.shift.y};
    const std::vector<DEVMODEW> modes = win32_modes(device);
    manager.add_modes(&current, modes.size(), modes.data(), param);
    if (lit.shift == Point{})
        return {};
    return {reinterpret_cast<const char *>(&physical.dmFields),
            sizeof(physical) - offsetof(DEVMODEW, dmFields)};
}

RegistryKey gpu_keys()
{
    return RegistryKey{
        uR"(System\CurrentControlSet\Hardware Profiles\Current\System\CurrentControlSet\Control\Video)"};
}

/// win32u translates between a source's current rectangle, which programs see, and its physical rectangle,
/// which input and the driver use. win32u lets the two differ only for a mode that it scales itself, but
/// reads both from the registry.
void set_physical_mode(size_t number, const std::string &mode)
{
    const std::string link = RegistryKey{uR"(HARDWARE\DEVICEMAP\VIDEO)"}.value(
        to_utf16(R"(\Device\Video)" + std::to_string(number)));
    const std::u16string path{reinterpret_cast<const char16_t *>((link + '\0' + '\0').c_str())};
    gpu_keys().subkey(path.substr(path.rfind(u'{'))).set_value(u"Physical", mode);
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
        const DisplayRegistryLock lock{"display_device_init"};
        const auto adapters = current_adapters();
        adapters->reported = true;
        const Record *previous = nullptr;
        int index = 0;
        size_t number = 0;
        for (const Device *device : adapters->shown) {
            const Record &record = device->record();
            if (!previous || previous->gpu != record.gpu) {
                // The subsystem has 16 bits here: those of its vendor, which end DeviceID's eight digits.
                const pci_id id{record.pci.vendor, record.pci.device, record.pci.subsystem_vendor,
                                record.pci.revision};
                manager->add_gpu(record.description.c_str(), &id, nullptr, param);
                index = 0;
            }
            // Not the connector's name: the registry's link from a GPU's nth source to its name is made only
            // once, and a new primary changes the order.
            const std::string physical =
                add_device(*manager, *device, adapters->dpis, std::to_string(index++), param);
            if (!physical.empty())
                set_physical_mode(number, physical);
            number++;
            previous = &record;
        }
        forget_depths();
        return STATUS_SUCCESS;
    });
}

} // namespace

// win32u already has one thread read the displays for all threads.
void read_changed_displays() {}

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
