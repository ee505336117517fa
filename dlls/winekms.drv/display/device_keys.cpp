// SPDX-License-Identifier: LGPL-2.1-or-later

#include "display/device_keys.hpp"

#include "base/text.hpp"
#include "devices/ids.hpp"

namespace winekms {
namespace {

// SetupAPI stores a device's property with its DEVPROPTYPE as the value's type.
constexpr ULONG property_uint32 = 0xffff0007;
constexpr ULONG property_int64 = 0xffff0008;
constexpr ULONG property_uint64 = 0xffff0009;

RegistryKey devices()
{
    return RegistryKey{uR"(System\CurrentControlSet\Enum)"};
}

/// The GPU's GUID, and the display's number within the GPU.
std::u16string source_path(size_t number)
{
    const std::u16string link = RegistryKey{uR"(HARDWARE\DEVICEMAP\VIDEO)"}.text(
        to_utf16(R"(\Device\Video)" + std::to_string(number)));
    return link.substr(std::min(link.rfind(u'{'), link.size()));
}

void link_interface(const std::string &instance)
{
    const std::string path = interface_path(instance, monitor_interface);
    const RegistryKey key = RegistryKey{uR"(System\CurrentControlSet\Control\DeviceClasses)"}.create(
        to_utf16(std::string{monitor_interface} + "\\" + replace_all(path, "\\", "#")), true);
    key.set_text(u"DeviceInstance", to_utf16(instance));
    key.create(u"#", true).set_text(u"SymbolicLink", to_utf16(path));
    key.create(uR"(#\Control)", true).set_number(u"Linked", DWORD{1}, REG_DWORD);
}

std::u16string monitor_value(size_t index)
{
    return to_utf16("MonitorID" + std::to_string(index));
}

void move_monitor(const RegistryKey &source, size_t index, const Record &record)
{
    const std::u16string old = source.text(monitor_value(index));
    if (old.empty())
        return;
    const std::string instance = monitor_instance(record);
    const RegistryKey key = devices().create(to_utf16(instance), true);
    devices().subkey(old).remove(&key);
    key.set_text(u"DeviceDesc", to_utf16(record.monitor.value().name));
    key.set_text(u"HardwareID", to_utf16(R"(MONITOR\)" + record.monitor.value().pnp_id), REG_MULTI_SZ);
    const RegistryKey place = key.subkey(uR"(Properties\{CA085853-16CE-48AA-B114-DE9C72334223})");
    place.subkey(u"0001").set_number({}, uint64_t{gpu_luid(record)}, property_int64);
    place.subkey(u"0002").set_number({}, record.target.id, property_uint32);
    link_interface(instance);
    source.set_text(monitor_value(index), to_utf16(instance));
}

/// Wine 8 clears away only the keys of its own naming.
void remove_moved_monitors()
{
    for (const RegistryKey &model : devices().subkey(u"DISPLAY").subkeys()) {
        for (const std::u16string &name : model.subkey_names()) {
            if (name.find(u"&UID") != std::u16string::npos)
                model.subkey(name).remove();
        }
    }
}

} // namespace

RegistryKey gpu_keys()
{
    return RegistryKey{
        uR"(System\CurrentControlSet\Hardware Profiles\Current\System\CurrentControlSet\Control\Video)"};
}

RegistryKey source_key(size_t number)
{
    return gpu_keys().subkey(source_path(number));
}

void prepare_gpu_key(const Record &record, size_t index, uint32_t subsystem)
{
    const auto prepare = [&](const RegistryKey &key) {
        key.create(u"Device Parameters", false).set_text(u"VideoID", to_utf16(gpu_guid(record)));
        key.create(uR"(Properties\{60B193CB-5276-4D0F-96FC-F173ABAD3EC6}\0002)", false)
            .set_number({}, uint64_t{gpu_luid(record)}, property_uint64);
    };
    const std::string number = hex(index, 8);
    if (record.pci.vendor) {
        Record told{.gpu = record.gpu, .pci = record.pci};
        told.pci.subsystem_device = subsystem >> 16;
        return prepare(devices().create(to_utf16(device_id(told) + "\\" + number), false));
    }
    // From Wine 10 on, a GPU without ids gets a Vulkan device's, so only an earlier report shows its key.
    for (const RegistryKey &model : devices().subkey(u"PCI").subkeys())
        prepare(model.subkey(to_utf16(number)));
}

bool settle_device_keys(const Adapters &adapters)
{
    remove_moved_monitors();
    bool has_our_ids = true;
    for (size_t number = 0; number < adapters.shown.size(); number++) {
        const Device &device = *adapters.shown[number];
        has_our_ids &= source_path(number).starts_with(to_utf16(gpu_guid(device.record())));
        const RegistryKey source = source_key(number);
        for (size_t i = 0; i < device.monitors().size(); i++)
            move_monitor(source, i, *device.monitors()[i]);
        // win32u leaves the names of a display's earlier monitors, which may now be another display's.
        for (size_t i = device.monitors().size(); !source.value(monitor_value(i)).empty(); i++)
            source.delete_value(monitor_value(i));
    }
    return has_our_ids;
}

} // namespace winekms
