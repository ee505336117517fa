// SPDX-License-Identifier: LGPL-2.1-or-later

#include "devices/ids.hpp"

#include "base/hash.hpp"
#include "base/text.hpp"

#include <cinttypes>
#include <cstdio>

namespace winekms {

std::string hex(uint64_t value, int digits)
{
    std::array<char, 17> text{};
    std::snprintf(text.data(), text.size(), "%0*" PRIX64, digits, value);
    return text.data();
}

std::string device_id(const Record &record)
{
    if (record.gpu.empty())
        return {};
    const PciId &pci = record.pci;
    return R"(PCI\VEN_)" + hex(pci.vendor, 4) + "&DEV_" + hex(pci.device, 4) + "&SUBSYS_" +
           hex(pci.subsystem_device, 4) + hex(pci.subsystem_vendor, 4) + "&REV_" + hex(pci.revision, 2);
}

std::string gpu_guid(const Record &record)
{
    const uint64_t hash = stable_hash(record.gpu);
    return "{" + hex(record.pci.vendor, 4) + hex(record.pci.device, 4) + "-0000-4000-" + hex(hash >> 48, 4) +
           "-" + hex(hash & 0xffffffffffff, 12) + "}";
}

// wineserver counts its own LUIDs up from 1000.
uint32_t gpu_luid(const Record &record)
{
    return 0x40000000 | static_cast<uint32_t>(stable_hash(record.gpu) % 0x40000000);
}

std::string monitor_instance(const Record &record)
{
    return R"(DISPLAY\)" + record.monitor.value().pnp_id + R"(\4&)" + hex(gpu_luid(record), 8) + "&0&UID" +
           std::to_string(record.target.id);
}

std::string interface_path(std::string_view instance, std::string_view guid)
{
    return R"(\\?\)" + replace_all(instance, "\\", "#") + "#" + std::string{guid};
}

std::string monitor_path(const Record &record)
{
    return interface_path(monitor_instance(record), monitor_interface);
}

} // namespace winekms
