// SPDX-License-Identifier: LGPL-2.1-or-later

#include "driver_policy/vulkan_match.hpp"

#include <cstdio>

namespace winekms {

std::map<std::string, VulkanDevice> match_vulkan_devices(const Records &records,
                                                         std::span<const VulkanDevice> devices)
{
    std::map<std::string, VulkanDevice> matches;
    std::vector<VulkanDevice> left{devices.begin(), devices.end()};
    const auto match = [&](const auto &belongs) {
        for (const Record &record : records) {
            const auto found = std::ranges::find_if(
                left, [&](const VulkanDevice &device) { return belongs(record, device); });
            if (found != left.end() && matches.emplace(record.gpu, *found).second)
                left.erase(found);
        }
    };
    const auto same_ids = [](const Record &record, const VulkanDevice &device) {
        return record.pci.vendor == device.vendor && record.pci.device == device.device;
    };
    match([&](const Record &record, const VulkanDevice &device) {
        std::array<char, 48> path{};
        const auto [domain, bus, slot, function] = device.address;
        std::snprintf(path.data(), path.size(), "pci-%04x:%02x:%02x.%x", domain, bus, slot, function);
        return same_ids(record, device) && record.gpu == path.data();
    });
    match(same_ids);
    match([&](const Record &record, const VulkanDevice &) { return &record == &records.front(); });
    return matches;
}

} // namespace winekms
