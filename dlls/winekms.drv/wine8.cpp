// All that is particular to Wine 8.0, whose driver interface is 81.

#include "base/limits.hpp"
#include "base/text.hpp"
#include "cursor.hpp"
#include "desktop/vulkan_match.hpp"
#include "display.hpp"
#include "power.hpp"
#include "screen_dc.hpp"
#include "vulkan_layer.hpp"
#include "wgl.hpp"
#include "window.hpp"

#include <bit>
#include <climits>
#include <map>

namespace winekms {
namespace {

static_assert(WINE_GDI_DRIVER_VERSION == 81);

/// GDI entry points have the Windows calling convention here.
template <auto Function>
struct GdiCall;

template <typename Result, typename... Args, Result (*Function)(Args...)>
struct GdiCall<Function> {
    static Result CDECL entry(Args... args) { return Function(args...); }
};

// Displays

/// win32u asks on every query, unforced, and this makes the next answer a full one.
thread_local bool displays_stale = false;

/// The displays before this thread's mode change, until win32u has asked for them again.
thread_local std::shared_ptr<const Adapters> before_change;

/// win32u keeps each mode in a registry value of its own, and writing them is most of a mode change's cost.
/// It leaves them as they are for an adapter that is given none.
bool same_mode_lists(const Adapters &a, const Adapters &b)
{
    return std::ranges::equal(a.shown, b.shown, [](const Device *x, const Device *y) {
        return x->record().connector == y->record().connector && x->record().modes == y->record().modes &&
               x->record().rotation == y->record().rotation;
    });
}

LONG change_settings(DEVMODEW *displays, const WCHAR *primary, HWND window, DWORD flags, void *parameters)
{
    auto before = or_else<std::shared_ptr<const Adapters>>(nullptr, current_adapters);
    const LONG result = change_display_settings(displays, primary, window, flags, parameters);
    before_change = result == DISP_CHANGE_SUCCESSFUL ? std::move(before) : nullptr;
    return result;
}

void add_device(const gdi_device_manager &manager, const Device &device, bool with_modes, void *param)
{
    const Record &record = device.record();
    const gdi_adapter adapter{.state_flags = device.win32().StateFlags};
    manager.add_adapter(&adapter, param);

    if (record.monitor) {
        const RECT rect = to_win32(record.current.value_or(DisplaySetting{}).rect);
        Bytes edid = record.monitor->edid;
        gdi_monitor monitor{
            .rc_monitor = rect,
            .rc_work = rect,
            .state_flags = DISPLAY_DEVICE_ATTACHED | (record.current ? DISPLAY_DEVICE_ACTIVE : 0U),
            .edid = edid.data(),
            .edid_len = static_cast<UINT>(edid.size()),
        };
        copy_string(monitor.name, to_utf16(record.monitor->name));
        manager.add_monitor(&monitor, param);
    }

    for (const DEVMODEW &mode : with_modes ? win32_modes(device) : std::vector<DEVMODEW>{})
        manager.add_mode(&mode, param);
}

BOOL update_display_devices(const gdi_device_manager *manager, BOOL force, void *param)
{
    if (!std::exchange(displays_stale, false) && !force)
        return TRUE;
    return or_else<BOOL>(FALSE, [&] {
        using namespace std::string_view_literals;
        const DisplayRegistryLock lock{"display_device_init\0"sv}; // Wine 8 counts the terminator in
        const auto adapters = current_adapters();
        adapters->reported = true;
        const auto before = std::exchange(before_change, nullptr);
        const bool with_modes = !before || !same_mode_lists(*before, *adapters);
        const Status &status = server().status();
        auto vulkan = match_vulkan_devices(adapters->snapshot.records,
                                           std::span{status.vulkan_devices}.first(status.vulkan_count));
        const Record *previous = nullptr;
        for (const Device *device : adapters->shown) {
            const Record &record = device->record();
            if (!previous || previous->gpu != record.gpu) {
                gdi_gpu gpu{
                    .vendor_id = record.pci.vendor,
                    .device_id = record.pci.device,
                    .subsys_id = UINT{record.pci.subsystem_device} << 16 | record.pci.subsystem_vendor,
                    .revision_id = record.pci.revision,
                    .vulkan_uuid = std::bit_cast<GUID>(vulkan[record.gpu].uuid),
                };
                copy_string(gpu.name, device->win32().pwszDescription);
                manager->add_gpu(&gpu, param);
            }
            add_device(*manager, *device, with_modes, param);
            previous = &record;
        }
        return TRUE;
    });
}

BOOL get_current_display_settings(const WCHAR *name, BOOL /*is_primary*/, DEVMODEW *mode)
{
    return or_else<BOOL>(FALSE, [&] {
        const DEVMODEW current = to_win32(current_devmode(current_adapters()->named(name).record()));
        constexpr size_t first = offsetof(DEVMODEW, dmFields);
        std::memcpy(&mode->dmFields, &current.dmFields, offsetof(DEVMODEW, dmICMMethod) - first);
        return TRUE;
    });
}

INT get_display_depth(const WCHAR *name, BOOL /*is_primary*/)
{
    return or_else(
        32, [&] { return current_adapters()->named(name).record().current.value_or(DisplaySetting{}).bpp; });
}

void fit_desktop_window()
{
    const Rect all = from_win32(NtUserGetVirtualScreenRect());
    NtUserSetWindowPos(NtUserGetDesktopWindow(), nullptr, all.x, all.y, all.width, all.height,
                       SWP_NOZORDER | SWP_NOACTIVATE | SWP_DEFERERASE);
    NtUserClipCursor(nullptr); // wineserver keeps the old desktop as the pointer's bounds
}

LRESULT desktop_window_proc(HWND window, UINT message, WPARAM wparam, LPARAM lparam)
{
    if (message == WM_DISPLAYCHANGE)
        fit_desktop_window();
    return NtUserMessageCall(window, message, wparam, lparam, nullptr, NtUserDefWindowProc, FALSE);
}

// Window surfaces

constexpr RECT no_bounds{INT_MAX, INT_MAX, INT_MIN, INT_MIN};

/// The memory that win32u's DIB driver draws a window into.
struct Surface : window_surface {
    std::shared_ptr<Window> window;
    uint32_t source = 0;
    Owned<uint32_t, free> pixels;
    std::recursive_mutex mutex;
    RECT bounds = no_bounds;
    Transparency transparency;
};

Surface &surface_of(window_surface *surface)
{
    return *static_cast<Surface *>(surface);
}

void flush_surface(window_surface *base)
{
    Surface &surface = surface_of(base);
    const std::lock_guard lock{surface.mutex};
    const RECT bounds = std::exchange(surface.bounds, no_bounds);
    if (bounds.left < bounds.right && bounds.top < bounds.bottom)
        quietly([&] {
            surface.window->present(surface.source, surface.pixels.get(), from_win32(surface.rect).size(),
                                    from_win32(bounds), surface.transparency);
        });
}

const window_surface_funcs surface_funcs{
    .lock = [](window_surface *surface) { surface_of(surface).mutex.lock(); },
    .unlock = [](window_surface *surface) { surface_of(surface).mutex.unlock(); },
    .get_info = [](window_surface *surface, BITMAPINFO *info) -> void * {
        info->bmiHeader = bitmap_info(from_win32(surface->rect).size()).bmiHeader;
        return surface_of(surface).pixels.get();
    },
    .get_bounds = [](window_surface *surface) { return &surface_of(surface).bounds; },
    .set_region = [](window_surface *, HRGN) {}, // the layer has the window's shape
    .flush = flush_surface,
    .destroy = [](window_surface *surface) { delete &surface_of(surface); },
};

/// The part of a window that gets a surface, rounded up so that resizing seldom needs a new one. Of a huge
/// window it is what lies on the desktop. Others are whole, because the desktop may grow under them.
Rect surface_rect(const Rect &window)
{
    const Rect desktop = from_win32(NtUserGetVirtualScreenRect());
    const Size largest_whole{std::max(desktop.width, 4096), std::max(desktop.height, 4096)};
    const Rect part = (window.size().fits_in(largest_whole) ? window : window & desktop) - window.origin();
    const auto up = [](int length) { return std::min((length + 63) & ~63, limits::side); };
    return Rect::at(part.origin(), {up(part.width), up(part.height)});
}

window_surface *new_surface(HWND window, const Rect &rect)
{
    auto surface = std::make_unique<Surface>();
    surface->funcs = &surface_funcs;
    surface->ref = 1;
    surface->rect = to_win32(rect);
    surface->pixels.reset(static_cast<uint32_t *>(calloc(rect.size().area(), sizeof(uint32_t))));
    if (!surface->pixels)
        throw std::bad_alloc();
    surface->window = Window::of(window);
    surface->source = surface->window->new_source(rect.origin());
    return surface.release();
}

std::optional<uint32_t> key_pixel(COLORREF key)
{
    if (key == CLR_INVALID)
        return std::nullopt;
    return GetRValue(key) << 16 | GetGValue(key) << 8 | GetBValue(key);
}

void set_color_key(HWND window, Surface &surface)
{
    COLORREF key = 0;
    BYTE alpha = 0;
    DWORD flags = 0;
    const bool keyed = NtUserGetWindowLongW(window, GWL_EXSTYLE) & WS_EX_LAYERED &&
                       NtUserGetLayeredWindowAttributes(window, &key, &alpha, &flags) && flags & LWA_COLORKEY;
    const Transparency wanted{.color_key = key_pixel(keyed ? key : CLR_INVALID)};
    const std::lock_guard lock{surface.mutex};
    if (std::exchange(surface.transparency, wanted) != wanted)
        surface.bounds = to_win32(Rect::of(from_win32(surface.rect).size()));
}

/// The surface that each window has, which Wine 8 leaves to the driver to remember.
class Surfaces {
public:
    /// With a reference for the caller; null where the window has none of this size.
    window_surface *find(HWND window, const Rect &rect)
    {
        const std::lock_guard lock{mutex_};
        const auto found = by_window_.find(window);
        if (found == by_window_.end() || from_win32(found->second->rect) != rect)
            return nullptr;
        window_surface_add_ref(found->second.get());
        return found->second.get();
    }

