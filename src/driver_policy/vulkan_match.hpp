// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "devices/record.hpp"
#include "protocol/status.hpp"

#include <map>
#include <span>

namespace winekms {

/// The Vulkan device of each GPU that has one, by Record::gpu. A GPU takes the device at its PCI address,
/// else a device with its ids. If the first GPU has no match, it takes the first unmatched device, which is
/// the one that renders for it: programs look for a monitor on the adapter that they draw with.
std::map<std::string, VulkanDevice> match_vulkan_devices(const Records &records,
                                                         std::span<const VulkanDevice> devices);

} // namespace winekms
