// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/zoom.hpp"
#include "layout/viewport.hpp"
#include "render/buffer.hpp"

namespace winekms {

/// One surface's picture, across all its buffers. A renderer that keeps a copy of the picture uploads only
/// `stale`.
struct Content : Cacheable {
    Region stale; ///< in the buffer's pixels
};

/// Rounded up, so that a view fills its window however that window's edges were rounded.
Size zoomed(Size size, Zoom zoom);

/// One picture on the desktop.
struct Entry {
    std::shared_ptr<const Buffer> buffer;
    std::shared_ptr<Content> content; ///< null for a buffer that never changes
    Point origin;                     ///< of the buffer
    Zoom zoom;
    Region visible; ///< what no opaque entry covers
    uint8_t opacity = 255;
    bool is_view = false; ///< 3D content, whose alpha means nothing
    bool wants_tearing = false;

    Rect rect() const { return Rect::at(origin, zoomed(buffer->size(), zoom)); }
    bool uses_alpha() const { return !is_view && buffer->has_alpha(); }
    bool is_opaque() const { return opacity == 255 && !uses_alpha(); }
};

/// From the bottom up.
using DrawList = std::vector<Entry>;

/// The cursor's picture, and where its corner is.
struct Sprite {
    std::shared_ptr<const ImageBuffer> image; ///< null for none
    Point origin;
    Point hotspot;

    bool operator==(const Sprite &) const = default;
    Rect rect() const { return image ? Rect::at(origin, image->size()) : Rect{}; }
    /// Adds the part of the cursor within `area` on top of `entries`.
    void add_to(DrawList &entries, const Region &area) const;
};

/// The pixels that opaque entries cover.
Region opaque_region(const DrawList &entries);

/// The entry that is the whole picture of `desktop`, pixel for pixel; or null.
const Entry *sole_entry(const DrawList &entries, const Rect &desktop);

/// The topmost 3D content that reaches over all of `desktop`, covered or not; or null.
const Entry *full_screen_entry(const DrawList &entries, const Rect &desktop);

/// The scan-out pixels that a change to these desktop pixels alters.
Region affected_pixels(const Viewport &viewport, const Region &desktop);

/// The desktop pixels from which these scan-out pixels are made.
Region source_pixels(const Viewport &viewport, const Region &scanout);

} // namespace winekms
