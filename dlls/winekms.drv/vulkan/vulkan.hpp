// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/host_library.hpp"
#include "missing_packages.hpp"
#include "window/view.hpp"

namespace winekms {

constexpr const char *host_surface_extension = "VK_KHR_wayland_surface";

/// The host's Vulkan loader; false where it is not installed.
const HostLibrary &vulkan_loader();

/// The loader's instance extensions.
std::vector<VkExtensionProperties> host_instance_extensions();

/// Throws an Error that names the missing package, unless Vulkan can present.
void check_vulkan();

/// Makes the host's surface on a view, which must outlive it.
VkResult create_host_surface(VkInstance instance, const View &view, VkSurfaceKHR *surface);

VkBool32 presentation_support(VkPhysicalDevice device, uint32_t queue_family);

/// Asks the loader, which loads every driver that it has.
std::vector<VulkanDevice> list_vulkan_devices();

struct VideoMemory {
    uint64_t budget = 0;
    uint64_t used = 0;
};

/// A GPU's own memory if `is_local`, else the other memory that it can use. Nothing if no device has this
/// UUID.
std::optional<VideoMemory> video_memory(std::string_view uuid, bool is_local);

} // namespace winekms
