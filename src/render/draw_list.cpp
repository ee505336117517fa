// SPDX-License-Identifier: LGPL-2.1-or-later

#include "render/draw_list.hpp"

#include "base/limits.hpp"

namespace winekms {
namespace {

/// Bilinear filtering mixes each pixel with its neighbours.
Rect with_neighbours(const Rect &rect, const Viewport &viewport)
{
    const int spread = viewport.is_whole_multiple() ? 0 : 1;
    return Rect::between(rect.x - spread, rect.y - spread, rect.right() + spread, rect.bottom() + spread);
}

} // namespace

Size zoomed(Size size, Zoom zoom)
{
    const auto side = [&](int32_t length) {
        return std::min(static_cast<int32_t>(std::ceil(zoom.exact(length))), limits::side);
    };
    return zoom.is_none() ? size : Size{side(size.width), side(size.height)};
}

void Sprite::add_to(DrawList &entries, const Region &area) const
{
    if (Region visible = area & rect(); !visible.empty())
        entries.push_back({.buffer = image, .origin = origin, .visible = std::move(visible)});
}

Region opaque_region(const DrawList &entries)
{
    Region region;
    for (const Entry &entry : entries) {
        if (entry.is_opaque())
            region |= entry.visible;
    }
    return region;
}

const Entry *sole_entry(const DrawList &entries, const Rect &desktop)
{
    const bool is_sole = entries.size() == 1 && entries[0].is_opaque() && entries[0].zoom.is_none() &&
                         entries[0].rect() == desktop && entries[0].visible == desktop;
    return is_sole ? entries.data() : nullptr;
}

const Entry *full_screen_entry(const DrawList &entries, const Rect &desktop)
{
    const auto found = std::find_if(entries.rbegin(), entries.rend(), [&](const Entry &entry) {
        return entry.is_view && (entry.rect() & desktop) == desktop;
    });
    return found == entries.rend() ? nullptr : &*found;
}

Region affected_pixels(const Viewport &viewport, const Region &desktop)
{
    if (viewport.is_plain())
        return ((desktop & viewport.desktop()) +
                (viewport.picture().origin() - viewport.desktop().origin())) &
               Rect::of(viewport.scanout());
    const Region inside = desktop & viewport.desktop();
    Region touched;
    for (const pixman_box32_t &box : inside.boxes())
        touched |= viewport.to_scanout(with_neighbours(Region::rect_of(box), viewport));
    return touched & viewport.picture() & Rect::of(viewport.scanout());
}

Region source_pixels(const Viewport &viewport, const Region &scanout)
{
    const Region inside = scanout & viewport.picture();
    if (viewport.is_plain())
        return inside + (viewport.desktop().origin() - viewport.picture().origin());
    Region touched;
    for (const pixman_box32_t &box : inside.boxes())
        touched |= with_neighbours(viewport.to_desktop(Region::rect_of(box)), viewport);
    return touched & viewport.desktop();
}

} // namespace winekms
