// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "layout/layout.hpp"

namespace winekms {

/// How a screen's part of the desktop lies on the pixels that one CRTC scans out.
class Viewport {
public:
    /// `pipe` selects a tile; without it, the scan-out of the whole monitor.
    explicit Viewport(const Screen &screen, const Pipe *pipe = nullptr);
    /// A part of the desktop, upright, in the middle of a window.
    Viewport(const Rect &desktop, Size window, Scaling scaling);

    bool operator==(const Viewport &) const = default;
    const Rect &desktop() const { return desktop_; }
    Size scanout() const { return scanout_; }
    /// Where the picture lies in scan-out pixels. Black bars surround it; on a tile, it extends past the
    /// edges.
    const Rect &picture() const { return picture_; }
    /// Degrees anticlockwise.
    int rotation() const { return rotation_; }
    /// The reflection is applied before the rotation, as on a KMS plane.
    Reflection reflection() const { return reflection_; }
    bool is_scaled() const { return picture_.size() != desktop_.size().rotated(rotation_); }
    /// Whether desktop pixels are scan-out pixels, only shifted.
    bool is_plain() const
    {
        return rotation_ == 0 && reflection_ == Reflection::none && picture_.size() == desktop_.size();
    }
    /// Whether each desktop pixel becomes a whole number of scan-out pixels.
    bool is_whole_multiple() const;

    PointF to_desktop(PointF scanout) const;
    PointF to_scanout(PointF desktop) const;
    /// The scan-out pixels that a desktop rectangle touches.
    Rect to_scanout(const Rect &desktop) const;
    /// The desktop pixels that a scan-out rectangle touches.
    Rect to_desktop(const Rect &scanout) const;
    /// The desktop pixel under a touch at fractions of the scan-out's width and height.
    Point touch(PointF fraction) const;

private:
    Rect desktop_;
    Size scanout_;
    Rect picture_;
    int rotation_;
    Reflection reflection_ = Reflection::none;
};

} // namespace winekms
