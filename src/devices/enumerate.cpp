// SPDX-License-Identifier: LGPL-2.1-or-later

#include "devices/enumerate.hpp"

#include <cstddef>
#include <cstring>

namespace winekms {
namespace {

const Device::Entry *find_entry(const Chain &chain, std::u16string_view name, uint32_t index)
{
    if (!name.empty()) {
        const Device *device = chain.named(name);
        return device && index < device->monitors().size() ? &device->entries()[index + 1] : nullptr;
    }
    for (const Device &device : chain.devices()) {
        if (device.record().enumerated() && index-- == 0)
            return &device.entries().front();
    }
    return nullptr;
}

} // namespace

bool enum_display_devices(const Chain &chain, std::u16string_view name, uint32_t index,
                          WINEKMS_DISPLAY_DEVICEW &info, uint32_t flags)
{
    const Device::Entry *entry = find_entry(chain, name, index);
    if (!entry || info.cb == 0)
        return false;

    using Info = WINEKMS_DISPLAY_DEVICEW;
    const uint32_t room = info.cb;
    size_t length = 0;
    for (const size_t field_end : {offsetof(Info, DeviceString), offsetof(Info, StateFlags),
                                   offsetof(Info, DeviceID), offsetof(Info, DeviceKey), sizeof(Info)})
        length = field_end <= room ? field_end : length;
    std::memcpy(&info, &(*entry)[flags & WINEKMS_EDD_GET_DEVICE_INTERFACE_NAME], length);
    info.cb = room;
    return true;
}

bool enum_display_settings(const Chain &chain, std::u16string_view name, uint32_t index,
                           WINEKMS_DEVMODEW &mode, uint32_t flags)
{
    const Device *device = chain.named(name);
    if (!device)
        return false;

    const auto answer = [&](const WINEKMS_DEVMODEW &whole) {
        constexpr size_t length = offsetof(WINEKMS_DEVMODEW, dmICMMethod);
        std::memcpy(&mode, &whole, length);
        mode.dmSize = length;
        return true;
    };
    if (index == WINEKMS_ENUM_CURRENT_SETTINGS)
        return answer(current_devmode(device->record()));
    if (index == WINEKMS_ENUM_REGISTRY_SETTINGS)
        return answer(to_devmode(device->record().restored));
    for (const WINEKMS_DEVMODEENTRY &entry : device->modes()) {
        if (device->lists(entry, flags) && index-- == 0)
            return answer(*entry.pdm);
    }
    return false;
}

} // namespace winekms
