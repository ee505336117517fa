// SPDX-License-Identifier: LGPL-2.1-or-later

// Wine 8.0: the entries and helpers whose form is particular to it.

#include "wine8/entries.hpp"

#include "display/power.hpp"
#include "input/cursor.hpp"
#include "wgl/context.hpp"
#include "wgl/wgl.hpp"
#include "window/focus.hpp"
#include "wine8/vulkan_layer.hpp"

namespace winekms {
namespace {

int describe_pixel_format(HDC /*dc*/, int number, UINT size, PIXELFORMATDESCRIPTOR *descriptor)
{
    const PixelFormat *format = find_pixel_format(number);
    if (descriptor && (!format || size < sizeof(*descriptor)))
        return 0;
    if (descriptor)
        *descriptor = format->descriptor();
    return static_cast<int>(pixel_formats().size());
}

void complete_wgl(opengl_funcs &gl)
{
    static const auto share_lists = gl.wgl.p_wglShareLists;
    gl.wgl.p_wglDescribePixelFormat = describe_pixel_format;
    // Windows' drivers differ on whether the second context may already be shared. Wine 8's tests expect a
    // refusal.
    gl.wgl.p_wglShareLists = [](wgl_context *source, wgl_context *target) {
        return target->is_shared ? fail_with(ERROR_INVALID_OPERATION) : share_lists(source, target);
    };
}

/// GetAsyncKeyState answers for 50 ms from a thread's own copy of the keys, and calls this function first.
/// wineserver's reply to any input refreshes that copy, even if it refuses the input.
NTSTATUS wait_for_objects(DWORD count, const HANDLE *handles, const LARGE_INTEGER *timeout, DWORD mask,
                          DWORD flags)
{
    static thread_local uint32_t seen = 0;
    if (count || !timeout || timeout->QuadPart)
        return NtWaitForMultipleObjects(count, handles, !(flags & MWMO_WAITALL),
                                        (flags & MWMO_ALERTABLE) != 0, timeout);
    if (const uint32_t serial = server().status().input_serial;
        mask == QS_INPUT && std::exchange(seen, serial) != serial)
        send_input(nullptr, {.type = ~0U});
    return WAIT_TIMEOUT;
}

/// `context` is one of win32u's numbers. Above 96 DPI, Wine 8 scales an unaware thread's positions and not
/// its pictures, so nothing more is done to it.
int dpi_of_context(UINT context)
{
    const bool is_fixed = context == 0x11 || (context == 0x10 && prefix_dpi() == default_dpi);
    return is_fixed ? prefix_dpi() : 0;
}

const vulkan_funcs *get_vulkan_driver(UINT /*version*/)
{
    if (!vulkan_loader())
        return nullptr;
    log_errors(publish_vulkan_devices);
    return &vulkan_layer();
}

} // namespace

void publish_vulkan_devices()
{
    if (server().status().vulkan_count > 0)
        return;
    std::vector<VulkanDevice> devices = list_vulkan_devices();
    wl_array array{devices.size() * sizeof(VulkanDevice), 0, devices.data()};
    server().call(winekms_displays_set_vulkan_devices, &array);
    reread_displays();
}

void add_version_entries(user_driver_funcs &funcs)
{
    add_d3dkmt_entries(funcs.dc_funcs);
    add_display_entries(funcs);
    funcs.pSetFocus = focus_set;
    add_surface_entries(funcs);
    funcs.pMsgWaitForMultipleObjectsEx = wait_for_objects;
    funcs.pSysCommand = [](HWND, WPARAM command, LPARAM lparam) { return system_command(command, lparam); };
    funcs.pwine_get_vulkan_driver = get_vulkan_driver;
    funcs.pwine_get_wgl_driver = [](UINT) { return wgl_driver(complete_wgl); };
    funcs.pSetCursor = [](HCURSOR cursor) { log_errors([&] { set_cursor(cursor); }); };
    funcs.pClipCursor = [](const RECT *rect) -> BOOL {
        clip_cursor(rect && from_win32(*rect) != from_win32(NtUserGetVirtualScreenRect()) ? rect : nullptr);
        return TRUE;
    };
}

const bool wine_announces_layouts = false;
const bool wine_switches_desktops = false;
decltype(post_composition) post_composition = nullptr;

UINT64 message_extra()
{
    return NtUserGetThreadInfo()->message_extra;
}

void force_foreground(HWND window)
{
    NtUserSetForegroundWindow(window);
}

void claim_input()
{
    // On Wine 8, wineserver always accepts this thread's input for its desktop.
}

void send_input(HWND window, const INPUT &input)
{
    __wine_send_input(window, &input, nullptr);
}

Rect own_rect(HWND window)
{
    RECT rect{};
    NtUserGetWindowRect(window, &rect);
    return from_win32(rect);
}

Size client_size(HWND window)
{
    RECT rect{};
    NtUserGetClientRect(window, &rect);
    return from_win32(rect).size();
}

int window_dpi(HWND window)
{
    return dpi_of_context(reinterpret_cast<uintptr_t>(NtUserGetWindowDpiAwarenessContext(window)));
}

int thread_dpi()
{
    const UINT own = NtUserGetThreadInfo()->dpi_awareness;
    const uint32_t *declared = process().declared_awareness;
    return dpi_of_context(own || !declared ? own : (*declared & 3) | 0x10);
}

// Every fixed DPI is the prefix's here, so Wine scales nothing.
void with_dpi(int /*dpi*/, const std::function<void()> &work)
{
    work();
}

} // namespace winekms
