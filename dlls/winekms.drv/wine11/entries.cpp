// SPDX-License-Identifier: LGPL-2.1-or-later

// Wine 11: the entries and helpers whose form is particular to it.

#include "since10/entries.hpp"

#include "input/pen.hpp"
#include "input/tablet_info.hpp"
#include "vulkan/vulkan.hpp"
#include "window/focus.hpp"
#include "window/window.hpp"
#include "wine11/client_surface.hpp"
#include "wine11/egl_driver.hpp"

namespace winekms {
namespace {

VkResult create_vulkan_surface(HWND window, const vulkan_instance *instance, VkSurfaceKHR *surface,
                               client_surface **client)
{
    return or_else(VK_ERROR_OUT_OF_HOST_MEMORY, [&] {
        const auto view = View::open(window);
        ClientSurface made = make_client_surface(view);
        const VkResult result = create_host_surface(instance->host.instance, *view, surface);
        *client = result == VK_SUCCESS ? made.release() : nullptr;
        return result;
    });
}

// win32u maps extensions both ways: which Win32 extensions the host's provide, and which host extensions a
// program's require.
#define PAIR(windows, host) list->has_##windows = list->has_##host = list->has_##windows || list->has_##host

const vulkan_driver_funcs vulkan_entries{
    .p_vulkan_surface_create = create_vulkan_surface,
    .p_get_physical_device_presentation_support =
        [](vulkan_physical_device *device, uint32_t queue_family) {
            return presentation_support(device->host.physical_device, queue_family);
        },
    .p_map_instance_extensions =
        [](vulkan_instance_extensions *list) { PAIR(VK_KHR_win32_surface, VK_KHR_wayland_surface); },
    .p_map_device_extensions =
        [](vulkan_device_extensions *list) {
            PAIR(VK_KHR_external_fence_win32, VK_KHR_external_fence_fd);
            PAIR(VK_KHR_external_memory_win32, VK_KHR_external_memory_fd);
            PAIR(VK_KHR_external_semaphore_win32, VK_KHR_external_semaphore_fd);
        },
};

#undef PAIR

LRESULT wintab_call(HWND window, UINT call, WPARAM category, LPARAM index, void *output)
{
    switch (call) {
    case NtUserWintabInit:
        return open_tablet(window);
    case NtUserWintabAttach:
        attach_to_tablet(window);
        return 0;
    case NtUserWintabInfo: {
        const std::string answer = tablet_info(category, index);
        if (output && category)
            answer.copy(static_cast<char *>(output), answer.size());
        return static_cast<LRESULT>(answer.size());
    }
    case NtUserWintabPacket:
        *reinterpret_cast<winekms_pen_packet *>(static_cast<UINT *>(output) + 1) = current_packet();
        return TRUE;
    default:
        return 0;
    }
}

} // namespace

void add_version_entries(user_driver_funcs &funcs)
{
    add_common_entries(funcs);
    funcs.pActivateWindow = [](HWND window, HWND /*previous*/) { focus_set(window); };
    funcs.pWindowPosChanged = [](HWND window, HWND, HWND, UINT swp_flags, const window_rects *rects,
                                 window_surface *surface) {
        follow_window(window, swp_flags, *rects, surface);
    };
    funcs.pUpdateLayeredWindow = [](HWND window, BYTE opacity, UINT /*flags*/) {
        if (is_top_level(window))
            log_errors([&] { Window::of(window)->set_layered_opacity(opacity); });
    };
    funcs.pWintabProc = [](HWND window, UINT call, WPARAM wparam, LPARAM lparam, void *output) {
        return or_else<LRESULT>(0, [&] { return wintab_call(window, call, wparam, lparam, output); });
    };
    funcs.pOpenGLInit = init_opengl;
    funcs.pVulkanInit = [](UINT, void *, const vulkan_driver_funcs **entries) -> UINT {
        *entries = &vulkan_entries;
        return STATUS_SUCCESS;
    };
}

UINT clipboard_format(std::u16string name)
{
    UNICODE_STRING counted = counted_string(name);
    return NtUserRegisterWindowMessage(&counted);
}

std::string unix_path_of(const std::u16string &windows_path)
{
    char *path = nullptr;
    const NTSTATUS failed = ntdll_get_unix_file_name(windows_path.c_str(), &path, FILE_OPEN);
    const Owned<char, free> owned{path};
    return failed ? "" : path;
}

std::u16string windows_path_of(const std::string &unix_path)
{
    WCHAR *path = nullptr;
    const NTSTATUS failed = ntdll_get_dos_file_name(unix_path.c_str(), &path, FILE_OPEN);
    const Owned<WCHAR, free> owned{path};
    return failed ? u"" : path;
}

WPARAM composition_cursor(int position)
{
    return MAKELONG(position, position);
}

UINT64 message_extra()
{
    return NtUserGetThreadState(UserThreadStateExtraInfo);
}

void force_foreground(HWND window)
{
    NtUserSetForegroundWindowInternal(window);
}

} // namespace winekms
