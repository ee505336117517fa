// SPDX-License-Identifier: LGPL-2.1-or-later

#include "gdi/sketch.hpp"

#include "base/limits.hpp"

namespace winekms {
namespace {

constexpr DWORD world_to_page = 0x203;
constexpr DWORD page_to_device = 0x304;

/// Brush patterns start at the pad's corner, and stay aligned if the shift is a multiple of this period.
constexpr int pattern_period = 64;

int shift_for(int start, int end)
{
    constexpr int small_enough = 4096;
    return start >= 0 && end <= small_enough ? 0 : -(start & -pattern_period);
}

} // namespace

Sketch::Sketch(DisplayDc &dc, HRGN extra_clip) : dc_(dc), frame_(dc.frame()), clip_(dc.clip_region())
{
    if (extra_clip)
        NtGdiCombineRgn(clip_.get(), clip_.get(), extra_clip, RGN_AND);
    RECT box{};
    NtGdiGetRgnBox(clip_.get(), &box);
    shift_ = {shift_for(box.left, box.right), shift_for(box.top, box.bottom)};
    NtGdiOffsetRgn(clip_.get(), shift_.x, shift_.y);
    clip_bounds_ = (from_win32(box) + shift_) & Rect{0, 0, limits::side, limits::side};
    prepare_pad();

    const gdi_dc_funcs &dib = dc.dib_driver();
    PHYSDEV chain = dc.next;
    while (chain->funcs->priority > GDI_PRIORITY_DIB_DRV)
        chain = chain->next;
    if (!dib.pCreateDC(&chain, nullptr, nullptr, nullptr))
        throw std::bad_alloc();
    dib_ = chain;
    dib_->next = std::exchange(dc.next, dib_);
    dc.is_sketching = true;

    dib.pSelectBitmap(dib_, pad_.bitmap);
    dib.pSetDeviceClipping(dib_, clip_.get());
    dib.pSetBoundsRect(dib_, &bounds_, DCB_ENABLE);
    shift_logical_coordinates();
    // A link learns of a pen or brush only when the object is selected.
    NtGdiSelectPen(dc.hdc, NtGdiGetDCObject(dc.hdc, NTGDI_OBJ_PEN));
    NtGdiSelectBrush(dc.hdc, NtGdiGetDCObject(dc.hdc, NTGDI_OBJ_BRUSH));
}

Sketch::~Sketch()
{
    if (shift_ != Point{}) {
        NtGdiModifyWorldTransform(dc_.hdc, nullptr, MWT_IDENTITY);
        NtGdiModifyWorldTransform(dc_.hdc, &world_, MWT_RIGHTMULTIPLY);
    }
    // win32u reorders the chain if another thread moves the window meanwhile.
    for (PHYSDEV *link = &dc_.next; *link; link = &(*link)->next) {
        if (*link == dib_) {
            *link = dib_->next;
            dib_->funcs->pDeleteDC(dib_);
            break;
        }
    }
    dc_.is_sketching = false;
}

void Sketch::prepare_pad()
{
    const Size has = pad_.pixels ? pad_.pixels->size() : Size{};
    const Size needed{std::max({clip_bounds_.right(), has.width, 1}),
                      std::max({clip_bounds_.bottom(), has.height, 1})};
    if (needed == has)
        return;
    auto pixels = std::make_shared<SharedPixels>(needed);
    const GdiObject old{std::exchange(pad_.bitmap, bitmap_over(*pixels).release())};
    pad_.pixels = std::move(pixels);
}

void Sketch::shift_logical_coordinates()
{
    if (shift_ == Point{})
        return;
    XFORM scale{};
    NtGdiGetTransform(dc_.hdc, world_to_page, &world_);
    NtGdiGetTransform(dc_.hdc, page_to_device, &scale);
    const XFORM move{
        1, 0, 0, 1, static_cast<float>(shift_.x) / scale.eM11, static_cast<float>(shift_.y) / scale.eM22};
    NtGdiModifyWorldTransform(dc_.hdc, &move, MWT_RIGHTMULTIPLY);
}

Rect Sketch::drawn() const
{
    return bounds_.left < bounds_.right ? from_win32(bounds_) & clip_bounds_ : Rect{};
}

bool Sketch::fetch(const Rect &rect) const
{
    if (rect.empty())
        return false;
    const Answer answer = process().pictures.read(frame_, rect - shift_);
    for (ptrdiff_t y = 0; y < rect.height; y++)
        std::copy_n(answer.data.data<uint32_t>() + y * rect.width, rect.width,
                    pad_.pixels->row(rect.y + y) + rect.x);
    return true;
}

void Sketch::store() const
{
    std::vector<Rect> parts = region_rects(clip_.get());
    for (Rect &part : parts)
        part = part & drawn();
    std::erase(parts, Rect{});
    if (parts.empty())
        return;
    process().pictures.write(frame_.moved(-shift_), *pad_.pixels, parts);
    if (RECT *all = dc_.bounds)
        *all = to_win32((all->left < all->right ? from_win32(*all) : Rect{}) | (drawn() - shift_));
}

} // namespace winekms
