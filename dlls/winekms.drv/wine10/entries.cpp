// Wine 10.0, whose driver interface is 102: the entries and helpers whose form is particular to it.

#include "wine10/entries.hpp"

#include "display/power.hpp"
#include "input/cursor.hpp"
#include "opengl/wgl.hpp"
#include "vulkan/vulkan.hpp"
#include "window/stacking.hpp"

#include <set>

namespace winekms {
namespace {

static_assert(WINE_GDI_DRIVER_VERSION == 102);

/// With nothing but the descriptors filled in, opengl32 asks the driver for the other attributes.
void get_pixel_formats(wgl_pixel_format *formats, UINT room, UINT *count, UINT *on_screen)
{
    *count = *on_screen = pixel_formats().size();
    for (UINT i = 0; formats && i < std::min(room, *count); i++)
        formats[i].pfd = pixel_formats()[i].descriptor();
}

/// pSetCursor answers a notice in the input queue, which a window shares with its children. A thread that has
/// found its own input behind that notice is asleep, and wineserver wakes it only for the next input.
void wake_other_threads(HWND window)
{
    if (!window || window == NtUserGetDesktopWindow())
        return;
    std::vector<HWND> sharers = window_list(
        [&](auto... answer) { return NtUserBuildHwndList(nullptr, window, TRUE, FALSE, 0, answer...); });
    GUITHREADINFO info{.cbSize = sizeof(info)};
    if (NtUserGetGUIThreadInfo(this_thread_id(), &info) && info.hwndFocus)
        sharers.push_back(info.hwndFocus);
    std::set<DWORD> awake{this_thread_id()};
    for (HWND sharer : sharers) {
        if (awake.insert(NtUserGetWindowThread(sharer, nullptr)).second)
            NtUserPostMessage(sharer, wake_message, 0, 0);
    }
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
    .p_vulkan_surface_update = [](HWND, void *data) { quietly([&] { view_of(data)->update(); }); },
    .p_vulkan_surface_presented = [](HWND, void *data,
                                     VkResult) { quietly([&] { view_of(data)->update_if_due(); }); },
    .p_vkGetPhysicalDeviceWin32PresentationSupportKHR = presentation_support,
    .p_get_host_surface_extension = [] { return host_surface_extension; },
};

} // namespace

void add_version_entries(user_driver_funcs &funcs)
{
    add_display_entries(funcs);
    add_surface_entries(funcs);
    // It comes before the desktop window is made.
    funcs.pCreateDesktop = [](const WCHAR *, UINT width, UINT height) -> BOOL {
        process().virtual_desktop.size = {static_cast<int>(width), static_cast<int>(height)};
        return TRUE;
    };
    funcs.pSysCommand = [](HWND, WPARAM command, LPARAM lparam, const POINT *) {
        return system_command(command, lparam);
    };
    funcs.pVulkanInit = [](UINT, void *, const vulkan_driver_funcs **entries) -> UINT {
        *entries = &vulkan_entries;
        return STATUS_SUCCESS;
    };
    funcs.pwine_get_wgl_driver = [](UINT) {
        return wgl_driver([](opengl_funcs &gl) { gl.wgl.p_get_pixel_formats = get_pixel_formats; });
    };
    funcs.pSetCursor = [](HWND window, HCURSOR cursor) {
        quietly([&] {
            wake_other_threads(window);
            set_cursor(cursor);
        });
    };
    funcs.pClipCursor = [](const RECT *rect, BOOL /*reset*/) -> BOOL {
        clip_cursor(rect);
        return TRUE;
    };
}

const bool driver_sets_virtual_modes = false;
const bool wine_announces_layouts = true;

void claim_input()
{
    NtUserSwitchDesktop(NtUserGetThreadDesktop(this_thread_id()));
}

void send_input(HWND window, const INPUT &input)
{
    NtUserSendHardwareInput(window, 0, &input, 0);
}

Rect window_rect(HWND window)
{
    RECT rect{};
    NtUserGetWindowRect(window, &rect, NtUserGetSystemDpiForProcess(nullptr));
    return from_win32(rect);
}

Size client_size(HWND window)
{
    RECT rect{};
    NtUserGetClientRect(window, &rect, NtUserGetDpiForWindow(window));
    return from_win32(rect).size();
}

Zoom window_zoom(HWND window)
{
    const auto own = static_cast<int32_t>(NtUserGetDpiForWindow(window));
    return own ? Zoom{own, static_cast<int32_t>(NtUserGetSystemDpiForProcess(nullptr))} : Zoom{};
}

void in_screen_pixels(const std::function<void()> &work)
{
    const UINT before = NtUserSetThreadDpiAwarenessContext(NTUSER_DPI_PER_MONITOR_AWARE);
    quietly(work);
    NtUserSetThreadDpiAwarenessContext(before);
}

} // namespace winekms
