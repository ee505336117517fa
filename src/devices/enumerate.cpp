// SPDX-License-Identifier: LGPL-2.1-or-later

#include "devices/enumerate.hpp"

#include "base/text.hpp"

#include <cstddef>
#include <cstring>
#include <fmt/format.h>
#include <functional>

namespace winekms {
namespace {

constexpr std::string_view control_key = R"(\Registry\Machine\System\CurrentControlSet\Control)";
constexpr std::string_view monitor_class = "{4d36e96e-e325-11ce-bfc1-08002be10318}";
constexpr std::string_view monitor_interface = "{e6f07b5f-ee97-4a90-b076-33f57bf4eaa7}";

struct Answer {
    std::string name, string, id, key;
    uint32_t state_flags;
};

const Device *named_device(const Chain &chain, const char16_t *name)
{
    const std::string wanted = to_utf8(std::u16string_view{name});
    for (const Device &device : chain.devices()) {
        if (device.record().enumerated() && equal_ignoring_case(device.record().win_name, wanted))
            return &device;
    }
    return nullptr;
}

/// How many records before `device` satisfy `counts`.
template <typename Predicate>
size_t ordinal(const Chain &chain, const Device &device, Predicate counts)
{
    size_t count = 0;
    for (auto other = chain.devices().begin(); &*other != &device; ++other)
        count += counts(other->record());
    return count;
}

/// A GUID that stays the same for as long as the GPU stays in its slot.
std::string gpu_guid(const Record &record)
{
    uint64_t hash = 0xcbf29ce484222325; // FNV-1a
    for (const unsigned char c : record.gpu)
        hash = (hash ^ c) * 0x100000001b3;
    return fmt::format("{{{:04X}{:04X}-0000-4000-{:04X}-{:012X}}}", record.pci.vendor, record.pci.device,
                       hash >> 48, hash & 0xffffffffffff);
}

std::optional<Answer> adapter(const Chain &chain, uint32_t index, uint32_t flags)
{
    for (const Device &device : chain.devices()) {
        const Record &record = device.record();
        if (!record.enumerated() || index-- > 0)
            continue;
        const size_t number =
            ordinal(chain, device, [&](const Record &other) { return other.gpu == record.gpu; });
        return Answer{record.win_name, record.description,
                      flags & WINEKMS_EDD_GET_DEVICE_INTERFACE_NAME ? "" : device_id(record),
                      fmt::format(R"({}\Video\{}\{:04X})", control_key, gpu_guid(record), number),
                      device.win32().StateFlags};
    }
    return std::nullopt;
}

std::optional<Answer> monitor(const Chain &chain, const Device *device, uint32_t index, uint32_t flags)
{
    if (!device || index > 0)
        return std::nullopt;
    const Record &record = device->record();
    if (!record.monitor)
        return std::nullopt;
    const size_t number =
        ordinal(chain, *device, [](const Record &other) { return other.monitor.has_value(); });
    const size_t display = ordinal(chain, *device, std::mem_fn(&Record::enumerated));
    const std::string &pnp_id = record.monitor->pnp_id;
    return Answer{record.win_name + R"(\Monitor0)", record.monitor->name,
                  flags & WINEKMS_EDD_GET_DEVICE_INTERFACE_NAME
                      ? fmt::format(R"(\\?\DISPLAY#{}#{:04X}&0000#{})", pnp_id, display, monitor_interface)
                      : fmt::format(R"(MONITOR\{}\{}\{:04X})", pnp_id, monitor_class, number),
                  fmt::format(R"({}\Class\{}\{:04X})", control_key, monitor_class, number),
                  WINEKMS_DISPLAY_DEVICE_ATTACHED | (record.current ? WINEKMS_DISPLAY_DEVICE_ACTIVE : 0)};
}

} // namespace

std::string device_id(const Record &record)
{
    if (record.gpu.empty())
        return {};
    const PciId &pci = record.pci;
    return fmt::format(R"(PCI\VEN_{:04X}&DEV_{:04X}&SUBSYS_{:04X}{:04X}&REV_{:02X})", pci.vendor, pci.device,
                       pci.subsystem_device, pci.subsystem_vendor, pci.revision);
}

bool enum_display_devices(const Chain &chain, const char16_t *name, uint32_t index,
                          WINEKMS_DISPLAY_DEVICEW &info, uint32_t flags)
{
    const auto answer =
        name ? monitor(chain, named_device(chain, name), index, flags) : adapter(chain, index, flags);
    if (!answer || info.cb == 0)
        return false;

    WINEKMS_DISPLAY_DEVICEW whole{.cb = info.cb, .StateFlags = answer->state_flags};
    copy_string(whole.DeviceName, to_utf16(answer->name));
    copy_string(whole.DeviceString, to_utf16(answer->string));
    copy_string(whole.DeviceID, to_utf16(answer->id));
    copy_string(whole.DeviceKey, to_utf16(answer->key));

    using Info = WINEKMS_DISPLAY_DEVICEW;
    size_t length = 0;
    for (const size_t field_end : {offsetof(Info, DeviceString), offsetof(Info, StateFlags),
                                   offsetof(Info, DeviceID), offsetof(Info, DeviceKey), sizeof(Info)})
        length = field_end <= info.cb ? field_end : length;
    std::memcpy(&info, &whole, length);
    return true;
}

bool enum_display_settings(const Chain &chain, const char16_t *name, uint32_t index, WINEKMS_DEVMODEW &mode,
                           uint32_t flags)
{
    const Device *device = name && *name ? named_device(chain, name) : &chain.primary();
    if (!device)
        return false;

    const auto answer = [&](WINEKMS_DEVMODEW whole) {
        whole.dmSize = offsetof(WINEKMS_DEVMODEW, dmICMMethod);
        std::memcpy(&mode, &whole, whole.dmSize);
        return true;
    };
    if (index == WINEKMS_ENUM_CURRENT_SETTINGS)
        return answer(current_devmode(device->record()));
    if (index == WINEKMS_ENUM_REGISTRY_SETTINGS)
        return answer(to_devmode(device->record().registry));
    for (const WINEKMS_DEVMODEENTRY &entry : device->modes()) {
        if (device->lists(entry, flags) && index-- == 0)
            return answer(*entry.pdm);
    }
    return false;
}

} // namespace winekms
