// All that is particular to Wine 10.0, whose driver interface is 102.

#include "base/limits.hpp"
#include "cursor.hpp"
#include "display.hpp"
#include "power.hpp"
#include "screen_dc.hpp"
#include "vulkan.hpp"
#include "wgl.hpp"
#include "window.hpp"

namespace winekms {
namespace {

static_assert(WINE_GDI_DRIVER_VERSION == 102);

template <auto Function>
struct GdiCall {
    static constexpr auto entry = Function;
};

// Displays

void add_device(const gdi_device_manager &manager, const Device &device, int index, void *param)
{
    const Record &record = device.record();
    // Not the connector's name: the registry's link from a GPU's nth source to its name is made only once,
    // and a new primary changes the order.
    const std::string name = std::to_string(index);
    manager.add_source(name.c_str(), device.win32().StateFlags, NtUserGetSystemDpiForProcess(nullptr), param);

    if (record.monitor) {
        const RECT rect = to_win32(record.current.value_or(DisplaySetting{}).rect);
        Bytes edid = record.monitor->edid;
        const gdi_monitor monitor{rect, rect, edid.data(), static_cast<UINT>(edid.size())};
        manager.add_monitor(&monitor, param);
    }
    const DEVMODEW current = to_win32(current_devmode(record));
    const std::vector<DEVMODEW> modes = win32_modes(device);
    manager.add_modes(&current, modes.size(), modes.data(), param);
}

UINT update_display_devices(const gdi_device_manager *manager, void *param)
{
    return or_else<UINT>(STATUS_UNSUCCESSFUL, [&] {
        const DisplayRegistryLock lock{"display_device_init"};
        const auto adapters = current_adapters();
        adapters->reported = true;
        const Record *previous = nullptr;
        int index = 0;
        for (const Device *device : adapters->shown) {
            const Record &record = device->record();
            if (!previous || previous->gpu != record.gpu) {
                // The subsystem has 16 bits here: those of its vendor, which end DeviceID's eight digits.
                const pci_id id{record.pci.vendor, record.pci.device, record.pci.subsystem_vendor,
                                record.pci.revision};
                manager->add_gpu(record.description.c_str(), &id, nullptr, param);
                index = 0;
            }
            add_device(*manager, *device, index++, param);
            previous = &record;
        }
        return STATUS_SUCCESS;
    });
}

// Window surfaces

/// win32u allocates this, zeroed, and frees it.
struct Surface : window_surface {
    std::shared_ptr<Window> *window;
    uint32_t source;
};

BOOL flush_surface(window_surface *base, const RECT *rect, const RECT *dirty, const BITMAPINFO * /*format*/,
                   const void *pixels, BOOL /*shape_changed*/, const BITMAPINFO * /*shape_format*/,
                   const void * /*shape*/)
{
    const auto &surface = *static_cast<Surface *>(base);
    // win32u has made the key a pixel already.
    const auto key =
        surface.color_key == CLR_INVALID ? std::nullopt : std::optional<uint32_t>{surface.color_key};
    quietly([&] {
        (*surface.window)
            ->present(surface.source, static_cast<const uint32_t *>(pixels), from_win32(*rect).size(),
                      from_win32(*dirty), {surface.alpha_mask != 0, key});
    });
    return TRUE;
}

const window_surface_funcs surface_funcs{
    .set_clip = [](window_surface *, const RECT *, UINT) {}, // the layer has the window's shape
    .flush = flush_surface,
    .destroy = [](window_surface *surface) { delete static_cast<Surface *>(surface)->window; },
};

BOOL create_window_surface(HWND window, BOOL /*layered*/, const RECT *wanted, window_surface **surface)
{
    if (*surface && (*surface)->funcs == &surface_funcs)
        return TRUE; // win32u has seen to it that the size is right
    const Rect rect = from_win32(*wanted);
    if (!rect.size().fits_in({limits::side, limits::side}))
        return FALSE;
    return or_else<BOOL>(FALSE, [&] {
        auto owner = std::make_unique<std::shared_ptr<Window>>(Window::of(window));
        BITMAPINFO format = bitmap_info(rect.size());
        auto *fresh = static_cast<Surface *>(
            window_surface_create(sizeof(Surface), &surface_funcs, window, wanted, &format, nullptr));
        if (!fresh)
            return FALSE;
        fresh->source = (*owner)->new_source(rect.origin());
        fresh->window = owner.release();
        if (window_surface *old = std::exchange(*surface, fresh))
            window_surface_release(old);
        return TRUE;
    });
}

// OpenGL and Vulkan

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
    .p_vulkan_surface_update = [](HWND, void *data) { quietly([&] { view_of(data)->update(); }); },
    .p_vulkan_surface_presented = [](HWND, void *data,
                                     VkResult) { quietly([&] { view_of(data)->update_if_due(); }); },
    .p_vkGetPhysicalDeviceWin32PresentationSupportKHR = presentation_support,
    .p_get_host_surface_extension = [] { return host_surface_extension; },
};

} // namespace

void add_version_entries(user_driver_funcs &funcs)
{
    add_screen_dc_entries<GdiCall>(funcs);
    funcs.pUpdateDisplayDevices = update_display_devices;
    funcs.pChangeDisplaySettings = change_display_settings;
    funcs.pCreateWindowSurface = create_window_surface;
    funcs.pWindowPosChanged = [](HWND window, HWND, HWND, UINT swp_flags, BOOL, const window_rects *rects,
                                 window_surface *) {
        // Not `visible`, which win32u cuts to one monitor for a window that fills that and reaches others.
        quietly([&] { window_pos_changed(window, from_win32(rects->window), swp_flags); });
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
    funcs.pSetCursor = [](HWND, HCURSOR cursor) { quietly([&] { set_cursor(cursor); }); };
    funcs.pClipCursor = [](const RECT *rect, BOOL /*reset*/) -> BOOL {
        clip_cursor(rect);
        return TRUE;
    };
}

void forget_surface(HWND /*window*/)
{
    // win32u alone holds the surfaces.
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

void reload_displays()
{
    NtUserCallNoParam(NtUserCallNoParam_DisplayModeChanged);
}

} // namespace winekms
