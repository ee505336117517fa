// SPDX-License-Identifier: LGPL-2.1-or-later

// Window surfaces, which win32u makes and remembers itself.

#include "base/limits.hpp"
#include "display/dpi.hpp"
#include "since10/entries.hpp"
#include "window/window.hpp"

namespace winekms {
namespace {

struct SurfaceOwner {
    std::shared_ptr<Window> window;
    std::shared_ptr<const SharedPixels> canvas;
};

/// win32u allocates this, zeroed, and frees it.
struct Surface : window_surface {
    SurfaceOwner *owner;
};

BOOL flush_surface(window_surface *base, const RECT * /*rect*/, const RECT *dirty,
                   const BITMAPINFO * /*format*/, const void * /*pixels*/, BOOL /*shape_changed*/,
                   const BITMAPINFO * /*shape_format*/, const void * /*shape*/)
{
    const auto &surface = *static_cast<Surface *>(base);
    // win32u has already converted the colour key to a pixel value.
    const auto key =
        surface.color_key == CLR_INVALID ? std::nullopt : std::optional<uint32_t>{surface.color_key};
    log_errors([&] {
        surface.owner->window->present(*surface.owner->canvas, from_win32(*dirty),
                                       {surface.alpha_mask != 0, key});
    });
    return TRUE;
}

const window_surface_funcs surface_funcs{
    .set_clip = [](window_surface *, const RECT *, UINT) {}, // the layer has the window's shape
    .flush = flush_surface,
    .destroy = [](window_surface *surface) { delete static_cast<Surface *>(surface)->owner; },
};

/// win32u crops the surface of a window that a mode change has left larger than the screen. Fresh memory at
/// each switch, there and back, would slow the switch down, so such a window keeps the surface that it has.
/// Returns that with a reference for the caller, or null.
window_surface *surface_to_keep(HWND window, const Rect &wanted)
{
    const auto present = process().windows.get(window, &WindowRecord::surface);
    if (!present || present->alpha_mask || !wines_zoom(window).is_none())
        return nullptr;
    const Rect has = from_win32(present->rect);
    if ((has & wanted) != wanted || own_rect(window).size().fits_in(wanted.size()))
        return nullptr;
    window_surface_add_ref(present.get());
    return present.get();
}

BOOL create_window_surface(HWND window, BOOL layered, const RECT *wanted, window_surface **surface)
{
    if (*surface && (*surface)->funcs == &surface_funcs)
        return TRUE; // win32u has ensured that the size is right
    if (window == NtUserGetDesktopWindow())
        return drop_surface(surface);
    const Rect rect = from_win32(*wanted);
    if (!rect.size().fits_in({limits::side, limits::side}))
        return FALSE;
    return or_else<BOOL>(FALSE, [&] {
        if (window_surface *kept = layered ? nullptr : surface_to_keep(window, rect)) {
            replace_surface(surface, kept);
            return TRUE;
        }
        auto owner = std::make_unique<SurfaceOwner>(SurfaceOwner{Window::of(window)});
        owner->canvas = owner->window->new_canvas(rect);
        GdiObject bitmap = bitmap_over(*owner->canvas);
        BITMAPINFO format = bitmap_info(rect.size());
        auto *fresh = static_cast<Surface *>(
            window_surface_create(sizeof(Surface), &surface_funcs, window, wanted, &format, bitmap.get()));
        if (!fresh)
            return FALSE;
        std::ignore = bitmap.release();
        fresh->owner = owner.release();
        replace_surface(surface, fresh);
        return TRUE;
    });
}

/// Without a word to the program, win32u replaces a surface that it had cropped when the screen grows, and
/// one that was kept when its window moves. It leaves it to an X server to have the new one painted.
void repaint_if_replaced(HWND window, const window_surface &surface)
{
    const auto before = process().windows.get(window, &WindowRecord::surface);
    if (before && before.get() != &surface)
        repaint(window);
}

} // namespace

void follow_window(HWND window, UINT swp_flags, const window_rects &rects, window_surface *surface)
{
    if (!surface && !(swp_flags & SWP_NOREDRAW) && (~swp_flags & (SWP_NOMOVE | SWP_NOCLIENTMOVE)))
        repaint_if_guest(window);
    // Not `visible`: win32u clips that rectangle to one monitor if a window fills the monitor and reaches
    // onto others.
    log_errors([&] {
        window_surface *ours = surface && surface->funcs == &surface_funcs ? surface : nullptr;
        if (ours && swp_flags & SWP_NOREDRAW && swp_flags & SWP_NOSIZE)
            repaint_if_replaced(window, *ours);
        remember_surface(window, ours);
        window_pos_changed(window, from_win32(rects.window), swp_flags);
    });
}

void add_surface_entries(user_driver_funcs &funcs)
{
    funcs.pCreateWindowSurface = create_window_surface;
}

} // namespace winekms