    void set(HWND window, window_surface *surface)
    {
        const std::lock_guard lock{mutex_};
        if (surface && surface->funcs == &surface_funcs) {
            window_surface_add_ref(surface);
            by_window_[window].reset(surface);
        } else {
            by_window_.erase(window);
        }
    }

private:
    std::mutex mutex_;
    std::map<HWND, Owned<window_surface, window_surface_release>> by_window_;
};

BOOL window_pos_changing(HWND window, HWND /*insert_after*/, UINT swp_flags, const RECT *window_rect,
                         const RECT * /*client_rect*/, RECT *visible_rect, window_surface **surface)
{
    *visible_rect = *window_rect;
    const bool shown = !(swp_flags & SWP_HIDEWINDOW) &&
                       (swp_flags & SWP_SHOWWINDOW || NtUserGetWindowLongW(window, GWL_STYLE) & WS_VISIBLE);
    quietly([&] {
        if (!shown || !is_top_level(window) || Window::of(window)->keeps_pixels())
            return;
        const Rect rect = surface_rect(from_win32(*window_rect));
        if (rect.empty())
            return;
        window_surface *wanted = process_wide<Surfaces>().find(window, rect);
        wanted = wanted ? wanted : new_surface(window, rect);
        set_color_key(window, surface_of(wanted));
        if (window_surface *placeholder = std::exchange(*surface, wanted))
            window_surface_release(placeholder);
    });
    return TRUE;
}

void window_pos_changed_8(HWND window, HWND /*insert_after*/, UINT swp_flags, const RECT *window_rect,
                          const RECT * /*client_rect*/, const RECT * /*visible_rect*/,
                          const RECT * /*valid_rects*/, window_surface *surface)
{
    quietly([&] {
        process_wide<Surfaces>().set(window, surface);
        window_pos_changed(window, from_win32(*window_rect), swp_flags);
    });
}

BOOL update_layered_window(HWND window, const UPDATELAYEREDWINDOWINFO *info, const RECT *window_rect)
{
    const Size size = from_win32(*window_rect).size();
    if (!info->hdcSrc || !is_top_level(window))
        return TRUE;
    if (size.empty() || !size.fits_in({limits::side, limits::side}))
        return FALSE;
    return or_else<BOOL>(FALSE, [&] {
        BITMAPINFO format = bitmap_info(size);
        void *pixels = nullptr;
        const GdiObject bitmap{
            NtGdiCreateDIBSection(nullptr, nullptr, 0, &format, DIB_RGB_COLORS, 0, 0, 0, &pixels)};
        const GdiObject dc{NtGdiCreateCompatibleDC(nullptr)};
        if (!bitmap || !NtGdiSelectBitmap(dc.get(), bitmap.get()))
            return FALSE;

        // Blending onto transparent black leaves the source, premultiplied by the constant alpha.
        RECT from =
            to_win32(Rect::at(info->pptSrc ? Point{info->pptSrc->x, info->pptSrc->y} : Point{}, size));
        auto *corners = reinterpret_cast<POINT *>(&from);
        NtGdiTransformPoints(info->hdcSrc, corners, corners, 2, NtGdiDPtoLP);
        const BLENDFUNCTION blend =
            info->dwFlags & ULW_ALPHA && info->pblend ? *info->pblend : BLENDFUNCTION{AC_SRC_OVER, 0, 255, 0};
        if (!NtGdiAlphaBlend(dc.get(), 0, 0, size.width, size.height, info->hdcSrc, from.left, from.top,
                             from.right - from.left, from.bottom - from.top, blend, nullptr))
            return FALSE;

        // The blend took the source's fourth bytes for alpha, whatever they are.
        if (!(blend.AlphaFormat & AC_SRC_ALPHA)) {
            for (uint32_t &pixel :
                 std::span{static_cast<uint32_t *>(pixels), static_cast<size_t>(size.area())})
                pixel = (pixel & 0xffffff) | uint32_t{blend.SourceConstantAlpha} << 24;
        }

        forget_surface(window);
        const auto target = Window::of(window);
        target->present(target->new_source({}), static_cast<uint32_t *>(pixels), size, Rect::of(size),
                        {true, key_pixel(info->dwFlags & ULW_COLORKEY ? info->crKey : CLR_INVALID)});
        return TRUE;
    });
}

// OpenGL and Vulkan

int describe_pixel_format(HDC /*dc*/, int number, UINT size, PIXELFORMATDESCRIPTOR *descriptor)
{
    const PixelFormat *format = find_pixel_format(number);
    if (descriptor && (!format || size < sizeof(*descriptor)))
        return 0;
    if (descriptor)
        *descriptor = format->descriptor();
    return static_cast<int>(pixel_formats().size());
}

/// winevulkan finds a device's LUID through the UUID in its GPU's registry key.
void publish_vulkan_devices()
{
    if (server().status().vulkan_count > 0)
        return;
    std::vector<VulkanDevice> devices = list_vulkan_devices();
    wl_array array{devices.size() * sizeof(VulkanDevice), 0, devices.data()};
    server().call([&](winekms_server *s) { return winekms_server_set_vulkan_devices(s, &array); });
    displays_stale = true;
    NtUserGetVirtualScreenRect();
}

const vulkan_funcs *get_vulkan_driver(UINT /*version*/)
{
    if (!vulkan_loader())
        return nullptr;
    quietly(publish_vulkan_devices);
    return &vulkan_layer();
}

} // namespace

void add_version_entries(user_driver_funcs &funcs)
{
    add_screen_dc_entries<GdiCall>(funcs);
    funcs.pUpdateDisplayDevices = update_display_devices;
    funcs.pChangeDisplaySettings = change_settings;
    funcs.pGetCurrentDisplaySettings = get_current_display_settings;
    funcs.pGetDisplayDepth = get_display_depth;
    funcs.pDesktopWindowProc = desktop_window_proc;
    funcs.pWindowPosChanging = window_pos_changing;
    funcs.pWindowPosChanged = window_pos_changed_8;
    funcs.pUpdateLayeredWindow = update_layered_window;
    funcs.pSysCommand = [](HWND, WPARAM command, LPARAM lparam) { return system_command(command, lparam); };
    funcs.pwine_get_vulkan_driver = get_vulkan_driver;
    funcs.pwine_get_wgl_driver = [](UINT) {
        return wgl_driver([](opengl_funcs &gl) { gl.wgl.p_wglDescribePixelFormat = describe_pixel_format; });
    };
    funcs.pSetCursor = [](HCURSOR cursor) { quietly([&] { set_cursor(cursor); }); };
    funcs.pClipCursor = [](const RECT *rect) -> BOOL {
        clip_cursor(rect && from_win32(*rect) != from_win32(NtUserGetVirtualScreenRect()) ? rect : nullptr);
        return TRUE;
    };
}

void forget_surface(HWND window)
{
    process_wide<Surfaces>().set(window, nullptr);
}

void send_input(HWND window, const INPUT &input)
{
    __wine_send_input(window, &input, nullptr);
}

Rect window_rect(HWND window)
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

// Wine 8 zooms nothing: it takes every program for one that knows about DPI.

Zoom window_zoom(HWND /*window*/)
{
    return {};
}

void in_screen_pixels(const std::function<void()> &work)
{
    work();
}

void reload_displays()
{
    displays_stale = true;
    NtUserGetVirtualScreenRect();
    // Only its own thread can move the desktop window.
    NtUserMessageCall(NtUserGetDesktopWindow(), WM_DISPLAYCHANGE, 0, 0, nullptr, NtUserSendMessage, FALSE);
}

} // namespace winekms
