// SPDX-License-Identifier: LGPL-2.1-or-later

// A DisplayDc's drawing calls. win32u builds all other drawing calls from these.

#include "display/dpi.hpp"
#include "gdi/sketch.hpp"
#include "window/window.hpp"

namespace winekms {
namespace {

using Reads = Sketch::Reads;

template <auto Entry, typename... Args>
auto call_from(PHYSDEV link, Args... args)
{
    while (!(link->funcs->*Entry))
        link = link->next;
    return (link->funcs->*Entry)(link, args...);
}

/// The entry point for `Entry`: `Direct` for a direct device context, and else the next link's.
template <auto Entry, auto Direct, int Failure, typename Result, typename... Args>
Result GDI_CALL route(PHYSDEV link, Args... args)
{
    DisplayDc &dc = DisplayDc::of(link);
    if (dc.is_direct())
        return or_else<Result>(Failure, [&] { return Direct(dc, args...); });
    const Result result = call_from<Entry>(link->next, args...);
    if (const auto window = dc.top_level.lock())
        log_errors([&] { window->canvas_used(); });
    return result;
}

/// For a call in logical coordinates.
template <auto Entry>
constexpr auto draw_shape = [](DisplayDc &dc, auto... args) {
    return Sketch{dc}.draw(Reads::below_itself, [&](PHYSDEV dib) { return call_from<Entry>(dib, args...); });
};

/// For a call that win32u's last link implements with GetImage and PutImage.
template <auto Entry>
constexpr auto leave_to_win32u = [](DisplayDc &dc, auto... args) {
    PHYSDEV last = &dc;
    while (last->next)
        last = last->next;
    return call_from<Entry>(last, args...);
};

/// A path is kept in device pixels, and drawing consumes it. So the path is rebuilt for each run of the call.
template <auto Entry>
BOOL draw_path(DisplayDc &dc)
{
    const int count = NtGdiFlattenPath(dc.hdc) ? NtGdiGetPath(dc.hdc, nullptr, nullptr, 0) : -1;
    if (count <= 0)
        return count == 0 && NtGdiAbortPath(dc.hdc);
    std::vector<POINT> points(count);
    std::vector<BYTE> types(count);
    NtGdiGetPath(dc.hdc, points.data(), types.data(), count);
    POINT position{};
    NtGdiGetDCPoint(dc.hdc, NtGdiGetCurrentPosition, &position);
    return Sketch{dc}.draw(Reads::below_itself, [&](PHYSDEV dib) {
        NtGdiBeginPath(dc.hdc);
        NtGdiPolyDraw(dc.hdc, points.data(), types.data(), count);
        NtGdiEndPath(dc.hdc);
        NtGdiMoveTo(dc.hdc, position.x, position.y, nullptr);
        return call_from<Entry>(dib);
    });
}

bitblt_coords shifted(bitblt_coords coords, Point by)
{
    coords.x += by.x;
    coords.y += by.y;
    coords.visrect = to_win32(from_win32(coords.visrect) + by);
    return coords;
}

bool has_solid_brush(HDC dc)
{
    LOGBRUSH brush{};
    return NtGdiExtGetObjectW(NtGdiGetDCObject(dc, NTGDI_OBJ_BRUSH), sizeof(brush), &brush) &&
           brush.lbStyle == BS_SOLID;
}

BOOL fill_rect(DisplayDc &dc, bitblt_coords *where, DWORD rop)
{
    const bool covers = rop == BLACKNESS || rop == WHITENESS || (rop == PATCOPY && has_solid_brush(dc.hdc));
    Sketch sketch{dc};
    bitblt_coords on_pad = shifted(*where, sketch.shift());
    return sketch.draw(covers ? Reads::nothing : Reads::below_itself,
                       [&](PHYSDEV dib) { return dib->funcs->pPatBlt(dib, &on_pad, rop); });
}

DWORD put_image(DisplayDc &dc, HRGN clip, BITMAPINFO *info, const gdi_image_bits *bits, bitblt_coords *source,
                bitblt_coords *where, DWORD rop)
{
    if (!bits && !source) { // only the format is asked for
        info->bmiHeader.biBitCount = 32;
        info->bmiHeader.biPlanes = 1;
        info->bmiHeader.biCompression = BI_RGB;
        return ERROR_BAD_FORMAT;
    }
    Sketch sketch{dc, clip};
    bitblt_coords on_pad = shifted(*where, sketch.shift());
    // Some raster operations work in the source's own pixels.
    return sketch.draw_over(rop == SRCCOPY ? Rect{} : from_win32(on_pad.visrect), [&](PHYSDEV dib) {
        return dib->funcs->pPutImage(dib, nullptr, info, bits, source, &on_pad, rop);
    });
}

BOOL draw_text(DisplayDc &dc, INT x, INT y, UINT flags, const RECT *box, const WCHAR *text, UINT length,
               const INT *advances)
{
    Sketch sketch{dc};
    NtGdiSelectFont(dc.hdc, NtGdiGetDCObject(dc.hdc, NTGDI_OBJ_FONT));
    const Point at = Point{x, y} + sketch.shift();
    const RECT on_pad = box ? to_win32(from_win32(*box) + sketch.shift()) : RECT{};
    return sketch.draw(Reads::below_itself, [&](PHYSDEV dib) {
        return dib->funcs->pExtTextOut(dib, at.x, at.y, flags, box ? &on_pad : nullptr, text, length,
                                       advances);
    });
}

BOOL flood_fill(DisplayDc &dc, INT x, INT y, COLORREF color, UINT kind)
{
    Sketch sketch{dc};
    POINT at{x, y}; // the DIB driver takes these for device coordinates
    NtGdiTransformPoints(dc.hdc, &at, &at, 1, NtGdiLPtoDP);
    return sketch.draw(Reads::everything,
                       [&](PHYSDEV dib) { return dib->funcs->pExtFloodFill(dib, at.x, at.y, color, kind); });
}

void GDI_CALL free_image(gdi_image_bits *bits)
{
    delete static_cast<Answer *>(bits->param);
}

DWORD get_image(DisplayDc &dc, BITMAPINFO *info, gdi_image_bits *bits, bitblt_coords *source)
{
    // Without `bits`, only the format is asked for.
    const Rect wanted = bits ? from_win32(source->visrect) : Rect{};
    info->bmiHeader = bitmap_info(wanted.size()).bmiHeader;
    if (!bits)
        return ERROR_SUCCESS;
    const PictureFrame frame = dc.reads_screen ? screen_frame(dc.frame().corner) : dc.frame();
    auto *answer = new Answer{process().pictures.read(frame, wanted)};
    *bits = {.ptr = answer->data.data(), .is_copy = FALSE, .free = free_image, .param = answer};
    *source = shifted(*source, -wanted.origin());
    return ERROR_SUCCESS;
}

template <auto Entry, auto Direct = draw_shape<Entry>, int Failure = FALSE>
void add(gdi_dc_funcs &funcs)
{
    funcs.*Entry = route<Entry, Direct, Failure>;
}

} // namespace

void add_drawing_entries(gdi_dc_funcs &funcs)
{
    using F = gdi_dc_funcs;
    constexpr int no_color = -1;
    add<&F::pArc>(funcs);
    add<&F::pArcTo>(funcs);
    add<&F::pChord>(funcs);
    add<&F::pEllipse>(funcs);
    add<&F::pLineTo>(funcs);
    add<&F::pPaintRgn>(funcs);
    add<&F::pPie>(funcs);
    add<&F::pPolyPolygon>(funcs);
    add<&F::pPolyPolyline>(funcs);
    add<&F::pRectangle>(funcs);
    add<&F::pRoundRect>(funcs);
    add<&F::pSetPixel, draw_shape<&F::pSetPixel>, no_color>(funcs);
    add<&F::pFillPath, draw_path<&F::pFillPath>>(funcs);
    add<&F::pStrokePath, draw_path<&F::pStrokePath>>(funcs);
    add<&F::pStrokeAndFillPath, draw_path<&F::pStrokeAndFillPath>>(funcs);
    add<&F::pExtFloodFill, flood_fill>(funcs);
    add<&F::pExtTextOut, draw_text>(funcs);
    add<&F::pPatBlt, fill_rect>(funcs);
    add<&F::pGetImage, get_image, ERROR_OUTOFMEMORY>(funcs);
    add<&F::pPutImage, put_image, ERROR_OUTOFMEMORY>(funcs);
    add<&F::pBlendImage, leave_to_win32u<&F::pBlendImage>, ERROR_OUTOFMEMORY>(funcs);
    add<&F::pGetPixel, leave_to_win32u<&F::pGetPixel>, no_color>(funcs);
    add<&F::pGradientFill, leave_to_win32u<&F::pGradientFill>>(funcs);
}

} // namespace winekms
