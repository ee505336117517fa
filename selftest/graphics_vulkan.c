/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "graphics.h"

#define VK_USE_PLATFORM_WIN32_KHR
#define VK_NO_PROTOTYPES
#include <vulkan/vulkan.h>

#define VK(name) ((PFN_vk##name)(void (*)(void))GetProcAddress(LoadLibraryA("vulkan-1.dll"), "vk" #name))
#define TYPE(name) .sType = VK_STRUCTURE_TYPE_##name

static VkPhysicalDevice gpu;
static VkDevice device;
static VkQueue queue;
static VkSurfaceKHR surface;
static VkSwapchainKHR swapchain;
static VkCommandPool pool;
static VkBuffer white;
static VkPresentModeKHR present_mode = VK_PRESENT_MODE_FIFO_KHR;

static int make_swapchain(void)
{
    VkSurfaceCapabilitiesKHR can;
    OK(VK(GetPhysicalDeviceSurfaceCapabilitiesKHR)(gpu, surface, &can));
    const VkSwapchainCreateInfoKHR info = {TYPE(SWAPCHAIN_CREATE_INFO_KHR),
                                           .surface = surface,
                                           .minImageCount = can.minImageCount,
                                           .imageFormat = VK_FORMAT_B8G8R8A8_UNORM,
                                           .imageExtent = can.currentExtent,
                                           .imageArrayLayers = 1,
                                           .imageUsage = VK_IMAGE_USAGE_TRANSFER_DST_BIT,
                                           .preTransform = can.currentTransform,
                                           .compositeAlpha = VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR,
                                           .presentMode = present_mode,
                                           .oldSwapchain = swapchain};
    OK(VK(CreateSwapchainKHR)(device, &info, NULL, &swapchain));
    VK(DestroySwapchainKHR)(device, info.oldSwapchain, NULL);
    return 0;
}

static int make_white_buffer(void)
{
    const VkBufferCreateInfo info = {TYPE(BUFFER_CREATE_INFO), .size = CORNER * CORNER * 4,
                                     .usage =
                                         VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT};
    const VkMemoryAllocateInfo room = {TYPE(MEMORY_ALLOCATE_INFO), .allocationSize = 1 << 16};
    VkDeviceMemory memory;
    OK(VK(CreateBuffer)(device, &info, NULL, &white));
    OK(VK(AllocateMemory)(device, &room, NULL, &memory));
    OK(VK(BindBufferMemory)(device, white, memory, 0));
    return 0;
}

int vulkan_start(HWND window, UINT width, UINT height)
{
    (void)width, (void)height; /* Vulkan has no call of its own that sets a mode */
    const char *const extensions[] = {"VK_KHR_surface", "VK_KHR_win32_surface", "VK_KHR_swapchain"};
    const VkApplicationInfo application = {TYPE(APPLICATION_INFO), .apiVersion = VK_API_VERSION_1_1};
    const VkInstanceCreateInfo instance_info = {TYPE(INSTANCE_CREATE_INFO), .pApplicationInfo = &application,
                                                .enabledExtensionCount = 2,
                                                .ppEnabledExtensionNames = extensions};
    const VkWin32SurfaceCreateInfoKHR surface_info = {TYPE(WIN32_SURFACE_CREATE_INFO_KHR), .hwnd = window};
    const float priority = 1;
    const VkDeviceQueueCreateInfo queue_info = {TYPE(DEVICE_QUEUE_CREATE_INFO), .queueCount = 1,
                                                .pQueuePriorities = &priority};
    const VkDeviceCreateInfo device_info = {TYPE(DEVICE_CREATE_INFO), .queueCreateInfoCount = 1,
                                            .pQueueCreateInfos = &queue_info, .enabledExtensionCount = 1,
                                            .ppEnabledExtensionNames = extensions + 2};
    const VkCommandPoolCreateInfo pool_info = {TYPE(COMMAND_POOL_CREATE_INFO)};
    VkInstance instance;
    uint32_t count = 1;
    OK(VK(CreateInstance)(&instance_info, NULL, &instance));
    OK(VK(EnumeratePhysicalDevices)(instance, &count, &gpu));
    CHECK(count == 1 && VK(GetPhysicalDeviceWin32PresentationSupportKHR)(gpu, 0));
    OK(VK(CreateWin32SurfaceKHR)(instance, &surface_info, NULL, &surface));
    OK(VK(CreateDevice)(gpu, &device_info, NULL, &device));
    VK(GetDeviceQueue)(device, 0, 0, &queue);
    OK(VK(CreateCommandPool)(device, &pool_info, NULL, &pool));
    OK(make_white_buffer());
    return make_swapchain();
}

