// SPDX-License-Identifier: LGPL-2.1-or-later

#include "vulkan/vulkan.hpp"

namespace winekms {
namespace {

/// Wine's vulkan.h leaves out the host's window systems.
struct WaylandSurfaceInfo {
    uint32_t type = 1000006000; ///< VK_STRUCTURE_TYPE_WAYLAND_SURFACE_CREATE_INFO_KHR
    const void *next = nullptr;
    VkFlags flags = 0;
    wl_display *display;
    wl_surface *surface;
};

VulkanDevice describe_vulkan_device(VkPhysicalDevice device)
{
    // A Vulkan driver without a PCI device leaves the address unchanged.
    VkPhysicalDevicePCIBusInfoPropertiesEXT pci{
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PCI_BUS_INFO_PROPERTIES_EXT};
    VkPhysicalDeviceIDProperties id{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ID_PROPERTIES, &pci};
    VkPhysicalDeviceProperties2 all{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2, &id};
    const PFN_vkGetPhysicalDeviceProperties2 get_properties =
        vulkan_loader()["vkGetPhysicalDeviceProperties2"];
    get_properties(device, &all);
    TRACE("%s, %04x:%04x\n", all.properties.deviceName, all.properties.vendorID, all.properties.deviceID);
    return {all.properties.vendorID,
            all.properties.deviceID,
            {pci.pciDomain, pci.pciBus, pci.pciDevice, pci.pciFunction},
            std::to_array(id.deviceUUID)};
}

/// The driver's own Vulkan instance and its devices. There are no devices if the loader makes no instance.
class Instance {
public:
    Instance()
    {
        const PFN_vkCreateInstance create = vulkan_loader()["vkCreateInstance"];
        const PFN_vkEnumeratePhysicalDevices enumerate = vulkan_loader()["vkEnumeratePhysicalDevices"];
        const VkApplicationInfo application{.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                            .apiVersion = VK_API_VERSION_1_1};
        const VkInstanceCreateInfo info{.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                        .pApplicationInfo = &application};
        uint32_t count = most_vulkan_devices;
        devices.resize(count);
        const bool is_made = create(&info, nullptr, &handle_) == VK_SUCCESS;
        devices.resize(is_made && enumerate(handle_, &count, devices.data()) >= 0 ? count : 0);
    }
    Instance(const Instance &) = delete;
    Instance &operator=(const Instance &) = delete;
    ~Instance()
    {
        const PFN_vkDestroyInstance destroy = vulkan_loader()["vkDestroyInstance"];
        destroy(handle_, nullptr);
    }

    std::vector<VkPhysicalDevice> devices;

private:
    VkInstance handle_ = nullptr;
};

} // namespace

const HostLibrary &vulkan_loader()
{
    static const HostLibrary loader{"libvulkan.so.1"};
    return loader;
}

std::vector<VkExtensionProperties> host_instance_extensions()
{
    const PFN_vkEnumerateInstanceExtensionProperties enumerate =
        vulkan_loader()["vkEnumerateInstanceExtensionProperties"];
    uint32_t count = 256;
    std::vector<VkExtensionProperties> extensions(count);
    extensions.resize(enumerate && enumerate(nullptr, &count, extensions.data()) >= 0 ? count : 0);
    return extensions;
}

void check_vulkan()
{
    if (!vulkan_loader())
        throw missing_packages("Vulkan needs its loader", Need::vulkan);
    for (const VkExtensionProperties &extension : host_instance_extensions()) {
        if (std::string_view{extension.extensionName} == host_surface_extension)
            return;
    }
    throw missing_packages("Vulkan finds no driver that can present", Need::vulkan);
}

VkResult create_host_surface(VkInstance instance, const View &view, VkSurfaceKHR *surface)
{
    VkResult (*create)(VkInstance, const WaylandSurfaceInfo *, const VkAllocationCallbacks *,
                       VkSurfaceKHR *) = vulkan_loader()["vkCreateWaylandSurfaceKHR"];
    const WaylandSurfaceInfo info{.display = mesa_connection().display(), .surface = view.surface()};
    const VkResult result = create(instance, &info, nullptr, surface);
    TRACE("window %p: result %d\n", view.window(), result);
    return result;
}

VkBool32 presentation_support(VkPhysicalDevice device, uint32_t queue_family)
{
    VkBool32 (*supports)(VkPhysicalDevice, uint32_t, wl_display *) =
        vulkan_loader()["vkGetPhysicalDeviceWaylandPresentationSupportKHR"];
    return or_else<VkBool32>(VK_FALSE,
                             [&] { return supports(device, queue_family, mesa_connection().display()); });
}

std::vector<VulkanDevice> list_vulkan_devices()
{
    const Instance instance;
    std::vector<VulkanDevice> devices(instance.devices.size());
    std::ranges::transform(instance.devices, devices.begin(), describe_vulkan_device);
    return devices;
}

std::optional<VideoMemory> video_memory(std::string_view uuid, bool is_local)
{
    static const Instance &instance = *new Instance; // games ask in every frame
    const auto found = std::ranges::find_if(instance.devices, [&](VkPhysicalDevice device) {
        return std::ranges::equal(describe_vulkan_device(device).uuid, uuid, {}, {},
                                  [](char c) { return uint8_t(c); });
    });
    if (found == instance.devices.end())
        return std::nullopt;
    VkPhysicalDeviceMemoryBudgetPropertiesEXT budgets{
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MEMORY_BUDGET_PROPERTIES_EXT};
    VkPhysicalDeviceMemoryProperties2 all{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MEMORY_PROPERTIES_2, &budgets};
    const PFN_vkGetPhysicalDeviceMemoryProperties2 get_memory =
        vulkan_loader()["vkGetPhysicalDeviceMemoryProperties2"];
    get_memory(*found, &all);
    VideoMemory memory;
    for (uint32_t i = 0; i < all.memoryProperties.memoryHeapCount; i++) {
        const VkMemoryHeap &heap = all.memoryProperties.memoryHeaps[i];
        if (((heap.flags & VK_MEMORY_HEAP_DEVICE_LOCAL_BIT) != 0) != is_local)
            continue;
        memory.budget += budgets.heapBudget[i] ? budgets.heapBudget[i] : heap.size; // 0 without the extension
        memory.used += budgets.heapUsage[i];
    }
    return memory;
}

} // namespace winekms
