// SPDX-License-Identifier: LGPL-2.1-or-later

#include "render/glass.hpp"

namespace winekms {

void Glass::draw(const Image &source, Point origin, const Region &area)
{
    if (area.empty())
        return;
    if (const Rect needed = rect_ | area.extents(); needed != rect_) {
        // With alpha, because the entries below still count as visible.
        auto larger = std::make_shared<ImageBuffer>(Image::blank(needed.size(), true));
        if (pixels_)
            larger->image().copy(pixels_->image(), rect_.origin() - needed.origin(),
                                 region_ + -needed.origin());
        pixels_ = std::move(larger);
        content_ = std::make_shared<Content>();
        rect_ = needed;
    }
    const Region inside = area + -rect_.origin();
    pixels_->image().copy(source, origin - rect_.origin(), inside);
    content_->stale.add_damage(inside);
    region_ |= area;
}

void Glass::wipe(const Region &area)
{
    if (pixels_ && (region_ -= area).empty())
        *this = {};
}

void Glass::add_to(DrawList &entries, const Region &area) const
{
    if (Region visible = region_ & area; !visible.empty())
        entries.push_back({.buffer = pixels_,
                           .content = content_,
                           .origin = rect_.origin(),
                           .visible = std::move(visible)});
}

} // namespace winekms