static void change_layout(VkCommandBuffer commands, VkImage image, VkImageLayout from, VkImageLayout to)
{
    const VkImageMemoryBarrier barrier = {TYPE(IMAGE_MEMORY_BARRIER),
                                          .srcAccessMask = VK_ACCESS_MEMORY_WRITE_BIT,
                                          .dstAccessMask = VK_ACCESS_MEMORY_WRITE_BIT,
                                          .oldLayout = from,
                                          .newLayout = to,
                                          .image = image,
                                          .subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1}};
    VK(CmdPipelineBarrier)
    (commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 0, NULL, 0, NULL, 1,
     &barrier);
}

static int paint(VkImage image, COLORREF color)
{
    const VkCommandBufferAllocateInfo one = {TYPE(COMMAND_BUFFER_ALLOCATE_INFO), .commandPool = pool,
                                             .commandBufferCount = 1};
    const VkCommandBufferBeginInfo begin = {TYPE(COMMAND_BUFFER_BEGIN_INFO)};
    const VkClearColorValue value = {{AS_FLOATS(color)}};
    const VkImageSubresourceRange all = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1};
    const VkBufferImageCopy corner = {.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1},
                                      .imageExtent = {CORNER, CORNER, 1}};
    VkCommandBuffer commands;
    OK(VK(AllocateCommandBuffers)(device, &one, &commands));
    OK(VK(BeginCommandBuffer)(commands, &begin));
    VK(CmdFillBuffer)(commands, white, 0, VK_WHOLE_SIZE, ~0U);
    change_layout(commands, image, VK_IMAGE_LAYOUT_UNDEFINED, VK_IMAGE_LAYOUT_GENERAL);
    VK(CmdClearColorImage)(commands, image, VK_IMAGE_LAYOUT_GENERAL, &value, 1, &all);
    change_layout(commands, image, VK_IMAGE_LAYOUT_GENERAL, VK_IMAGE_LAYOUT_GENERAL);
    VK(CmdCopyBufferToImage)(commands, white, image, VK_IMAGE_LAYOUT_GENERAL, 1, &corner);
    change_layout(commands, image, VK_IMAGE_LAYOUT_GENERAL, VK_IMAGE_LAYOUT_PRESENT_SRC_KHR);
    OK(VK(EndCommandBuffer)(commands));
    const VkSubmitInfo submit = {TYPE(SUBMIT_INFO), .commandBufferCount = 1, .pCommandBuffers = &commands};
    OK(VK(QueueSubmit)(queue, 1, &submit, VK_NULL_HANDLE));
    OK(VK(QueueWaitIdle)(queue));
    return 0;
}

/* Returns 1 where it was told to make a new swap chain, and has. */
int vulkan_draw(COLORREF color)
{
    const VkFenceCreateInfo fence_info = {TYPE(FENCE_CREATE_INFO)};
    VkImage images[16];
    uint32_t count = 16, index;
    VkFence acquired;
    OK(VK(GetSwapchainImagesKHR)(device, swapchain, &count, images));
    OK(VK(CreateFence)(device, &fence_info, NULL, &acquired));
    OK(VK(AcquireNextImageKHR)(device, swapchain, UINT64_MAX, VK_NULL_HANDLE, acquired, &index));
    OK(VK(WaitForFences)(device, 1, &acquired, VK_TRUE, UINT64_MAX));
    OK(paint(images[index], color));
    const VkPresentInfoKHR present = {TYPE(PRESENT_INFO_KHR), .swapchainCount = 1, .pSwapchains = &swapchain,
                                      .pImageIndices = &index};
    if (VK(QueuePresentKHR)(queue, &present) == VK_SUCCESS)
        return 0;
    CHECK(make_swapchain() == 0 && vulkan_draw(color) == 0);
    return 1;
}

/* Returns the milliseconds that it took. */
int vulkan_swap_often(BOOL paced, int count)
{
    present_mode = paced ? VK_PRESENT_MODE_FIFO_KHR : VK_PRESENT_MODE_MAILBOX_KHR;
    OK(make_swapchain());
    const ULONGLONG start = GetTickCount64();
    while (count--)
        CHECK(vulkan_draw(RGB(0, 0, 255)) == 0);
    return (int)(GetTickCount64() - start);
}

int vulkan_luid(LUID *luid)
{
    VkPhysicalDeviceIDProperties id = {TYPE(PHYSICAL_DEVICE_ID_PROPERTIES)};
    VkPhysicalDeviceProperties2 all = {TYPE(PHYSICAL_DEVICE_PROPERTIES_2), .pNext = &id};
    VK(GetPhysicalDeviceProperties2)(gpu, &all);
    CHECK(id.deviceLUIDValid);
    CopyMemory(luid, id.deviceLUID, sizeof(*luid));
    return 0;
}
