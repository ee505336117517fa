// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "render/draw_list.hpp"

namespace winekms {

/// Pixels above all windows. The glass uses no memory while it is clear.
class Glass {
public:
    const Region &region() const { return region_; }

    /// `area` and `origin`, the place of the source's corner, are on the desktop.
    void draw(const Image &source, Point origin, const Region &area);
    void wipe(const Region &area);
    /// Adds the part of the glass within `area` on top of `entries`.
    void add_to(DrawList &entries, const Region &area) const;

private:
    Rect rect_; ///< of the pixels
    std::shared_ptr<const ImageBuffer> pixels_;
    std::shared_ptr<Content> content_;
    Region region_;
};

} // namespace winekms
