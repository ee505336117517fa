// SPDX-License-Identifier: LGPL-2.1-or-later

// Wine 10.0: the entries and helpers whose form is particular to it.

#include "since10/entries.hpp"

#include "vulkan/vulkan.hpp"
#include "wgl/wgl.hpp"
#include "window/focus.hpp"

namespace winekms {
namespace {

/// With nothing but the descriptors filled in, opengl32 asks the driver for the other attributes.
void get_pixel_formats(wgl_pixel_format *formats, UINT room, UINT *count, UINT *on_screen)
{
    *count = *on_screen = pixel_formats().size();
    for (UINT i = 0; formats && i < std::min(room, *count); i++)
        formats[i].pfd = pixel_formats()[i].descriptor();
}

std::shared_ptr<View> &view_of(void *data)
{
    return *static_cast<std::shared_ptr<View> *>(data);
}

VkResult create_vulkan_surface(HWND window, VkInstance instance, VkSurfaceKHR *surface, void **data)
{
    return or_else(VK_ERROR_OUT_OF_HOST_MEMORY, [&] {
        auto view = std::make_unique<std::shared_ptr<View>>(View::open(window));
        const VkResult result = create_host_surface(instance, **view, surface);
        *data = result == VK_SUCCESS ? view.release() : nullptr;
        return result;
    });
}

const vulkan_driver_funcs vulkan_entries{
    .p_vulkan_surface_create = create_vulkan_surface,
    .p_vulkan_surface_destroy = [](HWND, void *data) { delete &view_of(data); },
    .p_vulkan_surface_detach = [](HWND, void *) {}, // the view went out of sight with its window
    .p_vulkan_surface_update = [](HWND, void *data) { log_errors([&] { view_of(data)->update(); }); },
    .p_vulkan_surface_presented = [](HWND, void *data,
                                     VkResult) { log_errors([&] { view_of(data)->update_if_due(); }); },
    .p_vkGetPhysicalDeviceWin32PresentationSupportKHR = presentation_support,
    .p_get_host_surface_extension = [] { return host_surface_extension; },
};

} // namespace

void add_version_entries(user_driver_funcs &funcs)
{
    add_common_entries(funcs);
    funcs.pSetFocus = focus_set;
    funcs.pWindowPosChanged = [](HWND window, HWND, HWND, UINT swp_flags, BOOL, const window_rects *rects,
                                 window_surface *surface) {
        follow_window(window, swp_flags, *rects, surface);
    };
    funcs.pVulkanInit = [](UINT, void *, const vulkan_driver_funcs **entries) -> UINT {
        *entries = &vulkan_entries;
        return STATUS_SUCCESS;
    };
    funcs.pwine_get_wgl_driver = [](UINT) {
        return wgl_driver([](opengl_funcs &gl) { gl.wgl.p_get_pixel_formats = get_pixel_formats; });
    };
}

WPARAM composition_cursor(int position)
{
    return position;
}

UINT64 message_extra()
{
    return NtUserGetThreadInfo()->message_extra;
}

void force_foreground(HWND window)
{
    NtUserSetForegroundWindow(window);
}

} // namespace winekms
