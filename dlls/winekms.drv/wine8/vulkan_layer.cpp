// SPDX-License-Identifier: LGPL-2.1-or-later

// Handles are the host's own. What Win32 adds is that a surface has its window's size.

#include "wine8/vulkan_layer.hpp"

namespace winekms {
namespace {

constexpr std::string_view win32_surface_extension = "VK_KHR_win32_surface";

/// The loader's function of this name, cast to the type of the layer's function.
#define HOST(name) static_cast<decltype(vulkan_funcs::p_##name)>(vulkan_loader()[#name])

template <typename T>
VkResult give_list(const std::vector<T> &all, uint32_t *count, T *items)
{
    *count = items ? std::min<size_t>(*count, all.size()) : all.size();
    if (items)
        std::copy_n(all.begin(), *count, items);
    return *count < all.size() ? VK_INCOMPLETE : VK_SUCCESS;
}

VkResult enumerate_extensions(const char *layer, uint32_t *count, VkExtensionProperties *properties)
{
    return layer ? VK_ERROR_LAYER_NOT_PRESENT : or_else(VK_ERROR_OUT_OF_HOST_MEMORY, [&] {
        std::vector<VkExtensionProperties> extensions = host_instance_extensions();
        for (VkExtensionProperties &extension : extensions) {
            if (std::string_view{extension.extensionName} == host_surface_extension)
                extension = {VK_KHR_WIN32_SURFACE_EXTENSION_NAME, VK_KHR_WIN32_SURFACE_SPEC_VERSION};
        }
        return give_list(extensions, count, properties);
    });
}

VkResult create_instance(const VkInstanceCreateInfo *wanted, const VkAllocationCallbacks * /*allocator*/,
                         VkInstance *instance)
{
    return or_else(VK_ERROR_OUT_OF_HOST_MEMORY, [&] {
        std::vector names(wanted->ppEnabledExtensionNames,
                          wanted->ppEnabledExtensionNames + wanted->enabledExtensionCount);
        std::ranges::replace_if(
            names, [](const char *name) { return name == win32_surface_extension; }, host_surface_extension);
        VkInstanceCreateInfo info = *wanted;
        info.ppEnabledExtensionNames = names.data();
        return HOST(vkCreateInstance)(&info, nullptr, instance);
    });
}

VkResult create_surface(VkInstance instance, const VkWin32SurfaceCreateInfoKHR *info,
                        const VkAllocationCallbacks * /*allocator*/, VkSurfaceKHR *surface)
{
    return or_else(VK_ERROR_OUT_OF_HOST_MEMORY, [&] {
        const auto view = View::open(info->hwnd);
        const VkResult result = create_host_surface(instance, *view, surface);
        if (result == VK_SUCCESS)
            process().vulkan_surfaces.set(*surface, {view});
        return result;
    });
}

void destroy_surface(VkInstance instance, VkSurfaceKHR surface, const VkAllocationCallbacks * /*allocator*/)
{
    const Presentation held = process().vulkan_surfaces.take(surface); // kept until Mesa's surface is gone
    HOST(vkDestroySurfaceKHR)(instance, surface, nullptr);
}

/// Nothing once the window is gone.
std::optional<VkExtent2D> extent_of(VkSurfaceKHR surface)
{
    const auto view = process().vulkan_surfaces.get(surface).view;
    if (!view || !NtUserIsWindow(view->window()))
        return std::nullopt;
    const Size size = client_size(view->window());
    return VkExtent2D{static_cast<uint32_t>(size.width), static_cast<uint32_t>(size.height)};
}

VkResult fit_to_window(VkResult result, VkSurfaceKHR surface, VkSurfaceCapabilitiesKHR &capabilities)
{
    const auto extent = extent_of(surface);
    if (result != VK_SUCCESS || !extent)
        return extent ? result : VK_ERROR_SURFACE_LOST_KHR;
    capabilities.currentExtent = capabilities.minImageExtent = capabilities.maxImageExtent = *extent;
    // 0 means no limit, which Windows drivers never say and games do not expect.
    if (capabilities.maxImageCount == 0)
        capabilities.maxImageCount = std::max(capabilities.minImageCount, 16U);
    return VK_SUCCESS;
}

VkResult get_capabilities(VkPhysicalDevice device, VkSurfaceKHR surface,
                          VkSurfaceCapabilitiesKHR *capabilities)
{
    return fit_to_window(HOST(vkGetPhysicalDeviceSurfaceCapabilitiesKHR)(device, surface, capabilities),
                         surface, *capabilities);
}

VkResult get_capabilities_2(VkPhysicalDevice device, const VkPhysicalDeviceSurfaceInfo2KHR *info,
                            VkSurfaceCapabilities2KHR *capabilities)
{
    return fit_to_window(HOST(vkGetPhysicalDeviceSurfaceCapabilities2KHR)(device, info, capabilities),
                         info->surface, capabilities->surfaceCapabilities);
}

VkResult get_present_rectangles(VkPhysicalDevice /*device*/, VkSurfaceKHR surface, uint32_t *count,
                                VkRect2D *rects)
{
    return or_else(VK_ERROR_OUT_OF_HOST_MEMORY, [&] {
        return give_list<VkRect2D>({{.extent = extent_of(surface).value_or(VkExtent2D{})}}, count, rects);
    });
}

VkResult create_swapchain(VkDevice device, const VkSwapchainCreateInfoKHR *wanted,
                          const VkAllocationCallbacks * /*allocator*/, VkSwapchainKHR *swapchain)
{
    if (!extent_of(wanted->surface))
        return VK_ERROR_SURFACE_LOST_KHR;
    VkSwapchainCreateInfoKHR info = *wanted;
    const VkExtent2D size = info.imageExtent;
    info.imageExtent = {std::max(size.width, 1U),
                        std::max(size.height, 1U)}; // a minimised window has no pixels
    return or_else(VK_ERROR_OUT_OF_HOST_MEMORY, [&] {
        const auto view = process().vulkan_surfaces.get(info.surface).view;
        view->update();
        const VkResult result = HOST(vkCreateSwapchainKHR)(device, &info, nullptr, swapchain);
        if (result == VK_SUCCESS)
            process().vulkan_swapchains.set(
                *swapchain, {view, {static_cast<int>(size.width), static_cast<int>(size.height)}});
        return result;
    });
}

void destroy_swapchain(VkDevice device, VkSwapchainKHR swapchain, const VkAllocationCallbacks * /*allocator*/)
{
    const Presentation held = process().vulkan_swapchains.take(swapchain);
    HOST(vkDestroySwapchainKHR)(device, swapchain, nullptr);
}

VkResult queue_present(VkQueue queue, const VkPresentInfoKHR *info)
{
    static const auto present = HOST(vkQueuePresentKHR);
    VkResult result = present(queue, info);
    for (uint32_t i = 0; i < info->swapchainCount && result >= 0; i++) {
        const Presentation shown = process().vulkan_swapchains.get(info->pSwapchains[i]);
        log_errors([&] { shown.view->update_if_due(); });
        if (shown.view->size() == shown.size)
            continue;
        result = NtUserIsWindow(shown.view->window()) ? VK_SUBOPTIMAL_KHR : VK_ERROR_OUT_OF_DATE_KHR;
        if (info->pResults)
            info->pResults[i] = result;
    }
    return result;
}

/// A function is available if the host has it, or has its Wayland counterpart.
void *get_instance_function(VkInstance instance, const char *name)
{
    const std::string_view wanted = name;
    void *host =
        HOST(vkGetInstanceProcAddr)(instance, wanted.find("Win32Surface") != std::string::npos ||
                                                      wanted.find("Win32Presentation") != std::string::npos
                                                  ? "vkCreateWaylandSurfaceKHR"
                                                  : name);
    void *own = get_vulkan_driver_instance_proc_addr(&vulkan_layer(), instance, name);
    return host && own ? own : host;
}

void *get_device_function(VkDevice device, const char *name)
{
    void *host = HOST(vkGetDeviceProcAddr)(device, name);
    void *own = get_vulkan_driver_device_proc_addr(&vulkan_layer(), name);
    return host && own ? own : host;
}

} // namespace

const vulkan_funcs &vulkan_layer()
{
    static const vulkan_funcs funcs{
        .p_vkCreateInstance = create_instance,
        .p_vkCreateSwapchainKHR = create_swapchain,
        .p_vkCreateWin32SurfaceKHR = create_surface,
        .p_vkDestroyInstance = HOST(vkDestroyInstance),
        .p_vkDestroySurfaceKHR = destroy_surface,
        .p_vkDestroySwapchainKHR = destroy_swapchain,
        .p_vkEnumerateInstanceExtensionProperties = enumerate_extensions,
        .p_vkGetDeviceGroupSurfacePresentModesKHR = HOST(vkGetDeviceGroupSurfacePresentModesKHR),
        .p_vkGetDeviceProcAddr = get_device_function,
        .p_vkGetInstanceProcAddr = get_instance_function,
        .p_vkGetPhysicalDevicePresentRectanglesKHR = get_present_rectangles,
        .p_vkGetPhysicalDeviceSurfaceCapabilities2KHR = get_capabilities_2,
        .p_vkGetPhysicalDeviceSurfaceCapabilitiesKHR = get_capabilities,
        .p_vkGetPhysicalDeviceSurfaceFormats2KHR = HOST(vkGetPhysicalDeviceSurfaceFormats2KHR),
        .p_vkGetPhysicalDeviceSurfaceFormatsKHR = HOST(vkGetPhysicalDeviceSurfaceFormatsKHR),
        .p_vkGetPhysicalDeviceSurfacePresentModesKHR = HOST(vkGetPhysicalDeviceSurfacePresentModesKHR),
        .p_vkGetPhysicalDeviceSurfaceSupportKHR = HOST(vkGetPhysicalDeviceSurfaceSupportKHR),
        .p_vkGetPhysicalDeviceWin32PresentationSupportKHR = presentation_support,
        .p_vkGetSwapchainImagesKHR = HOST(vkGetSwapchainImagesKHR),
        .p_vkQueuePresentKHR = queue_present,
        .p_wine_get_native_surface = [](VkSurfaceKHR surface) { return surface; },
    };
    return funcs;
}

#undef HOST

} // namespace winekms
