// SPDX-License-Identifier: LGPL-2.1-or-later

#include "gdi/display_dc.hpp"

#include "display/dpi.hpp"

namespace winekms {
namespace {

BOOL GDI_CALL create_memory_dc(PHYSDEV model, PHYSDEV *chain)
{
    DisplayDc::of(model).newest_memory_chain = chain;
    return join_memory_dc(chain, DisplayDc::of(model).device);
}

BOOL GDI_CALL delete_dc(PHYSDEV link)
{
    process().device_contexts.take(link->hdc);
    delete &DisplayDc::of(link);
    return TRUE;
}

UINT GDI_CALL set_bounds_rect(PHYSDEV link, RECT *bounds, UINT flags)
{
    if (flags & (DCB_ENABLE | DCB_DISABLE))
        DisplayDc::of(link).bounds = flags & DCB_ENABLE ? bounds : nullptr;
    return DCB_RESET;
}

void GDI_CALL set_clipping(PHYSDEV link, HRGN region);

gdi_dc_funcs make_table(UINT priority)
{
    gdi_dc_funcs table{.pCreateCompatibleDC = create_memory_dc,
                       .pDeleteDC = delete_dc,
                       .pSetBoundsRect = set_bounds_rect,
                       .pSetDeviceClipping = set_clipping,
                       .priority = priority};
    add_drawing_entries(table);
    add_color_entries(table);
    add_caps_entries(table);
    return table;
}

/// win32u gives a DC its surface through links that must be first in the chain at that moment. So the
/// driver's link lies above those links only while they are present.
void take_place(DisplayDc &dc)
{
    static const gdi_dc_funcs below = make_table(GDI_PRIORITY_GRAPHICS_DRV);
    static const gdi_dc_funcs above = make_table(GDI_PRIORITY_PATH_DRV - 1);
    dc.has_surface = false;
    for (PHYSDEV link = *dc.chain; link; link = link->next)
        dc.has_surface |=
            link->funcs->priority > GDI_PRIORITY_DIB_DRV && link->funcs->priority < above.priority;
    const gdi_dc_funcs *table = dc.has_surface ? &above : &below;
    if (dc.funcs == table)
        return;
    for (PHYSDEV *link = dc.chain; *link; link = &(*link)->next) {
        if (*link == &dc)
            *link = dc.next;
    }
    push_dc_driver(dc.chain, &dc, table);
}

/// Each change of surface ends with this call.
void GDI_CALL set_clipping(PHYSDEV link, HRGN region)
{
    PHYSDEV next = GET_NEXT_PHYSDEV(link, pSetDeviceClipping);
    next->funcs->pSetDeviceClipping(next, region);
    take_place(DisplayDc::of(link));
}

BOOL GDI_CALL create_dc(PHYSDEV *chain, const WCHAR *device, const WCHAR * /*output*/,
                        const DEVMODEW * /*mode*/)
{
    return or_else<BOOL>(FALSE, [&] {
        auto *dc = new DisplayDc{{}, chain, device ? device : u""};
        take_place(*dc);
        process().device_contexts.set(dc->hdc, dc);
        return TRUE;
    });
}

/// pGetDC, which win32u calls whenever it has found a window's visible region anew.
void aim_dc(HDC handle, HWND window, HWND top_level, const RECT *rect, const RECT * /*surface_rect*/,
            DWORD flags)
{
    DisplayDc *dc = process().device_contexts.get(handle);
    if (!dc)
        return;
    const Point corner = from_win32(*rect).origin();
    const bool is_desktop = window == NtUserGetDesktopWindow();
    dc->views_serial.reset();
    dc->top_level = process().windows.get(top_level, &WindowRecord::top_level);
    dc->only_moves_bits = flags & DCX_WINDOW && flags & DCX_EXCLUDERGN;
    dc->reads_screen = is_desktop && !is_own_window(window);
    // GetDC(NULL) draws over the windows. The desktop's own DC leaves them out, and so draws below them.
    if (is_desktop && !(flags & DCX_CLIPCHILDREN))
        dc->window_frame = {0, corner};
    else
        log_errors([&] {
            dc->window_frame =
                is_desktop ? PictureFrame{window_id(top_level), corner, {}, own_rect(top_level).origin()}
                           : window_frame(top_level, corner);
        });
    // The desktop is being painted again, which is how programs clean up after drawing on the screen.
    if (is_desktop && flags & DCX_INTERSECTRGN && flags & DCX_CLIPCHILDREN)
        log_errors([] { process().pictures.wipe(); });
}

/// In the device context's own pixels.
GdiObject visible_region(HDC dc)
{
    POINT corner{};
    GdiObject region{NtGdiCreateRectRgn(0, 0, 0, 0)};
    NtGdiGetRandomRgn(dc, region.get(), SYSRGN);
    NtGdiGetDCPoint(dc, NtGdiGetDCOrg, &corner);
    NtGdiOffsetRgn(region.get(), -corner.x, -corner.y);
    return region;
}

bool overlaps_view(const DisplayDc &dc, const std::vector<ViewArea> &views)
{
    const PictureFrame frame = dc.frame();
    if (std::ranges::find(views, frame.window, &ViewArea::window) == views.end())
        return false;
    for (const Rect &part : region_rects(visible_region(dc.hdc).get())) {
        for (const ViewArea &view : views) {
            if (view.window == frame.window && view.rect.overlaps(frame.in_picture(part)))
                return true;
        }
    }
    return false;
}

} // namespace

bool DisplayDc::is_direct()
{
    if (is_sketching)
        return false;
    if (!has_surface)
        return true;
    if (const uint32_t serial = server().status().views_serial; views_serial != serial) {
        const auto list = [] { return std::make_shared<std::vector<ViewArea>>(process().pictures.views()); };
        const auto look = [&] { return overlaps_view(*this, *process().view_areas.get(serial, list)); };
        meets_view = serial != 0 && window_frame && !only_moves_bits && or_else(false, look);
        views_serial = serial;
    }
    return meets_view;
}

PictureFrame DisplayDc::frame() const
{
    if (window_frame)
        return window_frame->window ? *window_frame : screen_frame(window_frame->corner);
    const auto adapters = current_adapters();
    const Rect rect = monitor(*adapters).current.value_or(DisplaySetting{}).rect;
    return screen_frame(adapters->dpis.from_desktop(rect.origin(), thread_dpi()));
}

GdiObject DisplayDc::clip_region() const
{
    constexpr int programs_clip = 3;
    GdiObject region = visible_region(hdc);
    if (const PictureFrame own = frame(); !window_frame || !own.patches.empty()) {
        Rect all;
        for (const ScreenPatch &patch : own.patches)
            all = all | patch.area;
        for (const Record &record : own.patches.empty() ? current_adapters()->snapshot.records : Records{})
            all = all | record.current.value_or(DisplaySetting{}).rect;
        all = all - own.corner;
        NtGdiSetRectRgn(region.get(), all.x, all.y, all.right(), all.bottom());
    }
    const GdiObject chosen{NtGdiCreateRectRgn(0, 0, 0, 0)};
    if (NtGdiGetRandomRgn(hdc, chosen.get(), programs_clip) > 0)
        NtGdiCombineRgn(region.get(), region.get(), chosen.get(), RGN_AND);
    return region;
}

// win32u does not export the DIB driver, but puts it at the head of every memory DC's chain.
const gdi_dc_funcs &DisplayDc::dib_driver() const
{
    static const gdi_dc_funcs *found = [this] {
        const GdiObject dc{NtGdiCreateCompatibleDC(hdc)};
        if (!dc || (*newest_memory_chain)->funcs->priority != GDI_PRIORITY_DIB_DRV)
            throw Error("this Wine's memory DCs have no DIB driver");
        return (*newest_memory_chain)->funcs;
    }();
    return *found;
}

void add_gdi_entries(user_driver_funcs &funcs)
{
    funcs.dc_funcs.pCreateDC = create_dc;
    add_memory_dc_entry(funcs.dc_funcs);
    funcs.pGetDC = aim_dc;
}

} // namespace winekms
