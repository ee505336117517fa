// SPDX-License-Identifier: LGPL-2.1-or-later

// Window surfaces, which Wine 8 leaves to the driver to make and to remember.

#include "base/limits.hpp"
#include "window/window.hpp"
#include "wine8/entries.hpp"

namespace winekms {
namespace {

constexpr RECT no_bounds{INT_MAX, INT_MAX, INT_MIN, INT_MIN};

/// The memory that win32u's DIB driver draws a window into.
struct Surface : window_surface {
    std::shared_ptr<Window> window;
    std::shared_ptr<const SharedPixels> canvas;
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
        log_errors(
            [&] { surface.window->present(*surface.canvas, from_win32(bounds), surface.transparency); });
}

const window_surface_funcs surface_funcs{
    .lock = [](window_surface *surface) { surface_of(surface).mutex.lock(); },
    .unlock = [](window_surface *surface) { surface_of(surface).mutex.unlock(); },
    .get_info = [](window_surface *surface, BITMAPINFO *info) -> void * {
        info->bmiHeader = bitmap_info(from_win32(surface->rect).size()).bmiHeader;
        return surface_of(surface).canvas->row(0);
    },
    .get_bounds = [](window_surface *surface) { return &surface_of(surface).bounds; },
    .set_region = [](window_surface *, HRGN) {}, // the layer has the window's shape
    .flush = flush_surface,
    .destroy = [](window_surface *surface) { delete &surface_of(surface); },
};

/// The part of a window that gets a surface, rounded up so that resizing seldom needs a new surface. A huge
/// window gets only the part on the desktop. Other windows are covered whole, because the desktop may grow
/// under them.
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
    surface->window = Window::of(window);
    surface->canvas = surface->window->new_canvas(rect);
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

/// With a reference for the caller; null where the window has none of this size.
window_surface *find_surface(HWND window, const Rect &rect)
{
    const auto surface = process().windows.get(window, &WindowRecord::surface);
    if (!surface || from_win32(surface->rect) != rect)
        return nullptr;
    window_surface_add_ref(surface.get());
    return surface.get();
}

BOOL window_pos_changing(HWND window, HWND /*insert_after*/, UINT swp_flags, const RECT *window_rect,
                         const RECT * /*client_rect*/, RECT *visible_rect, window_surface **surface)
{
    *visible_rect = *window_rect;
    if (window == NtUserGetDesktopWindow())
        return drop_surface(surface);
    log_errors([&] {
        const auto known = process().windows.get(window, &WindowRecord::top_level);
        const bool shown =
            swp_flags & SWP_SHOWWINDOW || style_of(window) & WS_VISIBLE || (known && known->is_shown());
        if (!shown || swp_flags & SWP_HIDEWINDOW || !is_top_level(window) ||
            Window::of(window)->keeps_pixels())
            return;
        const Rect rect = surface_rect(from_win32(*window_rect));
        if (rect.empty())
            return;
        window_surface *wanted = find_surface(window, rect);
        wanted = wanted ? wanted : new_surface(window, rect);
        set_color_key(window, surface_of(wanted));
        replace_surface(surface, wanted);
    });
    return TRUE;
}

void window_pos_changed_8(HWND window, HWND /*insert_after*/, UINT swp_flags, const RECT *window_rect,
                          const RECT * /*client_rect*/, const RECT * /*visible_rect*/,
                          const RECT * /*valid_rects*/, window_surface *surface)
{
    log_errors([&] {
        remember_surface(window, surface && surface->funcs == &surface_funcs ? surface : nullptr);
        window_pos_changed(window, from_win32(*window_rect), swp_flags);
        if (!surface && !(swp_flags & SWP_NOREDRAW) && (~swp_flags & (SWP_NOMOVE | SWP_NOCLIENTMOVE)))
            repaint_if_guest(window);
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

        // The blend treated the source's fourth bytes as alpha, even if they are not.
        if (!(blend.AlphaFormat & AC_SRC_ALPHA)) {
            for (uint32_t &pixel :
                 std::span{static_cast<uint32_t *>(pixels), static_cast<size_t>(size.area())})
                pixel = (pixel & 0xffffff) | uint32_t{blend.SourceConstantAlpha} << 24;
        }

        remember_surface(window, nullptr);
        Window::of(window)->present_layered(
            static_cast<uint32_t *>(pixels), size,
            key_pixel(info->dwFlags & ULW_COLORKEY ? info->crKey : CLR_INVALID));
        return TRUE;
    });
}

} // namespace

void add_surface_entries(user_driver_funcs &funcs)
{
    funcs.pWindowPosChanging = window_pos_changing;
    funcs.pWindowPosChanged = window_pos_changed_8;
    funcs.pUpdateLayeredWindow = update_layered_window;
}

} // namespace winekms
